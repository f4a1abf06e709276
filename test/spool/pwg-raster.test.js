// PWG raster, as CUPS's own filter reads it.
const fs = require('node:fs');
const path = require('node:path');
const { buffer } = require('node:stream/consumers');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { chooseMedia } = require('../../dist/printers/media');
const { pwgChunks } = require('../../dist/printers/pwg-raster');
const { needs } = require('../support/needs');
const { seeded } = require('../support/random');
const { saved, tool } = require('../support/run');

const FILTER = '/usr/lib/cups/filter/rastertopdf';
const DPI = 72;
const [WIDTH, HEIGHT] = [301, 420];
const withTools = needs(FILTER, 'pdfimages', 'convert');

/** Noise, long runs and a blank band of more than 256 rows. */
function picture(width, height, channels, levels) {
  const random = seeded(width);
  const data = Uint8Array.from({ length: width * height * channels }, (_, at) => {
    const [x, y] = [Math.floor(at / channels) % width, Math.floor(at / channels / width)];
    return y < 20 && x < 150 + y ? random(levels) * (255 / (levels - 1)) : 255;
  });
  return { width, height, channels, data };
}

function pageOf(pixels) {
  const box = { x: 0, y: 0, width: pixels.width * 20, height: pixels.height * 20 };
  return { ...box, marks: [{ kind: 'photo', ...box, pixels }] };
}

const samples = (file, ...changes) => tool('convert', [file, ...changes, '-depth', '8', 'rgb:-']);

function expected({ width, height, channels, data }, ...changes) {
  const header = Buffer.from(`P${channels === 1 ? 5 : 6}\n${width} ${height}\n255\n`);
  return samples(saved('expected.pnm', Buffer.concat([header, data])), ...changes);
}

async function asCupsSees(pictures, format, duplex) {
  const pages = pictures.map(pageOf);
  const sheet = { media: chooseMedia(pages[0], {}).media, duplex };
  const raster = saved('job.pwg', await buffer(pwgChunks(pages, DEFAULT_SETTINGS, { dpi: DPI, ...format }, sheet)));
  const env = { ...process.env, CONTENT_TYPE: 'image/pwg-raster', FINAL_CONTENT_TYPE: 'application/pdf' };
  // The option turns colour management off, so that samples pass unchanged.
  const pdf = saved('job.pdf', tool(FILTER, ['1', 'user', 'title', '1', 'cm-calibration', raster], { env }));
  tool('pdfimages', [pdf, `${pdf}-image`]);
  const images = fs.readdirSync(path.dirname(pdf)).filter((name) => name.includes('-image'));
  return images.sort().map((name) => samples(path.join(path.dirname(pdf), name)));
}

withTools.each([
  ['black_1', 1, 2],
  ['sgray_8', 1, 256],
  ['srgb_8', 3, 256],
])('%s is pixel for pixel, and a landscape page is turned', async (type, channels, levels) => {
  const [upright, wide] = [picture(WIDTH, HEIGHT, channels, levels), picture(HEIGHT, WIDTH, channels, levels)];
  const [first, second] = await asCupsSees([upright, wide], { types: [type], sheetBack: 'normal' });
  expect([first.equals(expected(upright)), second.equals(expected(wide, '-rotate', '-90'))]).toEqual([true, true]);
});

withTools.each([
  ['rotated', 'long-edge', ['-rotate', '180']],
  ['rotated', 'short-edge', []],
  ['manual-tumble', 'short-edge', ['-rotate', '180']],
  ['flipped', 'long-edge', ['-flip']],
  ['flipped', 'short-edge', ['-flop']],
])('the back of a sheet is turned for a %s printer, bound on the %s', async (sheetBack, duplex, changes) => {
  const pixels = picture(WIDTH, HEIGHT, 1, 2);
  const [front, back] = await asCupsSees([pixels, pixels], { types: ['black_1'], sheetBack }, duplex);
  expect([front.equals(expected(pixels)), back.equals(expected(pixels, ...changes))]).toEqual([true, true]);
});
