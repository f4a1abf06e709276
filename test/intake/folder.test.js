const fs = require('node:fs');
const path = require('node:path');
const { ChangeEvents } = require('../../dist/spool/intake/change-events');
const { looksPreallocated, Settling } = require('../../dist/spool/intake/settling');
const { saved, scratch } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, newSite, page } = require('../support/spool');
const { job } = require('../support/streams');

const AN_HOUR = 3_600_000;
// SIGUSR2 moves the service's clock a minute on.
const CLOCK = `
  const real = performance.now.bind(performance);
  let ahead = 0;
  performance.now = () => real() + ahead;
  process.on('SIGUSR2', () => (ahead += 60_000));`;

test('a preallocated file waits for its stalled writer, and warns if it is taken with its zeros', async () => {
  const site = newSite();
  const [first, second] = [page('FIRST'), page('SECOND '.repeat(9))];
  for (const name of ['resumes', 'stalls']) site.drop(name, job(first, Buffer.alloc(second.length)));
  site.drop('whole', page('A'));
  const flags = ['--out', site.out, '--state', site.state, '--settle', 0.05];
  await site.run([site.in, ...flags], { node: ['-r', saved('clock.js', CLOCK)] });
  expect(await site.finished(1)).toMatchObject([{ name: 'whole' }]);
  fs.writeFileSync(path.join(site.in, 'resumes'), job(first, second), { flag: 'r+' });
  await site.finished(2);
  site.child.kill('SIGUSR2');
  const warning = { code: 'incomplete-job', offset: first.length, message: expect.stringMatching(/of 00.*--settle/) };
  expect(await site.finished(3)).toMatchObject([
    { name: 'whole', warnings: [] },
    { name: 'resumes', pages: 2, warnings: [] },
    { name: 'stalls', pages: 1, warnings: [warning] },
  ]);
});

test('a preallocated file needs 30 s, and a little padding does not count', () => {
  const settling = new Settling(100);
  const see = (time) => settling.update(new Map([['a', { mtimeMs: 1, size: 9 }]]), time, time);
  see(0);
  see(100)[0].isPreallocated = true;
  expect([see(29_999).length, see(30_000).length]).toEqual([0, 1]);
  expect([looksPreallocated(3, 4), looksPreallocated(80, 8000), looksPreallocated(512, 1e9)]).toEqual([
    false,
    false,
    true,
  ]);
});

test.each(['folder', 'link'])(
  'a change in a watched %s ends the wait for the next scan, after a burst too',
  async (name) => {
    const root = scratch();
    fs.mkdirSync(path.join(root, 'folder'));
    fs.symlinkSync('folder', path.join(root, 'link'));
    const stop = new AbortController();
    const events = new ChangeEvents(path.join(root, name), stop.signal);
    afterTest(() => {
      stop.abort();
      events.update();
    });
    for (const entries of [1000, 0]) events.update({ id: 1, entries, isBusy: false });
    // The first wait ends when the watcher is ready.
    await events.wait(0, AN_HOUR);
    let isWoken = false;
    events.wait(0, AN_HOUR).then(() => (isWoken = true));
    await new Promise(setImmediate);
    expect(isWoken).toBe(false);
    await until(() => {
      fs.appendFileSync(path.join(root, 'folder/a'), 'A');
      return isWoken;
    });
  },
);
