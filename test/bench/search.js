// Searches among 100,000 jobs, against the same among 10,000 and against reading every job; and the job list's filters.
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { infoOf } = require('../../dist/spool/operations/views');
const { searchJobs } = require('../../dist/spool/search/find');
const { indexFile } = require('../../dist/spool/search/search-index');
const { Database, driver } = require('../../dist/spool/store/sqlite');
const { Spool } = require('../search/spool');
const { seeded } = require('../support/random');
const { job } = require('../support/streams');
const { writeLedger } = require('./ledger');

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
  // The worst case, and the only one whose time must grow with the jobs.
  'two frequent words that no job has together': { search: 'invoices slips', finds: 0, grows: true },
};

function invoiceText(id) {
  const random = seeded(id);
  const name = (length) => Array.from({ length }, () => KANJI[random(KANJI.length)]).join('');
  const figure = (limit) => random(limit).toLocaleString('en');
  const rows = Array.from({ length: 10 }, () => `${100000 + random(900000)} ${name(4)} ${figure(100)} ${figure(1e6)}`);
  const { name: customer, amount } = id === RARE.id ? RARE : { name: name(2), amount: figure(1e7) };
  return ['請　求　書', `No.${id}`, `株式会社${customer} 御中`, ...rows, `合計 ${amount}円`].join('\r\n');
}

/** A job arrives every minute. */
const timeOf = (id) => new Date(Date.UTC(2026, 0, 1, 0, id)).toISOString();

function jobOf(id) {
  const text = invoiceText(id);
  const isRare = id === RARE.id;
  return {
    ...{ id, name: `${id}.prn`, pdf: `${id}.pdf`, received: timeOf(id), deliveries: { archive: { state: 'done' } } },
    ...{ queue: isRare ? 'rare' : ['invoices', 'slips'][id % 2], state: isRare ? 'cancelled' : 'done' },
    ...{ original: job(text, '\f'), excerpt: text.replace(/\s+/g, ' ') },
  };
}

/** Gives the seconds that indexing them took. */
async function addJobs(spool, first, last) {
  for (let from = first; from <= last; from += 1000) {
    spool.write(Array.from({ length: Math.min(1000, last + 1 - from) }, (_, at) => jobOf(from + at)));
  }
  const start = performance.now();
  await spool.index();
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

async function timeSearches(store) {
  const times = {};
  for (const [name, { search, finds }] of Object.entries(SEARCHES)) {
    times[name] = await bestMs(ROUNDS, async () => {
      const { jobs, unsearched, index } = await searchJobs(store, { search, limit: LIMIT });
      const hits = jobs.map((found) => infoOf(store, found).hits);
      assert.deepEqual([hits, unsearched, index], [Array(finds).fill([1]), 0, 'used']);
    });
  }
  return times;
}

/** Every combination of the filters, where each is absent or matches many jobs, few or none. */
function filterQueries(jobs) {
  const values = {
    queue: ['invoices', 'rare', 'other'],
    state: ['done', 'cancelled', 'held'],
    since: [1, jobs - 5, jobs + 1].map(timeOf),
    until: [jobs, 10, 0].map(timeOf),
    before: [jobs, 10, 1],
  };
  let queries = [{ limit: LIMIT }];
  for (const [name, list] of Object.entries(values)) {
    queries = queries.flatMap((query) => [query, ...list.map((value) => ({ ...query, [name]: value }))]);
  }
  return queries;
}

async function slowestFilter(store, jobs) {
  const list = (query) => [...store.jobs(query)].map((found) => infoOf(store, found));
  const counts = ['invoices', 'rare', 'other'].map((queue) => list({ queue, limit: LIMIT }).length);
  assert.deepEqual(counts, [LIMIT, 1, 0]);
  const times = [];
  for (const query of filterQueries(jobs)) times.push({ query, ms: await bestMs(5, () => list(query)) });
  const [{ query, ms }] = times.sort((a, b) => b.ms - a.ms);
  return `the slowest of ${times.length} filters took ${ms.toFixed(1)} ms (${Object.keys(query).join(', ')})`;
}

async function ledgerIndex(root, pages) {
  const original = fs.readFileSync(writeLedger(path.join(root, 'ledger.prn'), pages));
  const spool = await Spool.create(path.join(root, 'ledger'));
  spool.write([{ id: 1, original, pages }]);
  const start = performance.now();
  await spool.index();
  const rate = Math.round((pages * 1000) / (performance.now() - start));
  const index = new Database(indexFile(spool.folder), 'read');
  assert.equal(index.value('SELECT count(*) FROM pages'), pages);
  const bytes = index.value('PRAGMA page_count') * index.value('PRAGMA page_size');
  return `${rate} ledger pages a second, at ${(bytes / pages / 1000).toFixed(1)} KB each`;
}

/** `slowest` is the worst ratio of a search's two times. `speedUp` is over the scan, for the search that it makes. */
async function run(jobs = 100_000) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-search-'));
  try {
    const spool = await Spool.create(root);
    const { store, folder } = spool;
    let indexing = await addJobs(spool, 1, jobs / 10);
    await timeSearches(store);
    const few = await timeSearches(store);
    indexing += await addJobs(spool, jobs / 10 + 1, jobs);
    const many = await timeSearches(store);
    const scanMs = await bestMs(1, async () => {
      const found = await searchJobs(store, { search: RARE.name }, { skipsIndex: true, readingMs: 0 });
      assert.equal(found.jobs.length, 1);
    });
    const names = Object.keys(SEARCHES);
    const each = names.map((name) => `${name} ${many[name].toFixed(1)} ms against ${few[name].toFixed(1)} ms`);
    const kilobytes = fs.statSync(indexFile(folder)).size / jobs / 1000;
    const notes = [
      each.join(', '),
      `the scan took ${(scanMs / 1000).toFixed(1)} s`,
      `indexed ${Math.round(jobs / indexing)} one-page jobs a second, at ${kilobytes.toFixed(1)} KB each`,
      await ledgerIndex(root, 5000),
      await slowestFilter(store, jobs),
      `with ${driver().name}`,
    ];
    return {
      slowest: Math.max(...names.filter((name) => !SEARCHES[name].grows).map((name) => many[name] / few[name])),
      speedUp: scanMs / many['a surname'],
      note: notes.join('; '),
    };
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

module.exports = { run };
