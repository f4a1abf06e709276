// Files of the state folder that are cut short.
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { until } = require('../support/service');
const { newSite, page, registerForm, textOf } = require('../support/spool');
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

needs('pdftotext')("state.json and a queue's file are rebuilt, and a damaged record stays in the list", async () => {
  const site = newSite();
  configure(site, { raw: 0, web: 0, out: 'out', fileName: '{counter}', maxPages: 1 });
  await startConfigured(site);
  await send(site, page('A'), job(page('B'), page('B')), job(SET_UP, page('C')));
  await site.finished(3);
  await killAndRestart(site, async () => {
    for (const name of ['state.json', 'queues/default.json', 'done/0/1.json']) cut(site, name);
    cut(site, 'aside/2.json', 0);
    configure(site, { raw: 0, web: 0, out: 'out', fileName: '{counter}' });
    expect((await command(site, 'jobs', 'list')).stdout).toMatch(
      /\n2 .* damaged .*\n.*aside.2\.json is damaged; .*2\.prn\n1 .* default +damaged .* raw\n/,
    );
  });
  expect((await health(site)).problems).toEqual([expect.stringMatching(/2\.json is damaged/)]);
  await send(site, page('D'));
  await site.finished(4);
  await command(site, 'jobs', 'retry', 2);
  await site.reaches('done', 2);
  expect(site.outputs().map((name) => `${name} ${textOf(path.join(site.out, name))}`)).toEqual([
    '000001.pdf A',
    '000002.pdf C FORM',
    '000003.pdf D FORM',
    '000004.pdf B FORM B FORM',
  ]);
  expect((await health(site)).ok).toBe(true);
});
