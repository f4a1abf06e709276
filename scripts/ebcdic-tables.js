// Writes assets/ebcdic/*.json from glibc's iconv. usage: node scripts/ebcdic-tables.js
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const [SHIFT_OUT, SHIFT_IN, SUBSTITUTE] = [0x0e, 0x0f, '\x1a'];
// A separator that no one code gives: two line feeds, which are 25 in EBCDIC, round an A.
const SEPARATOR = { bytes: [0x25, 0xc1, 0x25], text: '\nA\n' };
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Each code's text, or '' where iconv has none. */
function convert(name, codes) {
  const input = Buffer.from(codes.flatMap((code) => [...code, ...SEPARATOR.bytes]));
  const { stdout } = spawnSync('iconv', ['-c', '-f', name, '-t', 'UTF-8'], { input });
  const texts = stdout.toString().split(SEPARATOR.text).slice(0, -1);
  if (texts.length !== codes.length) throw new Error(`iconv gave ${texts.length} of ${codes.length} codes of ${name}`);
  return texts;
}

function singleBytes(name) {
  return convert(
    name,
    range(0, 255).map((byte) => (byte === SHIFT_OUT || byte === SHIFT_IN ? [] : [byte])),
  ).map((text, byte) => (text === SUBSTITUTE && byte !== 0x3f ? '' : text));
}

function doubleBytes(name) {
  const double = {};
  for (const first of range(0x40, 0xfe)) {
    const row = convert(
      name,
      range(0x40, 0xfe).map((second) => [SHIFT_OUT, first, second, SHIFT_IN]),
    );
    if (row.some(Boolean)) double[first] = row.slice(0, row.findLastIndex(Boolean) + 1);
  }
  return double;
}

function write(name, codePage) {
  const file = path.join(__dirname, '../assets/ebcdic', `${name}.json`);
  fs.writeFileSync(file, `${JSON.stringify(codePage).replaceAll('],"', '],\n"')}\n`);
}

const LATIN = [37, 273, 277, 278, 280, 284, 285, 297, 500, 1047, ...range(1140, 1149)];
for (const name of LATIN.map((number) => `ibm${String(number).padStart(3, '0')}`)) {
  write(name, { single: singleBytes(name), double: {} });
}
for (const name of ['ibm930', 'ibm939', 'ibm1390', 'ibm1399']) {
  const double = doubleBytes(name);
  // The sign for 令和 came to these two pages in 2019, and iconv lacks it.
  if (name.startsWith('ibm13')) double[0xe8][0x60 - 0x40] = '\u32ff';
  write(name, { single: singleBytes(name), double });
}
