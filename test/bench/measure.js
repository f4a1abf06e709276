const assert = require('node:assert');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');

const CLI = path.join(__dirname, '../../dist/cli/main.js');

const render = (...args) => [process.execPath, CLI, 'render', ...args];

/** Runs a whole process, and gives its wall time in seconds. */
function timed([program, ...args], options) {
  const start = process.hrtime.bigint();
  const { status, stderr } = spawnSync(program, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 1 << 30,
    ...options,
  });
  assert.equal(status, 0, `${program} failed: ${stderr}`);
  return Number(process.hrtime.bigint() - start) / 1e9;
}

/** Runs each piece of work in turn, several times over, and gives the median time of each. */
function inTurn(rounds, ...works) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++) works.forEach((work, i) => times[i].push(work()));
  return times.map((list) => list.sort((a, b) => a - b)[rounds >> 1]);
}

function pageCount(pdf) {
  return Number(/^Pages: +(\d+)/m.exec(execFileSync('pdfinfo', [pdf]).toString())[1]);
}

/** Checks with poppler that a PDF has a ledger's pages, and the text of its last one. */
function checkLedgerPdf(pdf, ledger, pages) {
  assert.equal(pageCount(pdf), pages);
  const bytes = fs.readFileSync(ledger);
  const lastPage = iconv.decode(bytes.subarray(bytes.lastIndexOf('\f', -2) + 1), 'cp932');
  const extracted = execFileSync('pdftotext', ['-layout', '-f', pages, '-l', pages, pdf, '-']).toString();
  assert.deepEqual(extracted.match(/\S+/g), lastPage.match(/\S+/g));
}

module.exports = { checkLedgerPdf, inTurn, pageCount, render, timed };
