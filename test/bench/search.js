// A search among 100,000 jobs, against the same among 10,000 and against reading every record.
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { searchJobs } = require('../../dist/spool/search/find');
const { takeStep } = require('../../dist/spool/search/upkeep');
const { StateFolder } = require('../../dist/spool/state/folder');
const { seeded } = require('../support/random');
const { Site } = require('../support/service');
const { job } = require('../support/streams');

const KANJI = [...'山田中村佐藤鈴木高橋伊渡辺小林加吉松本井上東京大阪名古屋福岡札幌製作所商事工業電機運輸建設食品化学'];
const LIMIT = 50;
const ROUNDS = 40;
// One of the oldest jobs has these, so that no search can stop early.
const RARE = { id: 7, name: '鷲尾', amount: '98,765,432' };
const SEARCHES = {
  'a surname': { search: RARE.name, finds: 1 },
  'an amount': { search: '98765432', finds: 1 },
  'a word on every page': { search: '請求書', finds: LIMIT },
  'both kinds': { search: `請求書 ${RARE.name}`, finds: 1 },
  'a word that no job has': { search: '見積書', finds: 0 },
};

function invoiceText(id) {
  const random = seeded(id);
  const name = (length) => Array.from({ length }, () => KANJI[random(KANJI.length)]).join('');
  const figure = (limit) => random(limit).toLocaleString('en');
  const rows = Array.from({ length: 10 }, () => `${100000 + random(900000)} ${name(4)} ${figure(100)} ${figure(1e6)}`);
  const { name: customer, amount } = id === RARE.id ? RARE : { name: name(2), amount: figure(1e7) };
  return ['請　求　書', `No.${id}`, `株式会社${customer} 御中`, ...rows, `合計 ${amount}円`].join('\r\n');
}

/** The record that a real service writes for a job, as a pattern for the others. */
async function realRecord(site) {
  await site.start();
  site.drop('1.prn', job(invoiceText(1), '\f'));
  await site.finished(1);
  await site.stop();
  return JSON.parse(fs.readFileSync(new StateFolder(site.state).recordFile(1, 'done')));
}

/** The jobs are written straight into the state folder, and then indexed from their originals as any others are. */
async function addJobs(folder, pattern, first, last) {
  const write = (file, content) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  };
  for (let id = first; id <= last; id++) {
    const text = invoiceText(id);
    const original = job(text, '\f');
    const own = { id, name: `${id}.prn`, pdf: `${id}.pdf`, bytes: original.length, excerpt: text.replace(/\s+/g, ' ') };
    write(folder.originalFile(id), original);
    write(folder.recordFile(id, 'done'), JSON.stringify({ ...pattern, ...own }));
  }
  const start = performance.now();
  let step = await takeStep({ state: folder.root, changed: [], isFirst: true });
  while (step.due > 0) step = await takeStep({ state: folder.root, changed: [] });
  return (performance.now() - start) / 1000;
}

/** A search takes less than one of the system's time slices, so a median would measure the machine's other work. */
async function bestMs(rounds, work) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

async function timeSearches(folder) {
  const times = {};
  for (const [name, { search, finds }] of Object.entries(SEARCHES)) {
    times[name] = await bestMs(ROUNDS, async () => {
      const { records, unsearched, hadIndex } = await searchJobs(folder, { search, limit: LIMIT });
      assert.deepEqual([records.map(({ hits }) => hits), unsearched, hadIndex], [Array(finds).fill([1]), 0, true]);
    });
  }
  return times;
}

/** What a search was before the index: every record is read, folded and compared. */
async function scan(folder) {
  const found = [];
  for await (const { id, name, sender, queue, state, reason, excerpt, pdf } of folder.find({})) {
    const text = [id, name, sender, queue, state, reason, excerpt, path.basename(pdf)].join('\n');
    if (text.normalize('NFKC').toLowerCase().includes(RARE.name)) found.push(id);
  }
  assert.deepEqual(found, [RARE.id]);
}

/** `slowest` is the worst ratio of a search's two times. `speedUp` is over the scan, for the search that it makes. */
async function run(jobs = 100_000) {
  const site = new Site(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-search-')));
  try {
    const pattern = await realRecord(site);
    const folder = new StateFolder(site.state);
    let indexing = await addJobs(folder, pattern, 2, jobs / 10);
    await timeSearches(folder);
    const few = await timeSearches(folder);
    indexing += await addJobs(folder, pattern, jobs / 10 + 1, jobs);
    const many = await timeSearches(folder);
    const scanMs = await bestMs(2, () => scan(folder));
    const names = Object.keys(SEARCHES);
    const each = names.map((name) => `${name} ${many[name].toFixed(1)} ms against ${few[name].toFixed(1)} ms`);
    const kilobytes = fs.statSync(folder.path('search', 'index.db')).size / jobs / 1000;
    const index = `indexed ${Math.round(jobs / indexing)} one-page jobs a second, at ${kilobytes.toFixed(1)} KB each`;
    return {
      slowest: Math.max(...names.map((name) => many[name] / few[name])),
      speedUp: scanMs / many['a surname'],
      note: `${each.join(', ')}; the scan took ${(scanMs / 1000).toFixed(1)} s; ${index}`,
    };
  } finally {
    await site.stop();
    fs.rmSync(site.root, { recursive: true, force: true });
  }
}

module.exports = { run };
