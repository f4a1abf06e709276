// The spool service: 1,000 one-page jobs dropped at once, then its memory over 10,000.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Site, until } = require('../support/service');
const { job } = require('../support/streams');

const BURST = 1000;

function invoice(number) {
  const rows = Array.from(
    { length: 30 },
    (_, row) => `${row + 1}  商品コード ${number * 31 + row}  数量 12  金額 34,560円`,
  );
  return job(`請求書 No.${number}\r\n\r\n${rows.join('\r\n')}\r\n\f`);
}

/** Of the service and its child processes together. */
function rssMb(pid) {
  const rows = execFileSync('ps', ['-o', 'rss=', '-p', String(pid), '--ppid', String(pid)], { encoding: 'utf8' });
  return Math.round(rows.match(/\d+/g).reduce((sum, kb) => sum + Number(kb), 0) / 1024);
}

async function burst(site, first) {
  const numbers = Array.from({ length: BURST }, (_, index) => first + index);
  const invoices = numbers.map(invoice);
  site.log.length = 0;
  const start = performance.now();
  numbers.forEach((number, index) => site.drop(`${number}.prn`, invoices[index]));
  await until(() => site.log.length >= 2 * BURST && site.logged(/job done/).length === BURST, 'the burst', 600_000);
  const seconds = (performance.now() - start) / 1000;
  const text = execFileSync('pdftotext', [path.join(site.out, `${numbers.at(-1)}.pdf`), '-'], { encoding: 'utf8' });
  assert(text.includes(`No.${numbers.at(-1)}`), 'a PDF has the wrong text');
  assert.equal(fs.readdirSync(site.out).length, numbers.at(-1));
  return seconds;
}

async function run(jobs = 10_000) {
  const site = new Site(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-spool-')));
  try {
    await site.run([site.in, '--out', site.out, '--state', site.state]);
    const [seconds, memory] = [[], []];
    for (let done = 0; done < jobs; done += BURST) {
      seconds.push(await burst(site, done + 1));
      memory.push({ jobs: done + BURST, rssMb: rssMb(site.child.pid) });
    }
    const note =
      'the first burst of a new service with default options, from the first file to the last PDF, with its 2 s of ' +
      `settling; the slowest of ${seconds.length} bursts took ${Math.max(...seconds).toFixed(1)} s; ` +
      'memory is that of the service, its renderer and its indexer together';
    return { burstSeconds: seconds[0], memory, note };
  } finally {
    await site.stop();
    fs.rmSync(site.root, { recursive: true, force: true });
  }
}

module.exports = { run };
