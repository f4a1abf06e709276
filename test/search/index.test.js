// The index and the search over it.
const fs = require('node:fs');
const path = require('node:path');
const { searchJobs } = require('../../dist/spool/search/find');
const { fold, wordsOf } = require('../../dist/spool/search/fold');
const { readingsOf } = require('../../dist/spool/search/page-lines');
const { indexFile } = require('../../dist/spool/search/search-index');
const { Database } = require('../../dist/spool/store/sqlite');
const { seeded } = require('../support/random');
const { scratch } = require('../support/run');
const { job } = require('../support/streams');
const { Spool } = require('./spool');

async function newSpool() {
  const spool = await Spool.create(scratch());
  return Object.assign(spool, {
    put(id, pages, more) {
      const original = job(pages.map((text) => `${text}\r\n\f`));
      spool.write([{ id, original, pages: pages.length, excerpt: pages[0], ...more }]);
      return spool;
    },
    /** As "id:pages", and "+n" for unsearched jobs. Unless told, only the index may know the pages. */
    async find(search, query, options = { readingMs: 0 }) {
      const { jobs, unsearched } = await searchJobs(spool.store, { search, ...query }, options);
      return [...jobs.map(({ id, hits }) => `${id}:${hits}`), ...(unsearched ? [`+${unsearched}`] : [])].join(' ');
    },
  });
}

async function month() {
  const long = Array.from({ length: 40 }, (_, at) => (at === 29 ? '山　田 1,234,567 ﾀﾞｲｺｳ' : '請　求　書'));
  return (await newSpool())
    .put(1, long, { name: 'INV20261203.prn', sender: 'clerk@192.0.2.7' })
    .put(2, ['東京 X 京都 X 123456 234567', '山田 X', '請求書'], { queue: 'slips' })
    .put(3, [], { state: 'failed', reason: { message: 'The job is empty' }, pages: undefined, ticket: undefined })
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
  const spool = await month();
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
  const spool = await month();
  await spool.index();
  spool.put(1002, ['X', '山田']).put(3, ['山田']).put(1001, ['東京都 林']).forget(2);
  const searches = async (options) => [
    await spool.find('山田', {}, options),
    await spool.find('empty', {}, options),
    await spool.find('林 done', {}, options),
  ];
  const expected = ['1002:2 3:1 1:30', '', '1001:1'];
  expect(await searches({})).toEqual(expected);
  await spool.index();
  expect(await searches()).toEqual(expected);
  spool.forget(1);
  await spool.index({ trims: true });
  const database = new Database(indexFile(spool.folder), 'read');
  const counts = ['jobs', 'pages', 'grams'].map((table) => database.value(`SELECT count(*) FROM ${table}`));
  expect(counts).toEqual([3, 4, 7]);
});

test('a change of state is found at once, and does not index the pages again', async () => {
  const spool = await month();
  await spool.index();
  spool.put(1001, ['東京都 林'], { state: 'held', reason: { message: 'Paper jam' } });
  fs.rmSync(spool.folder.originalFile(1001));
  const searches = async () => [await spool.find('林 jam held'), await spool.find('printing')];
  expect(await searches()).toEqual(['1001:1', '']);
  await spool.index();
  expect(await searches()).toEqual(['1001:1', '']);
});

test('the new reason of an active job is found, though it has no event', async () => {
  const spool = await month();
  await spool.index();
  spool.database.exec(`UPDATE jobs SET data = json_set(data, '$.reason.message', 'No answer') WHERE id = 1001`);
  expect(await spool.find('answer 林')).toBe('1001:1');
});

test('an index from before a restore does not answer for jobs and events whose ids were used again', async () => {
  const spool = await month();
  await spool.index();
  for (const id of [2, 3, 1001]) spool.forget(id);
  const later = { received: '2026-12-04T00:00:00.000Z' };
  spool.put(2, ['大阪'], later).put(3, ['X'], later).put(1001, ['大阪府 森'], later).put(1002, ['X'], later);
  const searches = async (options) => [await spool.find('大阪', {}, options), await spool.find('京都', {}, options)];
  expect(await searches({})).toEqual(['1001:1 2:1', '']);
  expect(await spool.find('山田')).toBe('1:30 +4');
  await spool.index();
  expect(await searches()).toEqual(['1001:1 2:1', '']);
});

test('words and filters that each match many jobs give the jobs that match them all', async () => {
  const spool = await newSpool();
  const ids = Array.from({ length: 400 }, (_, at) => 400 - at);
  for (const id of ids) spool.put(id, [id % 2 ? '東京' : '大阪'], { name: id % 3 ? 'x' : 'memo', queue: `q${id % 5}` });
  await spool.index();
  const expected = ids.filter((id) => id % 30 === 0).map((id) => `${id}:1`);
  expect(await spool.find('memo 大阪', { queue: 'q0' })).toBe(expected.join(' '));
  expect(await spool.find('東京 大阪')).toBe('');
});

test('a job whose original is gone is counted, and found by its details and first page until it is back', async () => {
  const spool = await month();
  const file = spool.folder.originalFile(2);
  fs.renameSync(file, `${file}.away`);
  await spool.index({ isCareful: true });
  expect([await spool.find('山田'), await spool.find('京都 slips')]).toEqual(['1:30 +1', '2:1 +1']);
  fs.renameSync(`${file}.away`, file);
  await spool.index({ isFirst: true });
  await expectAllFound(spool);
});

test.each([
  ['deleted', (file) => fs.rmSync(path.dirname(file), { recursive: true }), undefined],
  ['overwritten', (file) => fs.writeFileSync(file, 'x'.repeat(9000)), /damaged/],
  ['cut short', (file) => fs.truncateSync(file, 9000), /damaged/],
  ['partly zeroed', (file) => fs.writeFileSync(file, fs.readFileSync(file).fill(0, 20_000)), /damaged/],
  ['of another version', (file) => new Database(file, 'write').exec('PRAGMA user_version = 99'), /version/],
])('an index that is %s is done without, and built again', async (_, harm, cause) => {
  const [built, spool] = [await month(), await month()];
  await built.index();
  new Database(indexFile(built.folder), 'write').exec('PRAGMA wal_checkpoint(TRUNCATE)');
  fs.copyFileSync(indexFile(built.folder), indexFile(spool.folder));
  harm(indexFile(spool.folder));
  expect(await spool.find('山田', {}, {})).toBe(EXPECTED.山田);
  expect(await spool.index({ checks: true })).toEqual(cause && expect.stringMatching(cause));
  await expectAllFound(spool);
});

test('the index finds just the pages that hold the words, for any part of any text', async () => {
  const random = seeded(14);
  const letters = [...'山田中ｶﾞカガ0123１,.-/"aBＣ 　'];
  const text = (length) => Array.from({ length }, () => letters[random(letters.length)]).join('');
  const jobs = Array.from({ length: 30 }, () => Array.from({ length: 1 + random(14) }, () => `a${text(30)}`));
  const spool = await newSpool();
  jobs.forEach((pages, at) => spool.put(at + 1, pages, { name: 'n' }));
  await spool.index();
  for (let round = 0; round < 150; round++) {
    const start = random(25);
    const search = jobs[random(30)][0].slice(start, start + 1 + random(9));
    const words = wordsOf(search);
    // The details hold the job's number, and the a of its queue's name.
    if (words.length === 0 || words.some((word) => /^(a|\d\d?)$/.test(word))) continue;
    const hits = (pages) =>
      pages.flatMap((page, at) =>
        words.every((word) => readingsOf({ text: page }).some((text) => fold(text).includes(word))) ? at + 1 : [],
      );
    const expected = jobs.flatMap((pages, at) => (hits(pages).length > 0 ? `${at + 1}:${hits(pages)}` : []));
    expect([search, await spool.find(search)]).toEqual([search, expected.reverse().join(' ')]);
  }
});
