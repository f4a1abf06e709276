// fixtures/site-1 is what release c4898ea left under /srv/pagesprint after a kill, with a job in every state.
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { jobsCommand, newSite, rawPrinter, textOf } = require('../support/spool');

const listed = (site) => JSON.parse(jobsCommand(site, 'list', '--json').stdout).reverse();
const events = ({ history }) => history.map(({ event }) => event).join(' ');

needs('pdftotext')('a site of version 1 opens whole at another path, and every job goes on', async () => {
  const site = newSite();
  fs.cpSync(path.join(__dirname, 'fixtures/site-1'), site.root, { recursive: true });
  expect(listed(site).map((job) => `${job.state}: ${events(job)}`)).toEqual([
    'done: received done',
    'done: received done',
    'failed: received failed',
    'held: received held',
    'printing: received',
    'rendering: received',
    'queued: received',
  ]);
  expect([3, 4].map((id) => jobsCommand(site, 'retry', id).status)).toEqual([0, 0]);
  const printer = await rawPrinter();
  const queues = { archive: { folder: 'in', fileName: '{counter}-{name}' }, paper: { printer: printer.uri } };
  fs.writeFileSync(path.join(site.root, 'config.json'), JSON.stringify({ state: 'state', out: 'out', queues }));
  await site.run(['--config', 'config.json']);
  await site.reaches('done', 3, 4, 5, 6, 7, 8);

  const texts = Object.fromEntries(site.outputs().map((name) => [name, textOf(path.join(site.out, name))]));
  expect(texts).toEqual({
    '000002-staged.pdf': 'STAGED STREAM',
    '000003-queued.pdf': 'QUEUED STREAM',
    '000004-done.pdf': 'DONE LIBRARY STREAM',
    '000005-failed.pdf': 'F1 LIBRARY STREAM F2 STREAM F3 STREAM',
  });
  expect(printer.received).toHaveLength(2);
  expect(events(listed(site)[3])).toBe('received held retried done');
  expect(JSON.parse(fs.readFileSync(path.join(site.state, 'state.json'))).version).toBe(2);
});
