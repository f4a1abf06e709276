// --printer-language over each transport and in a queue, and the job's own bytes.
const fs = require('node:fs');
const { openPrinter } = require('../../dist/printers/open-printer');
const { command } = require('../spool/operator-helpers');
const { cupsServer, ippPrinter } = require('../support/cups');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { jobsCommand, lpdJob, newSite, page, rawPrinter, registerForm, textOf } = require('../support/spool');
const { block, esx, hex, job } = require('../support/streams');
const { render, renderWith, sentFor } = require('./render');

const ORIGINAL = ['--printer-language', 'original'];
const ODD = job(block(esx(0x02, 0x3c)), '請求', hex('1B 7E EE 00 01 FF 00'), page('A'));

test('original is the same bytes, once for each copy, whatever they mean', async () => {
  expect(await sentFor(ODD, ...ORIGINAL, '--copies', '2')).toMatchObject({
    status: 0,
    stderr: '',
    received: [ODD, ODD],
  });
});

test.each([
  ['--pages 2', '--pages'],
  ['--reduce A4 --shift 1,1 --duplex long-edge', '--duplex, --reduce, --shift'],
  ['--overlay 01 --tray a', '--tray, --overlay'],
  ['--print-forms', '--print-forms'],
])('original refuses %s by name', async (flags, names) => {
  const stderr = `pagesprint: --printer-language original cannot honour ${names}\n`;
  expect(await sentFor(ODD, ...ORIGINAL, ...flags.split(' '))).toMatchObject({ status: 2, stderr, received: [] });
});

needs('pdftotext')(
  'a queue passes on each original, also one that only registers a form, and keeps the archive',
  async () => {
    const printer = await rawPrinter();
    const site = await newSite().start('--lpd', 0, '--printer', printer.uri, ...ORIGINAL);
    const jobs = [registerForm(1, 'FORM'), job(esx(0x62, 0x10, 1), page('DATA'))];
    for (const bytes of jobs) await lpdJob(site.ports.lpd, 'a', bytes);
    expect(await site.finished(2)).toMatchObject([{ state: 'done' }, { state: 'done' }]);
    expect(printer.received).toEqual(jobs);
    expect(site.outputs().map((name) => textOf(`${site.out}/${name}`))).toEqual(['DATA FORM']);
    expect(jobsCommand(site, 'reprint', 2, '--pages', 1).stderr).toMatch(/original cannot honour --pages/);
  },
);

needs('pdftotext')("an impact printer gets no form, and the archive's PDF does", async () => {
  const printer = await rawPrinter();
  const site = await newSite().start('--lpd', 0, '--printer', printer.uri, '--printer-language', '5577');
  await lpdJob(site.ports.lpd, 'a', job(registerForm(1, 'FORM'), esx(0x62, 0x10, 1), page('DATA')));
  await site.reaches('done', 1);
  expect(printer.received).toEqual((await sentFor(page('DATA'), '--printer-language', '5577')).received);
  expect(textOf(`${site.out}/a.pdf`)).toBe('DATA FORM');
});

test.each([
  ['pdf', '%PDF'],
  ['pwg', 'RaS2'],
  ['escp', '\x1b@'],
  ['5577', '\x1b~\x01\0\0\x1b~\x02'],
  ['original', '\r\n\r\n     TEST PAGE'],
])('the test page prints in %s', async (language, start) => {
  const printer = await rawPrinter();
  const site = await newSite().start('--printer', printer.uri, '--printer-language', language, '--paper', '10x5.5in');
  await command(site, 'queue', 'test-page', 'default');
  expect(await site.finished(1)).toMatchObject([{ state: 'done', warnings: [] }]);
  expect(printer.received.map((sent) => sent.toString('latin1', 0, start.length))).toEqual([start]);
});

test('raster that is cut off may have been printed, which a PDF cannot', async () => {
  const { uri } = await rawPrinter({ behave: (socket) => socket.once('data', () => socket.destroy()).resume() });
  const file = saved('large', Buffer.alloc(40 << 20));
  const outcomeOf = (language) =>
    openPrinter(uri, { timeoutMs: 20_000 })
      .send({ file, language }, { copies: 1, beforeSending() {} })
      .catch(({ outcome }) => outcome);
  expect(await Promise.all(['pdf', 'pwg', 'escp', '5577', 'original'].map(outcomeOf))).toEqual([
    'away',
    ...Array(4).fill('unknown'),
  ]);
});

needs('cupsd', 'lp', 'dbus-daemon').each(['lp', 'ipp'])('ESC/P passes through cupsd by %s unchanged', async (way) => {
  const device = await rawPrinter();
  const { uri, env } = await cupsServer(device.uri, ['*PPD-Adobe: "4.3"']);
  const escp = ['--printer-language', 'escp'];
  const result = await renderWith(env, page('A'), '--printer', way === 'lp' ? 'lp:office' : uri, ...escp);
  expect(result).toEqual({ status: 0, stderr: '' });
  await until(() => device.received.length === 1);
  expect(device.received).toEqual((await sentFor(page('A'), ...escp)).received);
});

needs('ippeveprinter', 'dbus-daemon')('over IPP the language is the one asked for, or is refused by name', async () => {
  const both = await ippPrinter(['-f', 'application/pdf,image/pwg-raster']);
  await render(page('A'), '--printer', both.uri, '--printer-language', 'pwg');
  expect(fs.readFileSync((await both.jobs(1))[0].file, 'latin1').slice(0, 4)).toBe('RaS2');
  const raster = await ippPrinter(['-f', 'image/pwg-raster']);
  const { status, stderr } = await render(page('A'), '--printer', raster.uri, '--printer-language', 'pdf');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/does not take --printer-language pdf, only .*pwg/)]);
});
