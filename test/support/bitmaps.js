const fs = require('node:fs');
const path = require('node:path');
const { savePages } = require('../../dist/job/save');
const { resolveSettings } = require('../../dist/job/settings');
const { openJob } = require('../../dist/job/job');
const { scratch } = require('./run');

/** Renders a job into a new folder, and gives the files in page order. */
async function renderTo(name, bytes, given = {}) {
  const [folder, settings] = [scratch(), resolveSettings(given)];
  await savePages(openJob(bytes, settings).pages(), path.join(folder, name), settings);
  const names = fs.readdirSync(folder).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return names.map((file) => path.join(folder, file));
}

function readPbm(bytes) {
  const [header, width, height] = /^P4\s+(?:#.*\s+)*(\d+)\s+(\d+)\s/.exec(bytes.toString('latin1', 0, 200));
  return { width: Number(width), height: Number(height), data: bytes.subarray(header.length) };
}

/** The places of all black pixels, measured from (left, top), as bytes to compare. */
function blackPixels({ width, height, data }, left = 0, top = 0) {
  const stride = Math.ceil(width / 8);
  const places = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (data[y * stride + (x >> 3)] & (0x80 >> (x & 7))) places.push((y - top) * 65_536 + x - left);
  }
  return Buffer.from(Int32Array.from(places).buffer);
}

/** How many pixels of a box are black. */
function inkIn({ width, data }, left, top, columns, rows) {
  const stride = Math.ceil(width / 8);
  let count = 0;
  for (let y = top; y < top + rows; y++) {
    for (let x = left; x < left + columns; x++) count += (data[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1;
  }
  return count;
}

module.exports = { blackPixels, inkIn, readPbm, renderTo };
