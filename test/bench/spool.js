// The spool service: 1,000 one-page jobs dropped at once, then its memory over 10,000 and when idle.
const assert = require('node:assert');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Site, sleep, until } = require('../support/service');
const { job } = require('../support/streams');
const { against } = require('./measure');

const BURST = 1000;
const ROUNDS = 5;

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

/** Runs `work` on a new service with default options. `release` is the folder of another one than ours. */
async function withService(work, { release, flags = [] } = {}) {
  const site = new Site(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-spool-')));
  try {
    const cli = release && path.join(release, 'dist/cli/main.js');
    return await work(await site.run([site.in, '--out', site.out, '--state', site.state, ...flags], { cli }));
  } finally {
    await site.stop();
    fs.rmSync(site.root, { recursive: true, force: true });
  }
}

/** Idle is when the search index has caught up, and the service has had no child process for ten seconds. */
async function memoryOver(site, jobs) {
  const busy = [];
  for (let done = 0; done < jobs; done += BURST) {
    await burst(site, done + 1);
    busy.push(rssMb(site.child.pid));
  }
  assert((await fetch(new URL('api/jobs?search=請求書', site.ready.web))).ok);
  for (let quiet = 0; quiet < 10; await sleep(1000)) {
    quiet = spawnSync('pgrep', ['-P', String(site.child.pid)]).status === 0 ? 0 : quiet + 1;
  }
  return { busy, idle: rssMb(site.child.pid) };
}

async function run(jobs = 10_000) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    if (against.folder) theirs.push(await withService((site) => burst(site, 1), { release: against.folder }));
    ours.push(await withService((site) => burst(site, 1)));
  }
  const median = (times) => times.sort((a, b) => a - b)[ROUNDS >> 1];
  if (against.folder) against.times = { ours: median(ours), theirs: median(theirs) };
  return {
    burstSeconds: median(ours),
    ...(await withService((site) => memoryOver(site, jobs), { flags: ['--web', 0] })),
  };
}

module.exports = { run };
