// Runs before the build on install. For `npm install --global` from a git URL, npm leaves out the tools that the build
// needs. Without --install-links, it also links the package to a temporary clone that it then deletes.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const { npm_config_global: isGlobal, npm_config_install_links: copies, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

if (isGlobal && gitUrl && !copies) {
  console.error('pagesprint: to install globally from a git URL, npm needs --install-links');
  process.exit(1);
}

if (!fs.existsSync(path.join(ROOT, 'node_modules/typescript'))) {
  const flags = '--global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund';
  execSync(`npm ci ${flags}`, { cwd: ROOT, stdio: 'inherit' });
}
