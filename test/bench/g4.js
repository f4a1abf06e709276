// G4 decoding against libtiff: the same long multi-page TIFF file, read from disk and decoded page by page.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { readTiff } = require('../../dist/fax/tiff/read');
const { G4TiffWriter } = require('../../dist/fax/tiff/write');
const { seededBitmap } = require('../support/image-coders');
const { shared } = require('../support/needs');

const ROUNDS = 25;
const TRIALS = 5;
const options = { maxPixels: 1e8, warn: assert.fail };

function charts(folder) {
  const real = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => shared('corpus/fax', `CCITT_${number}.TIF`));
  if (real.every((file) => fs.existsSync(file))) return { files: real, name: 'the eight CCITT charts' };
  const files = real.map((_, index) => {
    const file = path.join(folder, `${index}.tif`);
    const writer = new G4TiffWriter();
    fs.writeFileSync(file, Buffer.concat([...writer.page(seededBitmap(index, 1728, 2376), 200), ...writer.end()]));
    return file;
  });
  return { files, name: 'eight generated pages' };
}

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function checkSamePages(coded, plain, count) {
  const expected = readTiff(fs.readFileSync(plain), options);
  for (const { pixels } of readTiff(fs.readFileSync(coded), options)) {
    assert(Buffer.compare(pixels.data, expected.next().value.pixels.data) === 0, "a page differs from libtiff's");
    count--;
  }
  assert.equal(count, 0);
}

async function run() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-g4-'));
  try {
    const { files, name } = charts(folder);
    const [coded, plain] = ['g4.tif', 'plain.tif'].map((file) => path.join(folder, file));
    execFileSync('tiffcp', ['-c', 'g4', ...Array(ROUNDS).fill(files).flat(), coded]);
    const [ours, peer] = [[], []];
    for (let trial = 0; trial < TRIALS; trial++) {
      fs.rmSync(plain, { force: true });
      peer.push(seconds(() => execFileSync('tiffcp', ['-c', 'none', coded, plain])));
      // tiffcp writes its pages out, so we do too.
      const out = fs.openSync(path.join(folder, `ours-${trial}`), 'w');
      ours.push(
        seconds(() => {
          for (const { pixels } of readTiff(fs.readFileSync(coded), options)) fs.writeSync(out, pixels.data);
        }),
      );
      fs.closeSync(out);
      fs.rmSync(path.join(folder, `ours-${trial}`));
    }
    checkSamePages(coded, plain, ROUNDS * files.length);
    const note = `${name} ${ROUNDS} times over, decoded and written out; ours in a warm process; best of ${TRIALS}`;
    return { ours: Math.min(...ours), peer: Math.min(...peer), note };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { run };
