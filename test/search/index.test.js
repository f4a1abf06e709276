// The index and the search over it, on state folders whose records are of version 1.
const fs = require('node:fs');
const path = require('node:path');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { Database, indexFile } = require('../../dist/spool/search/database');
const { searchJobs } = require('../../dist/spool/search/find');
const { fold, wordsOf } = require('../../dist/spool/search/fold');
const { takeStep } = require('../../dist/spool/search/upkeep');
const { StateFolder } = require('../../dist/spool/state/folder');
const { shelfOf } = require('../../dist/spool/state/record');
const { seeded } = require('../support/random');
const { scratch } = require('../support/run');
const { job } = require('../support/streams');

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

class Spool {
  folder = new StateFolder(scratch());

  put(id, pages, more) {
    const original = job(pages.map((text) => `${text}\r\n\f`));
    const record = {
      ...{ version: 1, id, queue: 'default', name: `job-${id}`, source: 'folder', state: 'done' },
      ...{ received: '2026-12-03T00:00:00.000Z', bytes: original.length, warnings: [], assumed: [] },
      ...{ pages: pages.length, excerpt: pages[0], recipe: { settings: DEFAULT_SETTINGS, forms: {} }, ...more },
    };
    this.forget(id);
    write(this.folder.originalFile(id), original);
    write(this.folder.recordFile(id, shelfOf(record.state)), JSON.stringify(record));
    return this;
  }

  forget(id) {
    for (const shelf of ['active', 'aside', 'done']) fs.rmSync(this.folder.recordFile(id, shelf), { force: true });
  }

  /** Gives the cause, if an index was thrown away. */
  async index(step = { isFirst: true }) {
    const state = this.folder.root;
    const first = await takeStep({ state, changed: [], ...step });
    for (let { due } = first; due > 0;) ({ due } = await takeStep({ state, changed: [] }));
    return first.discarded;
  }

  /** As "id:pages", and "+n" for unsearched jobs. Unless told, only the index may know the pages. */
  async find(search, query, options = { readingMs: 0 }) {
    const { records, unsearched } = await searchJobs(this.folder, { search, ...query }, options);
    return [...records.map(({ id, hits }) => `${id}:${hits}`), ...(unsearched ? [`+${unsearched}`] : [])].join(' ');
  }
}

function month() {
  const long = Array.from({ length: 40 }, (_, at) => (at === 29 ? '山　田 1,234,567 ﾀﾞｲｺｳ' : '請　求　書'));
  return new Spool()
    .put(1, long, { name: 'INV20261203.prn', sender: 'clerk@192.0.2.7' })
    .put(2, ['東京 X 京都 X 123456 234567', '山田 X', '請求書'], { queue: 'slips' })
    .put(3, [], { state: 'failed', reason: 'The job is empty', pages: undefined, recipe: undefined })
    .put(1001, ['東京都 林'], { state: 'printing' });
}

const EXPECTED = {
  山田: '2:2 1:30',
  林: '1001:1',
  1234567: '1:30',
  '4,56': '2:1 1:30',
  ダイコウ: '1:30',
  東京都: '1001:1',
  '山田 請求書': '',
  '山田 inv2026': '1:30',
  '261203.P': '1:',
  '192.0.2': '1:',
  'EMPTY failed': '3:',
  '"NEAR( * OR': '',
  見積: '',
};

async function expectAllFound(spool, options) {
  const found = {};
  for (const search of Object.keys(EXPECTED)) found[search] = await spool.find(search, {}, options);
  expect(found).toEqual(EXPECTED);
}

test('a search gives the same pages with the index as by reading the jobs, and says when it could do neither', async () => {
  const spool = month();
  await expectAllFound(spool, {});
  expect([await spool.find('山田'), await spool.find('東京都')]).toEqual(['+3', '1001:1 +3']);
  await spool.index();
  await expectAllFound(spool);
  expect(await spool.find('山田', { limit: 1 })).toBe('2:2');
  expect(await spool.find('山田', { before: 2 })).toBe('1:30');
  expect(await spool.find('山田', { queue: 'default' })).toBe('1:30');
  expect(await spool.find('job', { state: 'failed' })).toBe('3:');
});

test('jobs that came or changed behind the index are found, and forgotten ones leave it', async () => {
  const spool = month();
  await spool.index();
  spool.put(1002, ['X', '山田']).put(3, ['山田']).put(1001, ['東京都 林']).forget(2);
  const searches = async (options) => [
    await spool.find('山田', {}, options),
    await spool.find('empty', {}, options),
    await spool.find('林 done', {}, options),
  ];
  const expected = ['1002:2 3:1 1:30', '', '1001:1'];
  expect(await searches({})).toEqual(expected);
  await spool.index({ changed: [2, 3, 1001, 1002] });
  expect(await searches()).toEqual(expected);
  spool.forget(1);
  await spool.index();
  const database = new Database(indexFile(spool.folder), 'ro');
  const counts = ['jobs', 'pages', 'grams'].map((table) => database.value(`SELECT count(*) FROM ${table}`));
  expect(counts).toEqual([3, 4, 4]);
});

test('a job whose original is gone is counted, and found by its details and first page', async () => {
  const spool = month();
  fs.rmSync(spool.folder.originalFile(2));
  await spool.index({ isFirst: true, isCareful: true });
  expect([await spool.find('山田'), await spool.find('京都 slips')]).toEqual(['1:30 +1', '2:1 +1']);
});

test.each([
  ['deleted', (file) => fs.rmSync(path.dirname(file), { recursive: true }), undefined],
  ['overwritten', (file) => fs.writeFileSync(file, 'x'.repeat(9000)), /damaged/],
  ['cut short', (file) => fs.truncateSync(file, 9000), /damaged/],
  ['partly zeroed', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill(0, 20_000)), /damaged/],
  ['of another version', (file) => new Database(file, 'rwc').exec('PRAGMA user_version = 99'), /version/],
])('an index that is %s is done without, and built again', async (_, harm, cause) => {
  const [built, spool] = [month(), month()];
  await built.index();
  new Database(indexFile(built.folder), 'rwc').exec('PRAGMA wal_checkpoint(TRUNCATE)');
  write(indexFile(spool.folder), fs.readFileSync(indexFile(built.folder)));
  harm(indexFile(spool.folder));
  expect(await spool.find('山田', {}, {})).toBe(EXPECTED.山田);
  expect(await spool.index({ isFirst: true, checks: true })).toEqual(cause && expect.stringMatching(cause));
  await expectAllFound(spool);
});

test('the index finds just the pages that hold the words, for any part of any text', async () => {
  const random = seeded(14);
  const letters = [...'山田中ｶﾞカガ0123１,.-/"aBＣ 　'];
  const text = (length) => Array.from({ length }, () => letters[random(letters.length)]).join('');
  const jobs = Array.from({ length: 30 }, () => Array.from({ length: 1 + random(14) }, () => `a${text(30)}`));
  const spool = new Spool();
  jobs.forEach((pages, at) => spool.put(at + 1, pages, { name: 'n' }));
  await spool.index();
  for (let round = 0; round < 150; round++) {
    const start = random(25);
    const search = jobs[random(30)][0].slice(start, start + 1 + random(9));
    const words = wordsOf(search);
    // The details hold the job's number, and the a of its queue's name.
    if (words.length === 0 || words.some((word) => /^(a|\d\d?)$/.test(word))) continue;
    const hits = (pages) =>
      pages.flatMap((page, at) => (words.every((word) => fold(page).includes(word)) ? at + 1 : []));
    const expected = jobs.flatMap((pages, at) => (hits(pages).length > 0 ? `${at + 1}:${hits(pages)}` : []));
    expect([search, await spool.find(search)]).toEqual([search, expected.reverse().join(' ')]);
  }
});
