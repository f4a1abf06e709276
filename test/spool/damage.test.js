// Files of the state folder that are cut short or written over.
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { until } = require('../support/service');
const { newSite, page, rawPrinter, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { command, configure, health, killAndRestart, send, startConfigured } = require('./operator-helpers');

const SET_UP = job(registerForm(1, 'FORM'), esx(0x62, 0x10, 1));

function cut(site, name, length) {
  const file = path.join(site.state, name);
  fs.truncateSync(file, length ?? fs.statSync(file).size >> 1);
}

needs('pdftotext')('a damaged memory is named, holds jobs back, and is mended by a reset', async () => {
  const site = newSite();
  configure(site, { raw: 0, web: 0, out: 'out' });
  await startConfigured(site);
  await send(site, SET_UP);
  await site.finished(1);
  const [memory] = fs.readdirSync(path.join(site.state, 'kept'));
  cut(site, `kept/${memory}`);
  await send(site, page('A'));
  await until(async () => (await site.jobs())[1].reason?.includes(memory));
  expect(await health(site)).toMatchObject({ ok: false, problems: [expect.stringMatching(`${memory}.*queue reset`)] });
  await command(site, 'queue', 'reset', 'default');
  // The same memory comes again, and must not be taken from the damaged file.
  await send(site, SET_UP, page('B'));
  const jobs = await site.finished(4);
  expect([textOf(jobs[1].pdf), textOf(jobs[3].pdf), (await health(site)).ok]).toEqual(['A', 'B FORM', true]);
});

const outputsOf = (site) => site.outputs().map((name) => `${name} ${textOf(path.join(site.out, name))}`);

async function stopAndDamage(site, damage) {
  await site.stop();
  damage(path.join(site.state, 'spool.db'));
}

const DAMAGE = {
  'cut short': (file) => fs.truncateSync(file, fs.statSync(file).size >> 2),
  emptied: (file) => fs.truncateSync(file, 0),
  deleted: (file) => fs.rmSync(file),
  'written over': (file) => fs.writeFileSync(file, fs.readFileSync(file).fill('x', 8192, 40_000)),
};

needs('pdftotext').each(Object.keys(DAMAGE))('a database that is %s is named, and recovered whole', async (how) => {
  const site = newSite();
  configure(site, { raw: 0, web: 0, out: 'out', fileName: '{counter}', maxPages: 1 });
  await startConfigured(site);
  await send(site, page('A'), job(page('B'), page('B')), job(SET_UP, page('C')));
  const before = await site.finished(3);
  await stopAndDamage(site, DAMAGE[how]);
  cut(site, 'state.json');
  expect(await command(site, 'jobs', 'list')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^pagesprint: .*spool\.db is damaged[^\n]*\n$/),
  });
  configure(site, { raw: 0, web: 0, out: 'out', fileName: '{counter}' });
  await startConfigured(site);
  expect(site.logged(/spool\.db is damaged; it was recovered .*: 0$/)).toHaveLength(1);
  // The failed job may have been retried and mailed in the last moments.
  expect(await site.jobs()).toEqual(before.with(1, { ...before[1], mayBeMailed: true }));
  await send(site, page('D'));
  await site.finished(4);
  await command(site, 'jobs', 'retry', 2);
  await site.reaches('done', 2);
  expect(outputsOf(site)).toEqual(['000001.pdf A', '000002.pdf C FORM', '000003.pdf D FORM', '000004.pdf B B']);
  expect((await health(site)).ok).toBe(true);
});

test('a database that has lost its write-ahead log gets its last jobs back', async () => {
  const site = newSite();
  configure(site, { raw: 0, out: 'out' });
  await startConfigured(site);
  await send(site, page('A'));
  await site.hears(/job done/);
  await killAndRestart(site, () => fs.rmSync(path.join(site.state, 'spool.db-wal')));
  await send(site, page('B'));
  await site.finished(2);
  expect([site.logged(/spool\.db is damaged/).length, site.outputs()]).toEqual([1, ['raw-2.pdf', 'raw.pdf']]);
});

test('where the recovery log ends early, no job is lost and none is printed again unasked', async () => {
  const [site, printer] = [newSite(), await rawPrinter()];
  configure(site, { raw: 0, web: 0, printer: printer.uri });
  await startConfigured(site);
  await command(site, 'queue', 'pause', 'default');
  await send(site, page('A'));
  await site.reaches('paused', 1);
  const { size } = fs.statSync(path.join(site.state, 'recovery/changes.log'));
  await command(site, 'queue', 'resume', 'default');
  await send(site, page('B'));
  await site.finished(2);
  await stopAndDamage(site, DAMAGE['cut short']);
  cut(site, 'recovery/changes.log', size + 20);
  await startConfigured(site);
  await command(site, 'queue', 'resume', 'default');
  expect(await site.jobs()).toMatchObject([
    {
      state: 'held',
      isDamaged: true,
      reason: expect.stringMatching(/spool\.db is damaged; .*may have been delivered/),
    },
    { state: 'failed', isDamaged: true, reason: expect.stringMatching(/spool\.db is damaged; .*2\.prn/) },
  ]);
  expect([(await health(site)).problems.length, printer.received.length]).toEqual([2, 2]);
  expect(fs.readdirSync(path.join(site.state, 'damaged'))).toContainEqual(expect.stringMatching(/spool\.db$/));
  await command(site, 'jobs', 'dismiss', 1);
  await command(site, 'jobs', 'retry', 2);
  await site.reaches('done', 2);
  expect([(await health(site)).ok, printer.received.length]).toEqual([true, 3]);
});

needs('pdftotext')(
  'with no copy, the originals are listed, and new jobs wait since the printer memory is lost',
  async () => {
    const site = newSite();
    configure(site, { raw: 0, web: 0, out: 'out', fileName: '{id}' });
    await startConfigured(site);
    await send(site, SET_UP);
    await site.finished(1);
    await stopAndDamage(site, DAMAGE['written over']);
    cut(site, 'recovery/copy.db');
    await startConfigured(site);
    await send(site, page('A'));
    await until(async () => (await site.jobs())[1].reason?.includes('queue reset default'));
    expect(await site.jobs()).toMatchObject([{ id: 1, state: 'failed', bytes: SET_UP.length }, { state: 'queued' }]);
    await command(site, 'queue', 'reset', 'default');
    expect(textOf((await site.reaches('done', 2))[0].pdf)).toBe('A');
  },
);

needs('pdftotext')('a backup that is made during a burst is a state folder with whole jobs', async () => {
  const [site, restored] = [newSite(), newSite()];
  for (const each of [site, restored]) configure(each, { raw: 0, folder: 'in', out: 'out', fileName: '{counter}' });
  await startConfigured(site);
  await send(site, SET_UP);
  await site.finished(1);
  for (let index = 1; index <= 150; index++) site.drop(`j${index}`, page(`P${index}`));
  await until(() => site.outputs().length > 0);
  const { status, stdout } = await command(site, 'backup', restored.state);
  const count = Number(/jobs: (\d+)/.exec(stdout)[1]);
  expect([status, (await restored.jobs()).length]).toEqual([0, count]);
  expect(await command(site, 'backup', restored.state)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not empty/),
  });
  await site.finished(151);
  await site.stop();
  fs.rmSync(site.state, { recursive: true });

  await startConfigured(restored);
  expect((await restored.finished(count)).filter(({ state }) => state !== 'done')).toEqual([]);
  await command(restored, 'jobs', 'reprint', 2);
  const { pdf } = (await restored.finished(count + 1)).at(-1);
  expect([Number(path.parse(pdf).name), textOf(pdf)]).toEqual([count, 'P1 FORM']);
  expect(restored.logged(/damaged/)).toEqual([]);
});
