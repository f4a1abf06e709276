const http = require('node:http');
const { buffer } = require('node:stream/consumers');
const ipp = require('@sealsystems/ipp');
const { openPrinter } = require('../../dist/printers/open-printer');
const { render } = require('../printers/render');
const { cupsServer, ippPrinter } = require('../support/cups');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { until } = require('../support/service');
const { freePort, jobsCommand, listening, lpdJob, newSite, page, rawPrinter, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');

const [A4, B4] = [0x13, 0x12].map((tray) => esx(0x46, 0, 0, tray, 0, 0));
const SHORT_EDGE = esx(0x3b, 0, 0, 0, 2);
const MIXED = job(A4, page('ONE'), page('TWO'), B4, SHORT_EDGE, page('THREE'));
const TAKES_PDF = ['-2', '-f', 'application/pdf'];

const printed = ({ received }) => received.map((pdf) => textOf(saved('printed.pdf', pdf)));
const withIppPrinter = needs('ippeveprinter', 'dbus-daemon', 'pdftotext', 'pdfinfo');

async function startWith(uri, ...flags) {
  const site = await newSite().start('--lpd', 0, '--printer', uri, ...flags);
  return Object.assign(site, { send: (name, bytes = page(name)) => lpdJob(site.ports.lpd, name, bytes) });
}

describe('IPP', () => {
  withIppPrinter('jobs wait for a printer that is off, and then print in order, large before small', async () => {
    const port = await freePort();
    const site = await startWith(`ipp://127.0.0.1:${port}/ipp/print`, '--copies', 2, '--duplex', 'long-edge');
    await site.send('大', job(Array(300).fill(page('LARGE'))));
    await site.send('small');
    await site.hears(/cannot reach .*refused/);
    await until(() => site.outputs().includes('small.pdf'));
    expect(jobsCommand(site, 'list').stdout).toMatch(/printing .*大.*\n +cannot reach/);
    const jobs = await (await ippPrinter(TAKES_PDF, port)).jobs(2);
    const asked = { copies: '2', sides: 'two-sided-long-edge', media: 'iso_a4_210x297mm' };
    expect(jobs).toMatchObject([
      { job_name: '大', ...asked },
      { job_name: 'small', ...asked },
    ]);
    expect(textOf(jobs[1].file)).toBe('small');
    expect(await site.finished(2)).toMatchObject([{ state: 'done' }, { state: 'done' }]);
  });

  withIppPrinter('paper that the printer lacks is fitted, with a warning', async () => {
    const printer = await ippPrinter(['-f', 'application/pdf']);
    const site = await startWith(printer.uri);
    await site.send('mixed', MIXED);
    const jobs = await printer.jobs(2);
    expect(jobs.map(({ media, file }) => [media, textOf(file)])).toEqual([
      ['iso_a4_210x297mm', 'ONE TWO'],
      ['na_letter_8.5x11in', 'THREE'],
    ]);
    expect(tool('pdfinfo', [jobs[1].file]).toString()).toMatch(/612 x 792/);
    expect((await site.finished(1))[0].warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/both sides/),
      expect.stringMatching(/no B4 paper.*Letter/),
    ]);
  });

  withIppPrinter('render prints over ipps once the certificate is trusted by its fingerprint', async () => {
    const printer = await ippPrinter(TAKES_PDF);
    const uri = printer.uri.replace('ipp:', 'ipps:');
    const { status, stderr } = await render(page('A'), '--printer', uri);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*not trusted.*#sha256=\w{64}\n$/)]);
    expect((await render(page('B'), '--printer', `${uri}#sha256=${'0'.repeat(64)}`)).stderr).toMatch(
      /another fingerprint/,
    );
    expect(await render(page('C'), '--printer', uri + /#.*/.exec(stderr)[0])).toEqual({ status: 0, stderr: '' });
    expect((await printer.jobs(1)).map(({ file }) => textOf(file))).toEqual(['C']);
  });

  withIppPrinter('a printer that takes no PDF gets PWG raster, once for each copy', async () => {
    const printer = await ippPrinter(['-f', 'image/pwg-raster']);
    const site = await startWith(printer.uri, '--copies', 2);
    await site.send('a');
    const jobs = await printer.jobs(2);
    expect(jobs.map(({ file }) => tool('head', ['-c', '13', file]).toString())).toEqual(Array(2).fill('RaS2PwgRaster'));
  });

  /** `answers` are for Print-Job in turn: a status, or a function that takes the response over. */
  async function scriptedPrinter(answers) {
    const names = [];
    const server = http.createServer(async (request, response) => {
      const message = ipp.parse(await buffer(request));
      const isJob = message.operation === 'Print-Job';
      if (isJob) names.push(message['operation-attributes-tag']['job-name']);
      const old = message.version === '1.1' ? undefined : 'server-error-version-not-supported';
      const answer = old ?? (isJob ? answers.shift() : undefined) ?? 'successful-ok';
      if (typeof answer === 'function') answer(response);
      else response.end(ipp.serialize({ version: '1.1', statusCode: answer, id: message.id }));
    });
    return { uri: `ipp://clerk:secret@127.0.0.1:${await listening(server)}/ipp`, names };
  }

  test('busy is tried again, a refusal is set aside, and silence after the job is held for the operator', async () => {
    const silent = () => {};
    const printer = await scriptedPrinter([
      'server-error-busy',
      undefined,
      'client-error-document-format-error',
      silent,
    ]);
    const site = await startWith(printer.uri, '--printer-timeout', 2);
    for (const name of ['busy', 'refused', 'silent', 'fine']) await site.send(name);
    expect((await site.finished(4)).map(({ state }) => state)).toEqual(['done', 'failed', 'held', 'done']);
    expect(site.logged(/job held/)).toMatchObject([{ reason: expect.stringMatching(/may have been printed/) }]);
    jobsCommand(site, 'retry', 3);
    expect((await site.finished(4))[2].state).toBe('done');
    expect(printer.names).toEqual(['busy', 'busy', 'refused', 'silent', 'fine', 'silent']);
    expect(site.outputs()).toHaveLength(4);
    expect(JSON.stringify(site.log)).not.toContain('secret');
  });
});

needs('cupsd', 'lp', 'ipptool', 'dbus-daemon', 'pdftotext').each(['lp', 'ipp'])(
  'through cupsd by %s, A4 and B4 in one job each get their paper and sides, in collated copies',
  async (way) => {
    const device = await rawPrinter();
    const cups = await cupsServer(device.uri);
    const site = newSite();
    const printer = way === 'lp' ? 'lp:office' : cups.uri;
    await site.run(['--lpd', 0, '--printer', printer, '--copies', 2], { env: cups.env });
    await lpdJob(site.ports.lpd, '$(echo x); "請求"', MIXED);
    await until(() => device.received.length === 4);
    expect(printed(device)).toEqual(['ONE TWO', 'THREE', 'ONE TWO', 'THREE']);
    expect(cups.attributesOf(1)).toMatch(/media .* = iso_a4_210x297mm/);
    for (const text of ['jis_b4_257x364mm', 'two-sided-short-edge', '$(echo x);'])
      expect(cups.attributesOf(2)).toContain(text);
  },
);

describe('socket', () => {
  needs('pdftotext')('render sends a bare PDF, and PJL only for copies or duplex', async () => {
    const printer = await rawPrinter();
    expect(await render(job(A4, page('A'), B4, page('B')), '--printer', printer.uri)).toEqual({
      status: 0,
      stderr: '',
    });
    expect([printer.received[0].toString('latin1', 0, 5), ...printed(printer)]).toEqual(['%PDF-', 'A B']);
    await render(job(B4, SHORT_EDGE, page('B')), '--printer', printer.uri, '--copies', '3');
    const settings = ['PAPER=JISB4', 'QTY=3', 'DUPLEX=ON', 'BINDING=SHORTEDGE'].map((text) => `@PJL SET ${text}\r\n`);
    const [before, , after] = printer.received[1].toString('latin1').split(/%PDF-|%%EOF\n/);
    expect([before, after]).toEqual([`\x1b%-12345X${settings.join('')}@PJL ENTER LANGUAGE=PDF\r\n`, '\x1b%-12345X']);
  });

  test('render names a printer that is off or is none', async () => {
    expect(await render(page('A'), '--printer', `socket://127.0.0.1:${await freePort()}`)).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^pagesprint: cannot reach socket:.*refused\n$/),
    });
    expect((await render(page('A'), '--printer', 'gopher://')).status).toBe(2);
  });

  needs('pdftotext')(
    'a printer that turns the connection away is tried again, and one that closes late is waited for',
    async () => {
      const behave = (socket, count) => count === 1 && socket.destroy();
      const printer = await rawPrinter({ behave, close: (socket) => setTimeout(() => socket.end(), 1000) });
      const site = await startWith(printer.uri);
      for (const name of ['A', 'B']) await site.send(name);
      expect(await site.finished(2)).toMatchObject([{ state: 'done' }, { state: 'done' }]);
      expect(printed(printer)).toEqual(['A', 'B']);
    },
  );

  test('a printer that hangs or resets with the whole job, or a kill meanwhile, holds the job', async () => {
    const closings = [
      () => {},
      (socket) => socket.resetAndDestroy(),
      () => site.stop('SIGKILL'),
      (socket) => socket.end(),
    ];
    const printer = await rawPrinter({ close: (socket) => closings.shift()(socket) });
    const site = await startWith(printer.uri, '--printer-timeout', 2);
    for (const name of ['hangs', 'resets', 'killed', 'fine']) await site.send(name);
    await site.ended;
    await site.start('--printer', printer.uri);
    expect((await site.finished(4)).map(({ state }) => state)).toEqual(['held', 'held', 'held', 'done']);
    expect(printer.received).toHaveLength(4);
  });

  test('a printer that hangs before it has the whole job may safely be tried again', async () => {
    const { uri } = await rawPrinter({ behave: () => true });
    const document = { file: saved('large.pdf', Buffer.alloc(40 << 20)), language: 'pdf' };
    const sending = openPrinter(uri, { timeoutMs: 500 }).send(document, { copies: 1, beforeSending() {} });
    await expect(sending).rejects.toMatchObject({ outcome: 'away', message: expect.stringMatching(/silent/) });
  });
});
