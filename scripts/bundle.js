// The last step of the build: joins all modules for src/cli/bundle.ts, and renders once so that
// their compiled code can be saved.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { BUNDLE_FILE, Bundle, asFunction } = require('../dist/cli/bundle');

const DIST = path.join(__dirname, '../dist');

// All modules go in, since one that was loaded from outside would get its own copies of the others.
const names = fs
  .readdirSync(DIST, { recursive: true })
  .map((name) => name.replaceAll(path.sep, '/'))
  .filter((name) => name.endsWith('.js') && !name.startsWith('bundle/') && name !== 'cli/main.js');

const entry = (name) => `'${name}': ${asFunction(fs.readFileSync(path.join(DIST, name), 'utf8'))},`;

async function main() {
  fs.rmSync(path.dirname(BUNDLE_FILE), { recursive: true, force: true });
  fs.mkdirSync(path.dirname(BUNDLE_FILE));
  fs.writeFileSync(BUNDLE_FILE, `({\n${names.map(entry).join('\n')}\n})`);
  const bundle = new Bundle();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-build-'));
  const sample = path.join(__dirname, '../examples/invoice.prn');
  await bundle.load('cli/program.js').run(['render', sample, '-o', path.join(folder, 'a.pdf'), '--overlays', folder]);
  fs.rmSync(folder, { recursive: true });
  bundle.saveCode();
}

main();
