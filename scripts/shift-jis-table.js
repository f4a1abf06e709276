// Writes assets/shift-jis.json from iconv-lite, which is too slow to load for every job.
// It has a row for each first byte, with a character for each second byte from 40 to FC; a space is undefined.
// usage: npm run generate
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

let userCharacter = 0xe000;

function character(lead, trail) {
  if (trail === 0x7f) return ' ';
  if (lead >= 0xf0 && lead <= 0xf9) return String.fromCharCode(userCharacter++);
  const text = iconv.decode(Buffer.of(lead, trail), 'cp932');
  return text.includes('\ufffd') ? ' ' : text;
}

const rows = [...range(0x81, 0x9f), ...range(0xe0, 0xfc)].map((lead) => [
  lead,
  range(0x40, 0xfc)
    .map((trail) => character(lead, trail))
    .join(''),
]);
fs.writeFileSync(
  path.join(__dirname, '../assets/shift-jis.json'),
  `${JSON.stringify(Object.fromEntries(rows), null, 2)}\n`,
);
