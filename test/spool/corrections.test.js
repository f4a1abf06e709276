// Whatever is voided or made again, the index holds exactly the documents in force.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { newSite, page, rawPrinter, textOf } = require('../support/spool');
const { job } = require('../support/streams');
const { command, configure, health, jsonOf, send, startConfigured } = require('./operator-helpers');

const QUEUE = {
  raw: 0,
  out: 'out',
  field: ['party=1:1-8', 'total=2:1-9:amount'],
  split: 'party',
  fileName: '{field:party}',
  index: 'out/index.csv',
};
const bill = (party, total) => page(`${party}\r\n${total}`);
// B has pages 2 and 3.
const BILLS = job(bill('青木', '1,000'), bill('B', ''), bill('B', '200'), bill('=C, Ltd', '△30'));
const ROWS = ['青木.pdf,1,青木,1000', 'B.pdf,2,B,200', `"'=C, Ltd.pdf",1,"'=C, Ltd",-30`];

const rowsIn = (site, name = 'index.csv') =>
  fs.readFileSync(path.join(site.out, name), 'utf8').split('\r\n').slice(1, -1);
const inForce = async (site) => (await jsonOf(site, 'documents', 'list')).map(({ id }) => id).reverse();
const pdfsIn = (site) => site.outputs().filter((name) => name.endsWith('.pdf'));

async function siteWithBills(config = QUEUE) {
  const site = newSite();
  configure(site, { web: 0, ...config });
  await startConfigured(site);
  await send(site, BILLS);
  await site.finished(1);
  return site;
}

async function reprint(site, ...args) {
  const id = (await site.jobs()).length + 1;
  await command(site, 'jobs', 'reprint', ...args);
  return (await site.reaches('done', id))[0];
}

test('a void document moves under void/, and its row beside the index with who, when and why', async () => {
  const site = await siteWithBills();
  const bytes = fs.readFileSync(path.join(site.out, 'B.pdf'));
  expect(await command(site, 'documents', 'void', 2, 9, '--reason', '=金額の誤り')).toEqual({
    status: 1,
    stdout: `document 2 is void: ${path.join(site.out, 'void/B.pdf')}\n`,
    stderr: 'pagesprint: there is no document 9\n',
  });
  expect(fs.readFileSync(path.join(site.out, 'void/B.pdf'))).toEqual(bytes);
  expect([rowsIn(site), await inForce(site)]).toEqual([
    [ROWS[0], ROWS[2]],
    [1, 3],
  ]);
  expect(fs.readFileSync(path.join(site.out, 'index-void.csv'), 'utf8')).toMatch(
    /^\ufefffile,pages,party,total,voided_at,voided_by,void_reason\r\nvoid\/B.pdf,2,B,200,20\S+Z,command:\S+,'=金額の誤り\r\n$/,
  );
  expect((await command(site, 'documents', 'void', 2)).stderr).toMatch(/already void/);

  expect((await command(site, 'jobs', 'cancel', 1)).stderr).toMatch(/already done/);
  expect((await command(site, 'jobs', 'cancel', 1, '--void')).stdout).toBe('the documents of job 1 are void\n');
  expect([rowsIn(site), rowsIn(site, 'index-void.csv').length]).toEqual([[], 3]);
  expect(site.outputs()).toEqual([
    'index-void.csv',
    'index.csv',
    'void',
    'void/=C, Ltd.pdf',
    'void/B.pdf',
    'void/青木.pdf',
  ]);
  expect((await jsonOf(site, 'documents', 'list', '--void')).map(({ voided }) => voided.reason)).toEqual([
    'the job was cancelled',
    '=金額の誤り',
    'the job was cancelled',
  ]);
});

test('a fresh reprint replaces the whole job or whole documents, under their own names', async () => {
  const site = await siteWithBills();
  await command(site, 'documents', 'void', 3);
  expect((await reprint(site, 1, '--fresh')).warnings).toMatchObject([
    { message: expect.stringMatching(/in force: 1$/) },
  ]);
  await reprint(site, 1, '--fresh');
  expect([rowsIn(site), await inForce(site)]).toEqual([ROWS, [7, 8, 9]]);
  await reprint(site, 2, '--fresh', '--pages', '2-3');
  await reprint(site, 4, '--fresh');
  expect([rowsIn(site), await inForce(site)]).toEqual([
    [ROWS[0], ROWS[2], ROWS[1]],
    [7, 9, 11],
  ]);

  const half = await reprint(site, 1, '--fresh', '--pages', '3');
  expect([path.basename(half.pdf), half.warnings[0].message]).toEqual([
    'B_p3.pdf',
    expect.stringMatching(/replace none/),
  ]);
  await reprint(site, 1);
  expect([rowsIn(site).length, await inForce(site)]).toEqual([3, [7, 9, 11]]);
  expect([
    pdfsIn(site).filter((name) => name.startsWith('void')).length,
    rowsIn(site, 'index-void.csv').length,
  ]).toEqual([8, 8]);
});

needs('pdftotext')('some pages go only to paper, and a reprint to another queue doubles no row', async () => {
  const printer = await rawPrinter();
  const { raw, ...shared } = QUEUE;
  const queues = { main: { raw, printer: printer.uri }, spare: {}, books: { out: 'books', index: 'books/index.csv' } };
  const site = await siteWithBills({ ...shared, queues });
  const before = site.outputs();
  await reprint(site, 1, '--pages', 3);
  expect([site.outputs(), textOf(saved('printed.pdf', printer.received[1]))]).toEqual([before, 'B 200']);
  for (const queue of ['spare', 'books', 'books']) await reprint(site, 1, '--to', queue);
  expect([rowsIn(site), rowsIn(site, '../books/index.csv')]).toEqual([ROWS, ROWS]);
  await reprint(site, 1, '--fresh', '--to', 'spare');
  expect([rowsIn(site), rowsIn(site, '../books/index.csv')]).toEqual([ROWS, ROWS]);
  expect((await jsonOf(site, 'documents', 'list')).map(({ queue }) => queue).join()).toMatch(
    /^(spare,){3}(books,?){3}$/,
  );
});

test("an index that Excel has saved keeps its form; what was taken away is told, and a stranger's file stays", async () => {
  const site = await siteWithBills();
  const index = path.join(site.out, 'index.csv');
  const saves = (...rows) => iconv.encode(['file,pages,party,total,メモ', ...rows, ''].join('\r\n'), 'cp932');
  fs.writeFileSync(index, saves('"青木.pdf",1,青木,"1,000","入金\n済み"', 'B.pdf,2,B,200,表'));
  expect((await command(site, 'documents', 'void', 1)).stderr).toBe('');
  expect(fs.readFileSync(index)).toEqual(saves('B.pdf,2,B,200,表'));
  expect(rowsIn(site, 'index-void.csv')).toEqual([
    expect.stringMatching(/^void\/青木.pdf,1,青木,1000,.*,"入金\n済み"$/),
  ]);

  fs.writeFileSync(path.join(site.out, '=C, Ltd.pdf'), '%PDF-1.4 of someone else');
  expect((await command(site, 'documents', 'void', 3)).stderr).toMatch(
    /not under void\/: 1.*\n.*not in .*index.csv: 1/,
  );
  expect(pdfsIn(site)).toEqual(['=C, Ltd.pdf', 'B.pdf', 'void/青木.pdf']);
});

test('while the index is locked, new rows wait for the old ones to leave', async () => {
  const site = await siteWithBills();
  const [index, aside] = [path.join(site.out, 'index.csv'), path.join(site.root, 'aside.csv')];
  fs.renameSync(index, aside);
  fs.mkdirSync(index);
  await reprint(site, 1, '--fresh');
  expect((await health(site)).problems).toEqual([expect.stringMatching(/cannot yet move .* of job 1/)]);
  site.child.kill('SIGSTOP');
  fs.rmdirSync(index);
  fs.renameSync(aside, index);
  site.child.kill('SIGCONT');
  await until(async () => (await site.store()).unfinishedJobs().length === 0);
  expect([rowsIn(site), rowsIn(site, 'index-void.csv').length, (await health(site)).ok]).toEqual([ROWS, 3, true]);
});

/** Kills the process just after the first call of a kind whose last path matches. */
const KILLER = `
  const { promises } = require('node:fs');
  const [name, pattern] = process.env.KILL_AT.split(' ');
  const real = promises[name];
  const isIt = (args) => new RegExp(pattern).test(args.findLast((arg) => typeof arg === 'string'));
  promises[name] = (...args) => real(...args).then((result) => (isIt(args) && process.kill(process.pid, 'SIGKILL'), result));`;

test('kills at each step of a replacement leave each PDF and each row once', async () => {
  const site = await siteWithBills();
  await site.stop();
  await command(site, 'jobs', 'reprint', 1, '--fresh');
  const node = ['-r', saved('killer.js', KILLER)];
  for (const KILL_AT of ['rename void.B.pdf', 'writeFile void-1.tmp', 'realpath index.csv', 'rename index.csv']) {
    await startConfigured(site, { node, env: { KILL_AT } }).catch(() => {});
    expect(await site.ended).toMatchObject({ signal: 'SIGKILL' });
  }
  await startConfigured(site);
  await until(async () => (await site.store()).unfinishedJobs().length === 0);
  const names = ['=C, Ltd.pdf', 'B.pdf', '青木.pdf'];
  await until(() => site.outputs().every((name) => !name.endsWith('.tmp')));
  expect(pdfsIn(site)).toEqual([...names, ...names.map((name) => `void/${name}`)].sort());
  expect([rowsIn(site), rowsIn(site, 'index-void.csv').length]).toEqual([ROWS, 3]);
  expect((await site.jobs()).flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('documents are listed by fields, ranges and words, and what a range cannot read is told', async () => {
  const site = await siteWithBills({ ...QUEUE, field: [...QUEUE.field, 'day=3:1-16:date'] });
  await send(
    site,
    job(bill('ﾔﾏﾀﾞ', '5,000\r\n令和8年12月3日'), bill('D', 'n/a\r\n2026/11/30'), bill('', '\r\n\r\nNOTE')),
  );
  await site.finished(2);
  const list = (...args) => command(site, 'documents', 'list', ...args);
  const parties = async (...args) =>
    (await jsonOf(site, 'documents', 'list', ...args)).map(({ fields }) => fields.party);
  const cases = [
    [
      ['--where', 'total>=1000'],
      ['ﾔﾏﾀﾞ', '青木'],
    ],
    [
      ['--where', 'total＞－５０', '--where', 'total<1,000'],
      ['=C, Ltd', 'B'],
    ],
    [['--where', 'party=ヤマダ', '--where', 'day>=2026-12-01', '--where', 'day<=R8.12.3'], ['ﾔﾏﾀﾞ']],
    [['--where', 'party=青'], []],
    [['--where', 'party~青'], ['青木']],
    [['--search', 'note 2026/11/30'], ['D']],
    [['--search', '1,000', '--where', 'total<0'], []],
  ];
  expect(await Promise.all(cases.map(([args]) => parties(...args)))).toEqual(cases.map(([, found]) => found));
  expect(await list('--csv', '--where', 'total<0')).toMatchObject({
    stdout: expect.stringMatching(
      /^\ufefffile,pages,party,total,day,.*\r\n.*,1,"'=C, Ltd",-30,,3,1,default,in-force\r\n$/,
    ),
    stderr: expect.stringMatching(/no sum or date: 1\n$/),
  });
  expect((await list('--where', 'totl>1')).stderr).toMatch(/no document has a field named totl/);
  for (const condition of ['total', 'total!=1', 'total>=many', 'day>=08/12/03']) {
    expect((await list('--where', condition)).status).toBe(2);
  }
});
