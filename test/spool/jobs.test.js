const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { pagesprint, saved, scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, jobsCommand, newSite, page, rawJob, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');

const FIXTURE = path.join(__dirname, 'fixtures/state-1');
const LINES_33 = esx(0x04, 0x01, 33);
const lines = (count) => job('LINE\r\n'.repeat(count));
const listed = (site, ...flags) => JSON.parse(jobsCommand(site, 'list', '--json', ...flags).stdout);

async function send(site, ...jobs) {
  const { length } = await site.jobs();
  for (const bytes of jobs) await rawJob(site.ports.raw, bytes);
  return (await site.finished(length + jobs.length)).slice(length);
}

function addForm(site, id, text) {
  const library = path.join(site.state, 'overlays/default');
  expect(pagesprint(['overlay', 'add', id, saved('f.prn', job('\r\n\r\n', text)), '--overlays', library]).status).toBe(
    0,
  );
}

needs('pdftotext')('a queue keeps the page format, forms and continuous overlay, also over a kill', async () => {
  const site = await newSite().start('--raw', 0);
  const setUp = await send(site, registerForm(1, 'FORM'), job(esx(0x62, 0x10, 1), LINES_33));
  expect(setUp).toMatchObject(Array(2).fill({ state: 'done', pages: 0 }));
  expect(site.outputs()).toEqual([]);
  await site.stop('SIGKILL');
  await site.start('--raw', 0);
  const [{ pages, pdf }] = await send(site, lines(40));
  expect([pages, textOf(pdf).match(/FORM/g).length]).toEqual([2, 2]);
});

test('with --no-keep-state each job starts afresh', async () => {
  const site = await newSite().start('--raw', 0, '--no-keep-state');
  expect(await send(site, job(LINES_33, lines(40)), lines(40))).toMatchObject([{ pages: 2 }, { pages: 1 }]);
});

needs('pdftotext', 'pdftoppm')('a reprint gives the same pages, whatever has changed since', async () => {
  const site = await newSite().start('--raw', 0);
  addForm(site, '02', 'LIBRARY');
  const data = job(esx(0x62, 0, 1), esx(0x62, 0, 2), esx(0x62, 0, 3), page('DATA'));
  const [, first] = await send(site, registerForm(1, 'STREAM'), data);
  expect(textOf(first.pdf)).toBe('DATA LIBRARY STREAM');
  await send(site, registerForm(1, 'LATER'));
  addForm(site, '02', 'REPLACED');
  addForm(site, '03', 'ADDED');
  await site.stop();
  expect(jobsCommand(site, 'reprint', 2).stdout).toMatch(/when the service starts/);
  await site.start('--raw', 0, '--paper', 'B4', '--font', 'gothic');
  const again = (await site.finished(4))[3];
  expect(again).toMatchObject({ reprintOf: 2, warnings: [{ code: 'missing-overlay' }] });
  const picture = ({ pdf }) => tool('pdftoppm', ['-r', '50', '-gray', pdf]);
  expect(picture(again).equals(picture(first))).toBe(true);
  expect(textOf((await send(site, data))[0].pdf)).toMatch(/^DATA .*LATER$/);
});

test('a failed job is set aside with its reason, blocks nobody, and can be retried under new settings', async () => {
  const site = await newSite().start('--raw', 0, '--max-pages', 1);
  await send(site, job(page('A'), page('B')), job('%PDF-1.4\n'), job(esx(0xee, 1), page('請求 0042')));
  expect(listed(site)).toMatchObject([
    { id: 3, state: 'done', pages: 1, warnings: [{ code: 'unknown-command' }] },
    { id: 2, state: 'failed', reason: expect.stringMatching(/PDF/) },
    { id: 1, state: 'failed', reason: expect.stringMatching(/max-pages/) },
  ]);
  expect(site.outputs()).toEqual(['raw.pdf']);
  const ids = (...flags) => listed(site, ...flags).map(({ id }) => id);
  expect([ids('--search', '００４２ 請求'), ids('--status', 'failed', '--limit', 1)]).toEqual([[3], [2]]);
  for (const [action, id, message] of [
    ['retry', 3, /reprint it instead/],
    ['reprint', 2, /retry it instead/],
    ['retry', 9, /no job 9/],
  ]) {
    expect(jobsCommand(site, action, id)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  }
  await site.stop();
  expect(jobsCommand(site, 'retry', 1).status).toBe(0);
  expect(jobsCommand(site, 'list').stderr).toMatch(/retry of job 1 is waiting/);
  await site.start();
  await until(() => site.outputs().includes('raw-1.pdf'));
  expect((await site.finished(3))[0]).toMatchObject({ state: 'done', pages: 2 });
});

needs('pdfinfo')('names follow the template, the counter outlasts a restart, and PDF/A is passed on', async () => {
  const flags = ['--raw', 0, '--pdfa', '--file-name', '{text:2:1-4}/{queue}-{counter}-{text:2:6-11}'];
  const site = await newSite().start(...flags);
  await send(site, page('\r\n東京 ../A01 X'), LINES_33);
  await site.stop();
  await site.start(...flags);
  fs.writeFileSync(path.join(site.out, '京都'), 'in the way');
  const [{ pdf }] = await send(site, page('\r\n大阪 B02'), page('\r\n京都'));
  expect(site.outputs().filter((name) => name.endsWith('.pdf'))).toEqual([
    'job-4.pdf',
    '大阪/default-000002-B02.pdf',
    '東京/default-000001-.._A01.pdf',
  ]);
  expect(tool('pdfinfo', ['-meta', pdf]).toString()).toMatch(/pdfaid:part>2<[^]*pdfaid:conformance>B</);
});

test('the output may be on another file system, and may be deleted under the service', async () => {
  const site = newSite();
  if (fs.existsSync('/dev/shm')) site.out = fs.mkdtempSync('/dev/shm/pagesprint-test-');
  afterTest(() => fs.rmSync(site.out, { recursive: true, force: true }));
  await site.start('--raw', 0);
  fs.rmSync(site.out, { recursive: true });
  await send(site, page('A'));
  expect(site.outputs()).toEqual(['raw.pdf']);
});

test('after the retention time a job is forgotten, but not its id, its PDF, a failed job or the memory', async () => {
  const site = await newSite().start('--raw', 0);
  await send(site, job('%PDF-1.4'), page('A'), job(LINES_33, page('B')));
  await site.stop();
  const kept = path.join(site.state, 'kept');
  for (const name of [...fs.readdirSync(kept), 'memory-unused']) {
    fs.appendFileSync(path.join(kept, name), '');
    fs.utimesSync(path.join(kept, name), 1000, 1000);
  }
  await site.start('--retention-days', '0.0000001');
  await site.hears(/forgot old jobs/);
  await site.stop();
  expect(fs.readdirSync(path.join(site.state, 'originals/0'))).toEqual(['1.prn']);
  expect([site.outputs().length, fs.readdirSync(kept).length]).toEqual([2, 1]);
  await site.start('--raw', 0);
  expect(await send(site, lines(40))).toMatchObject([{ id: 4, pages: 2 }]);
});

test('a name cannot steer the terminal or forge a line of the list', async () => {
  const site = await newSite().start();
  site.drop('a\x1b[2J\n9  done', page('A'));
  await site.finished(1);
  expect(jobsCommand(site, 'list').stdout).toMatch(/^ID .*\n1 .* done .*a\\x1B\[2J\\x0A9 {2}done -> .*\n$/);
});

describe('the state folder', () => {
  function oldSite() {
    const site = newSite();
    fs.cpSync(FIXTURE, site.state, { recursive: true });
    return site;
  }

  needs('pdftotext')('one of version 1 opens, with its waiting job, its memory and its reprints', async () => {
    const site = oldSite();
    expect(listed(site).map(({ state }) => state)).toEqual(['queued', 'failed', 'done', 'done']);
    expect(jobsCommand(site, 'reprint', 2).status).toBe(0);
    await site.start();
    const jobs = (await site.finished(5)).slice(3);
    expect(jobs.map(({ pdf }) => textOf(pdf))).toEqual(['WAITING STREAM', 'DATA LIBRARY STREAM']);
  });

  test('a newer one is refused by name, and so is a folder that is none', async () => {
    const site = oldSite();
    fs.writeFileSync(path.join(site.state, 'state.json'), '{"version":6}');
    const refusal = { status: 1, stderr: expect.stringMatching(/version 6, which needs a newer pagesprint\n$/) };
    expect(jobsCommand(site, 'list')).toMatchObject(refusal);
    await expect(site.start()).rejects.toMatchObject(refusal);
    expect(jobsCommand({ state: scratch() }, 'list')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not the state/),
    });
  });

  test('a damaged record is reported, and stops nothing', async () => {
    const site = oldSite();
    fs.writeFileSync(path.join(site.state, 'active/4.json'), '{"vers');
    await site.start('--raw', 0);
    await site.hears(/4\.json is damaged; the job's bytes are in .*4\.prn/);
    expect(await send(site, page('A'))).toMatchObject([{ id: 5, state: 'done' }]);
  });
});
