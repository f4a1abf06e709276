// Shares that go away, clocks that jump, and other things around the service.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { CLI, saved } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, connect, freePort, newSite, page } = require('../support/spool');
const { command, configure, health, killAndRestart, pagesOf, send, startConfigured } = require('./operator-helpers');

const filesIn = (folder) => fs.readdirSync(folder, { recursive: true }).filter((name) => name.includes('.'));

test.each([
  ['its parent', 'share', '{field:who}'],
  ['its parent', 'share', '{field:who}/invoice'],
  ['the folder itself', 'share/out', '{field:who}'],
])('a job waits while %s (%s) is away in the middle of a split into %s', async (_, moved, fileName) => {
  const site = newSite();
  const mover = `
    const fs = require('node:fs');
    const { link } = fs.promises;
    let left = fs.existsSync('away') ? -1 : 7;
    fs.promises.link = (from, to) => (to.endsWith('.pdf') && left-- === 0 && fs.renameSync('${moved}', 'away'), link(from, to));`;
  const split = { field: 'who=1:1-8', split: 'who', fileName, index: 'share/out/lists/index.csv' };
  configure(site, { raw: 0, web: 0, out: 'share/out', ...split });
  await startConfigured(site, { node: ['-r', saved('mover.js', mover)] });
  const says = () => until(async () => (await health(site)).problems.some((text) => /is not there/.test(text)));
  await send(site, pagesOf(20));
  await says();
  await send(site, page('NEXT'));
  await killAndRestart(site);
  await says();
  expect(fs.existsSync(path.join(site.root, moved))).toBe(false);

  fs.renameSync(path.join(site.root, 'away'), path.join(site.root, moved));
  await site.reaches('done', 1, 2);
  await until(async () => (await health(site)).ok && filesIn(path.join(site.root, 'share')).length === 22);
  expect(filesIn(path.join(site.root, 'share')).filter((name) => !/(P\d+|NEXT|invoice)\.pdf$/.test(name))).toEqual([
    path.normalize('out/lists/index.csv'),
  ]);
});

test('a new state folder is closed to others, and an earlier one in the output folder is named', async () => {
  const site = newSite();
  await site.run(['in', '--out', 'out']);
  const earlier = path.join(site.out, '.pagesprint');
  expect(fs.statSync(earlier).mode & 0o007).toBe(0);
  expect(site.logged(/earlier run/)).toEqual([]);
  await site.stop();
  configure(site, { state: undefined, folder: 'in', out: 'out' });
  await startConfigured(site);
  expect(site.logged(/earlier run/)).toMatchObject([{ level: 'warn', msg: expect.stringContaining(earlier) }]);
});

test('a kill resets the first connection that the raw port takes', async () => {
  const [site, port] = [newSite(), await freePort()];
  const args = [CLI, 'watch', '--raw', port, '--out', site.out, '--state', site.state];
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  afterTest(() => child.kill('SIGKILL'));
  const { socket, answer } = await until(async () => {
    const link = await connect(port);
    return !link.socket.destroyed && link;
  });
  socket.write(page('NOT TAKEN'));
  await until(() => fs.readdirSync(path.join(site.state, 'incoming')).length > 0);
  child.kill('SIGKILL');
  await answer();
  expect(socket.errored).toMatchObject({ code: 'ECONNRESET' });
});

test('a jump in the clock stops retention, also once the clock is right again, until someone confirms', async () => {
  const site = newSite();
  const daysAhead = (days) => {
    const clock = `
      const Real = Date;
      const now = () => Real.now() + ${days} * 864e5;
      Date = class extends Real { constructor(...args) { super(...(args.length > 0 ? args : [now()])); } static now = now; };`;
    return { node: ['-r', saved('clock.js', clock)] };
  };
  const restart = (days) => site.stop().then(() => startConfigured(site, daysAhead(days)));
  const isWaiting = () =>
    until(async () => (await health(site)).problems.some((text) => /clock has jumped/.test(text)));
  configure(site, { raw: 0, web: 0, out: 'out', retentionDays: 5 });
  await startConfigured(site);
  await send(site, page('A'));
  await site.finished(1);
  for (const days of [365, 365, 6]) {
    await restart(days);
    await isWaiting();
    expect(await site.jobs()).toHaveLength(1);
  }
  expect((await command(site, 'queue', 'confirm-clock')).stdout).toBe('the clock is confirmed\n');
  await site.hears(/forgot old jobs/);
  await restart(15);
  expect([(await health(site)).ok, await site.jobs()]).toEqual([true, []]);
});
