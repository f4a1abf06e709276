// The last step of the build. Loading hundreds of modules takes longer than a short job, so each entry point in dist/
// is replaced by a bundle of all that it needs. The other files stay single modules, for the library and the tests.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { SYMBOLOGIES } = require('../dist/emulator/barcodes/symbologies');
const { CATALOGUE } = require('../dist/messages/catalogue');

const ROOT = path.join(__dirname, '..');
const CATALOGUE_FILE = 'dist/messages/catalogue.min.json';

/** Nothing may import one of these, since it would get a second copy of every class. */
const ENTRY_POINTS = [
  'cli/start',
  'cli/start-render',
  'cli/render-thread',
  'survey/survey-thread',
  'printers/windows/process',
  'spool/service/process',
  'spool/runtime/watchdog',
  'spool/search/process',
  'console/server/process',
  'emulator/barcodes/encoders',
];

/** Name these in NOTICE.md. Every other package is loaded from node_modules. */
const BUNDLED_PACKAGES = ['bwip-js', 'commander', 'zod'];

const otherPackages = {
  name: 'other-packages',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path: name }) => ({
      external: !BUNDLED_PACKAGES.includes(name.split('/')[0]),
    }));
  },
};

/** Stands in for bwip-js's `raw`, which brings more than a hundred encoders, two fonts and the code that draws. */
const fewEncoders = {
  name: 'few-encoders',
  setup(build) {
    const encoders = Object.values(SYMBOLOGIES).flatMap(({ encoder }) => encoder ?? []);
    const contents = `
      import * as bwipp from './bwipp.mjs';
      const ENCODERS = { ${encoders.map((name) => `${name}: bwipp.bwipp_${name}`)} };
      // PostScript's arrays are views of other arrays, and its strings are bytes.
      function plain(value) {
        if (value instanceof Uint8Array) return String.fromCharCode(...value);
        return Array.isArray(value) ? value.b.slice(value.o, value.o + value.length).map(plain) : value;
      }
      export function raw(name, text, options) {
        const symbols = bwipp.bwipp_encode(null, ENCODERS[name], text, options, true);
        return symbols.map((symbol) => ({ sbs: plain(symbol.get('sbs')), txt: plain(symbol.get('txt')) }));
      }`;
    const resolveDir = path.dirname(require.resolve('bwip-js'));
    build.onLoad({ filter: /bwip-js-node\.mjs$/ }, () => ({ contents, resolveDir }));
  },
};

/** Spares every run some work at its start. */
const quickStart = {
  name: 'quick-start',
  setup(build) {
    // V8 reads JSON much faster than the same objects as code.
    const contents = `
      import { packagePath } from '../system/package-path';
      export const CATALOGUE = require(packagePath('${CATALOGUE_FILE}'));`;
    build.onLoad({ filter: /messages.catalogue\.ts$/ }, () => ({ contents }));
    // commander loads child_process, and with it net, for a kind of subcommand that we do not have.
    build.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path: file }) => ({
      contents: fs.readFileSync(file, 'utf8').replace("require('node:child_process')", 'undefined'),
    }));
  },
};

function licences() {
  const read = (file) => fs.readFileSync(path.join(ROOT, 'node_modules', file), 'utf8');
  // The encoders have another author, whom only the head of their file names.
  const [encoders] = read('bwip-js/dist/bwipp.mjs').split('"use strict"', 1);
  const texts = BUNDLED_PACKAGES.map((name) => `==== ${name} ====\n\n${read(`${name}/LICENSE`)}`);
  return [...texts, `==== BWIPP, in bwip-js ====\n\n${encoders}`].join('\n');
}

async function bundle() {
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: ENTRY_POINTS.map((name) => `./src/${name}.ts`),
    outbase: 'src',
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    plugins: [otherPackages, fewEncoders, quickStart],
    // V8 looks up the characters of each \p{...} in a literal whenever it parses the code round it.
    supported: { 'regexp-unicode-property-escapes': false },
    // Names stay, so that a stack trace can be read without the source map.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 120,
    sourcemap: true,
    sourcesContent: false,
  });
  fs.writeFileSync(path.join(ROOT, CATALOGUE_FILE), JSON.stringify(CATALOGUE));
  fs.writeFileSync(path.join(ROOT, 'dist/LICENSES.txt'), licences());
}

if (require.main === module) void bundle();

module.exports = { BUNDLED_PACKAGES, ENTRY_POINTS };
