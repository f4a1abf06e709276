const assert = require('node:assert');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');

const OURS = path.join(__dirname, '../..');
/** The folder of another release, if there is one to compare with, and what the latest comparison found. */
const against = { folder: undefined, times: undefined };
let release = OURS;

const render = (...args) => [process.execPath, path.join(release, 'dist/cli/main.js'), 'render', ...args];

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

/** Also gives the process's peak memory. GNU time writes that to the file `record`. */
function measured(command, record) {
  const seconds = timed(['time', '-f%M', '-o', record, ...command]);
  return { seconds, megabytes: Math.round((Number(fs.readFileSync(record)) * 1024) / 1e6) };
}

/** An earlier release may lack what the work needs. */
function onOtherRelease(work) {
  release = against.folder;
  try {
    return work();
  } catch (error) {
    if (error instanceof assert.AssertionError) return NaN;
    throw error;
  } finally {
    release = OURS;
  }
}

/**
 * Runs each piece of work in turn, several times over, and gives the median time of each. The other release does the
 * first piece too, and before ours, so that the output which stays to be checked is ours.
 */
function inTurn(rounds, ...works) {
  const all = against.folder ? [() => onOtherRelease(works[0]), ...works] : works;
  const times = all.map(() => []);
  for (let round = 0; round < rounds; round++) all.forEach((work, i) => times[i].push(work()));
  const medians = times.map((list) => list.sort((a, b) => a - b)[rounds >> 1]);
  if (against.folder) against.times = { theirs: medians.shift(), ours: medians[0] };
  return medians;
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

module.exports = { against, checkLedgerPdf, inTurn, measured, pageCount, render, timed };
