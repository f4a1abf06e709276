// Compares what the senders believe with what poppler reads in the PDFs. The service's records say only what it held.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');

async function textsOf(folder) {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith('.pdf'));
  const texts = [];
  async function read() {
    while (names.length > 0) {
      const reading = promisify(execFile)('pdftotext', ['-layout', path.join(folder, names.pop()), '-']);
      const { stdout } = await reading.catch(() => ({ stdout: '' }));
      texts.push(stdout);
    }
  }
  await Promise.all(Array.from({ length: os.availableParallelism() }, read));
  return texts;
}

function isWhole(text, { id, pages }) {
  const expected = Array.from({ length: pages }, (_, index) => `JOB ${id} PAGE ${index + 1} OF ${pages} END`);
  const found = text.split('\f').slice(0, -1);
  return found.map((page) => page.trim().replace(/\s+/g, ' ')).join() === expected.join();
}

/**
 * `jobs` are those that a sender saw taken, each with its number of `attempts`. A job can have a PDF for each attempt,
 * since a kill may swallow the answer; any beyond that is the service's doing.
 */
function count(jobs, texts) {
  const rows = {};
  const tallies = new Map(jobs.map((job) => [job.id, { job, whole: 0, cut: 0 }]));
  let strays = 0;
  for (const text of texts) {
    const tally = tallies.get(/JOB +(\w+)/.exec(text)?.[1]);
    if (!tally) strays++;
    else if (isWhole(text, tally.job)) tally.whole++;
    else tally.cut++;
  }
  for (const { job, whole, cut } of tallies.values()) {
    const row = (rows[job.way] ??= { jobs: 0, resent: 0, lost: 0, cut: 0, doubledByResend: 0, doubledByService: 0 });
    row.jobs++;
    if (job.attempts > 1) row.resent++;
    if (whole === 0) row.lost++;
    row.cut += cut;
    if (whole > job.attempts) row.doubledByService++;
    else if (whole > 1) row.doubledByResend++;
  }
  const isSound = strays === 0 && Object.values(rows).every((row) => row.lost + row.cut + row.doubledByService === 0);
  return { rows, strays, isSound };
}

/**
 * `invoices` have the `text` and `address` that they were made with, and the `state` that the service gives them.
 * `messages` have the `text` of their PDF and the `recipients` of their envelope.
 */
function countMail(invoices, messages) {
  const byText = new Map(invoices.map((invoice) => [invoice.text, { ...invoice, arrived: 0 }]));
  const row = { once: 0, held: 0, heldAndArrived: 0, lost: 0, doubled: 0, misdirected: 0 };
  for (const { text, recipients } of messages) {
    const invoice = byText.get(text);
    if (invoice?.address === recipients) invoice.arrived++;
    else row.misdirected++;
  }
  for (const { state, arrived } of byText.values()) {
    if (arrived > 1) row.doubled++;
    else if (state === 'held') row[arrived ? 'heldAndArrived' : 'held']++;
    else row[arrived && state === 'sent' ? 'once' : 'lost']++;
  }
  return { row, isSound: row.lost + row.doubled + row.misdirected === 0 };
}

module.exports = { count, countMail, textsOf };
