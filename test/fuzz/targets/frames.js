const assert = require('node:assert');
const { describeFrames } = require('../../../dist/fax/frames/read');
const { carriedFiles, documentPages } = require('../../../dist/fax/pages');
const { reverseBits } = require('../../../dist/images/ccitt/bits');
const { ImageError } = require('../../../dist/images/picture');
const { resolveSettings } = require('../../../dist/job/settings');
const { PagesprintError } = require('../../../dist/page/problems');
const { framed, onLine, stored } = require('../../fax/frame-files');
const { encode, seededBitmap } = require('../../support/image-coders');

const SETTINGS = resolveSettings({ maxImagePixels: 4_000_000, maxPages: 300 });
const TEXT = '\r\fA\t\x9b1m\xc2e\x9b4m\xb0\x19\x51\r\nB\r\f';

function seeds() {
  const [mh, g4] = ['mh', 'g4'].map((coding) => Buffer.from(reverseBits(encode(seededBitmap(1, 1728, 3), coding))));
  const description = '\r\f6.1:ADDITIONAL INFORMATION:\r\n1:FILE NAME:\r\na\r\n\r\n';
  const messages = [mh, g4, TEXT, [{ characters: TEXT }, g4], `${description}JOB`, '\x77\x03\xa0\x01\x00'];
  const frames = messages.map((parts) => framed(parts, { size: 64, framesABlock: 4 }));
  return [
    ...frames.map(stored),
    ...frames.map((some) => onLine(some)),
    ...messages.map((parts) => Buffer.from([parts].flat().at(-1), 'latin1')),
  ];
}

function outcome(bytes) {
  const notes = new Set();
  const warn = (code, { message }) => {
    assert(!/NaN|undefined|\n/.test(message), message);
    notes.add(code);
  };
  try {
    for (const { width, height, marks } of documentPages('ecm', bytes, SETTINGS, warn)) {
      assert(width > 0 && height > 0 && marks.every(({ x, y }) => Number.isFinite(x + y)), 'a mark has no place');
      notes.add(marks[0]?.kind);
    }
    notes.add([...carriedFiles('ecm', bytes, SETTINGS)].length > 0);
    for (const part of describeFrames(bytes)) assert(part.offset >= 0 && part.length >= 0, 'a part with no place');
  } catch (error) {
    if (!(error instanceof ImageError || error instanceof PagesprintError)) throw error;
    notes.add(error.message.slice(0, 25));
  }
  return [...notes].join();
}

/** A changed frame fails its FCS, so the bytes are also put inside good frames, to reach what reads their content. */
const run = (bytes) =>
  `${outcome(bytes)} ${outcome(stored(framed(Buffer.from(bytes.subarray(0, 512)), { size: 64 })))}`;

module.exports = { run, seeds };
