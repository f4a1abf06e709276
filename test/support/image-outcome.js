const assert = require('node:assert');
const { ImageError, rowBytes } = require('../../dist/images/picture');
const { translate } = require('../../dist/messages');

const MAX_PIXELS = 4_000_000;

/** Runs a reader to its end. Gives its pictures and what it warned of. */
function readAll(read, maxPixels = 150_000_000) {
  const warnings = [];
  const pictures = [...read({ maxPixels, warn: ({ message }) => warnings.push(message) })];
  return { pictures, pixels: pictures[0]?.pixels, warnings };
}

function checkPicture({ pixels: { width, height, channels, data }, xDpi = 1, yDpi = 1 }) {
  const stride = channels ? width * channels : rowBytes(width);
  assert(width > 0 && height > 0 && width * height <= MAX_PIXELS && data.length === stride * height, 'a wrong size');
  assert(xDpi > 0 && yDpi > 0 && Number.isFinite(xDpi * yDpi), 'a wrong resolution');
  const padding = channels ? 0 : 0xff >> (width % 8 || 8);
  for (let at = stride - 1; padding && at < data.length; at += stride) assert(!(data[at] & padding), 'black padding');
}

function checkMessage(message) {
  for (const text of [message.message, translate(message, 'ja')]) assert(!/NaN|undefined|\[object|\n/.test(text), text);
}

/** For fuzzing: checks that a reader gives sound pictures or an ImageError, and tells in brief which. */
function outcomeOf(read, describe = () => []) {
  const notes = new Set();
  const warn = (warning) => {
    checkMessage(warning);
    notes.add(warning.message.replace(/\b[\dA-F]+\b/g, ''));
  };
  try {
    for (const picture of read({ maxPixels: MAX_PIXELS, warn })) {
      checkPicture(picture);
      notes.add(picture.pixels.channels ?? 'bilevel');
    }
    for (const { offset, length, meaning } of describe()) {
      assert(offset >= 0 && length >= 0, 'a part with no place');
      checkMessage(meaning);
    }
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    warn(error);
  }
  return [...notes].slice(0, 3).join();
}

/** The lines of `inspect`, in English. */
const inEnglish = (parts) => [...parts].map((part) => ({ ...part, meaning: part.meaning.message }));

module.exports = { inEnglish, outcomeOf, readAll };
