// Runs before the compiler, which never removes what it once wrote. A stale dist/job/settings.js would be loaded in
// place of dist/job/settings/index.js, and would be packed.
const fs = require('node:fs');
const path = require('node:path');

const [SRC, DIST] = ['src', 'dist'].map((name) => path.join(__dirname, '..', name));

function hasSource(folder, entry) {
  const source = entry.isDirectory() ? entry.name : entry.name.replace(/\.(js|d\.ts)$/, '.ts');
  return fs.existsSync(path.join(SRC, folder, source));
}

function prune(folder) {
  for (const entry of fs.readdirSync(path.join(DIST, folder), { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    if (name.endsWith('.tsbuildinfo')) continue;
    if (!hasSource(folder, entry)) fs.rmSync(path.join(DIST, name), { recursive: true });
    else if (entry.isDirectory()) prune(name);
  }
}

if (fs.existsSync(DIST)) prune('.');
