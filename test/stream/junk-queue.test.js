const { seeded } = require('../support/random');
const { pagesprint } = require('../support/run');
const { newSite, rawJob, rawPrinter } = require('../support/spool');
const { esx, job } = require('../support/streams');

const random = seeded(1);
const NOISE = Buffer.from(Uint8Array.from({ length: 60_000 }, () => random(256)));
const lines = (count) => job(`${'LINE '.repeat(12)}\r\n`.repeat(count));

test("junk after a good start sends no sheet, leaves no PDF and changes no queue's memory", async () => {
  const printer = await rawPrinter();
  const site = await newSite().start('--raw', 0, '--printer', printer.uri);
  await rawJob(site.ports.raw, job(esx(0x04, 0x01, 33), lines(1200), NOISE));
  await rawJob(site.ports.raw, lines(40));
  expect(await site.finished(2)).toMatchObject([
    { state: 'failed', reason: expect.stringContaining('not a print job'), warnings: [] },
    { state: 'done', pages: 1 },
  ]);
  expect([printer.received.length, site.outputs().length]).toEqual([1, 1]);
  const report = JSON.parse(pagesprint(['survey', '--state', site.state, '--json']).stdout);
  expect(report).toMatchObject({ jobs: 2, understood: 1, failed: 1, pages: 1 });
});
