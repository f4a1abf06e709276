// Builds SCS jobs, and says where their text came out.
const { codePage } = require('../../dist/emulator/encodings/ebcdic');
const { marksOf } = require('../support/marks');
const { hex, job, pagesOf, word } = require('../support/streams');

const codes = {};

function codesOf(name) {
  const { single, double } = codePage(name);
  const doubles = Object.entries(double).flatMap(([first, row]) =>
    row.map((text, i) => [text, [Number(first), 0x40 + i]]),
  );
  return new Map([...doubles, ...single.map((text, byte) => [text, [byte]]), ['\n', [0x15]]]);
}

/** Text in EBCDIC, with SO and SI round its double-byte characters, and NL for a line end. */
function ebcdic(text, name = 'ibm939') {
  const bytes = [];
  let isShifted = false;
  for (const character of text) {
    const code = (codes[name] ??= codesOf(name)).get(character);
    if (!code) throw new Error(`${name} has no ${character}`);
    if (isShifted !== (code.length === 2)) bytes.push(isShifted ? 0x0f : 0x0e);
    isShifted = code.length === 2;
    bytes.push(...code);
  }
  return Buffer.from(isShifted ? [...bytes, 0x0f] : bytes);
}

/** Joins parts: a string is text in code page 939, and a number one byte. */
const scsJob = (...parts) => job(parts.flat(Infinity).map((part) => (typeof part === 'string' ? ebcdic(part) : part)));

/** A control that begins with 2B. `name` is its class and, if it has one, its function. */
function long(name, ...params) {
  const [kind, ...fn] = hex(name);
  const body = job(fn, params);
  return job(0x2b, kind, body.length + 1, body);
}

const column = (n) => [0x34, 0xc0, n];
const line = (n) => [0x34, 0xc4, n];
const words = (...values) => values.map(word);

/** Bytes for the printer in ATRN, `size` to each. */
function transparent(bytes, size = 255, control = 0x03) {
  const parts = [];
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    parts.push(control, piece.length, piece);
  }
  return job(parts);
}

const printScs = (parts, settings, options) =>
  pagesOf(scsJob(parts), { inputFormat: 'scs', encoding: 'ibm939', ...settings }, options);

/** Each page's runs as "text@line:column", as the host counts them. */
const placesOf = (pages) =>
  pages.map((page) =>
    marksOf(page, 'text')
      .map(({ text, line, column }) => `${text}@${line}:${column}`)
      .join(' '),
  );

function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

module.exports = { column, ebcdic, inPieces, line, long, placesOf, printScs, scsJob, transparent, words };
