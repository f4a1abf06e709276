// Bundles the console's browser code. This checks no types: `npm run typecheck` does.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const ROOT = path.join(__dirname, '..');
const outdir = path.join(ROOT, 'dist/console/browser');
const LICENCE = 'preact-LICENSE.txt';

fs.rmSync(outdir, { recursive: true, force: true });
buildSync({
  entryPoints: [path.join(ROOT, 'src/console/browser/app.tsx')],
  outdir,
  bundle: true,
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  minify: true,
  sourcemap: true,
  banner: { js: `/*! Includes Preact, under the MIT licence: see ${LICENCE} */` },
});
fs.copyFileSync(path.join(ROOT, 'node_modules/preact/LICENSE'), path.join(outdir, LICENCE));
