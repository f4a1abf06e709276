const iconv = require('iconv-lite');

const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');
const sjis = (text) => iconv.encode(text, 'cp932');
const word = (value) => Buffer.of(value >> 8, value);

/** Joins parts: a string is Shift_JIS text, and a number one byte. */
function job(...parts) {
  const bytes = (part) => (typeof part === 'string' ? sjis(part) : typeof part === 'number' ? Buffer.of(part) : part);
  return Buffer.concat(parts.flat(Infinity).map(bytes));
}

function esx(code, ...params) {
  const body = job(...params);
  return job(0x1b, 0x7e, code, word(body.length), body);
}

/** The parts as one character-mode block. */
function block(...parts) {
  const body = job(...parts);
  return Buffer.from(`&$%$${job(word(body.length), body).toString('hex').toUpperCase()}`);
}

/** Prints a job, and gives its report with the pages themselves in `pages`. */
async function pagesOf(input, settings = {}, options = {}) {
  const { resolveSettings } = require('../../dist/job/settings');
  const { openJob } = require('../../dist/job/job');
  const { publicReport } = require('../../dist/page/report');
  const printing = openJob(input, resolveSettings(settings), options);
  const pages = [];
  for await (const page of printing.pages()) pages.push(page);
  return { ...publicReport(printing.report()), pages, job: printing };
}

module.exports = { block, esx, hex, job, pagesOf, sjis, word };
