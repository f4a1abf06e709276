const { saved } = require('../support/run');
const { newSite, page, rawJob } = require('../support/spool');

// The job has been read from the connection, and none of it is on disk.
const DIE_BEFORE_WRITING = `
  const { promises } = require('node:fs');
  const real = promises.open;
  promises.open = (path, ...rest) => String(path).includes('/incoming/raw+')
    ? new Promise(() => setTimeout(() => process.kill(process.pid, 'SIGKILL'), 50)) : real(path, ...rest);`;

test('a raw sender whose job dies with the service sees a reset, not a close', async () => {
  const site = newSite();
  const node = ['-r', saved('die.js', DIE_BEFORE_WRITING)];
  await site.run(['--raw', 0, '--out', site.out, '--state', site.state], { node });
  expect(await rawJob(site.ports.raw, page('A'))).toBe(false);
  expect(await site.ended).toMatchObject({ signal: 'SIGKILL' });
});
