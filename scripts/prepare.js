// Runs before the build on install. For `npm install --global` from a git URL, npm leaves out the tools that the build
// needs, and links the global package to a temporary clone that it then deletes. This makes up for both.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: gitUrl } = process.env;

if (!fs.existsSync(path.join(ROOT, 'node_modules/typescript'))) {
  execSync('npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: ROOT,
    stdio: 'inherit',
  });
}

if (isGlobal && gitUrl) {
  const installed = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/pagesprint');
  const isLink = fs.lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && fs.realpathSync(installed) === fs.realpathSync(ROOT)) {
    fs.unlinkSync(installed);
    fs.mkdirSync(installed);
  }
}
