// Each page from its tray, over PJL, IPP and lp.
const fs = require('node:fs');
const { long, scsJob } = require('../scs/host');
const { cupsServer, ippPrinter } = require('../support/cups');
const { needs, shared } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { lpdJob, newSite, page, rawPrinter, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { render, renderWith, sentFor } = require('./render');

const tray = (number) => esx(0x46, 0, 0, number, 0, 0);
const LETTER = job(tray(2), page('HEAD'), tray(1), page('BODY'), page('END'));
const withPoppler = needs('pdftotext');

/** Each job that a raw port gets, as its tray and its text. */
async function byPjl(bytes, ...flags) {
  const { received, stderr } = await sentFor(bytes, ...flags);
  const trayOf = (sent) => /^@PJL SET MEDIASOURCE=(.*)\r$/m.exec(sent.toString('latin1'))?.[1] ?? 'usual';
  const pdfIn = (sent) => saved('a.pdf', sent.subarray(sent.indexOf('%PDF')));
  return { jobs: received.map((sent) => `${trayOf(sent)}: ${textOf(pdfIn(sent))}`), stderr };
}

withPoppler.each([
  ['mapped numbers', LETTER, '--trays 1=TRAY1,2=MPTRAY', ['MPTRAY: HEAD', 'TRAY1: BODY END']],
  [
    "the queue's tray",
    job(page('A'), tray(1), page('B'), tray(0xfe), page('C')),
    '--tray T3 --trays 1=T1',
    ['T3: A', 'T1: B', 'T3: C'],
  ],
  ['auto', LETTER, '--tray T3 --trays 1=auto,2=T2', ['T2: HEAD', 'usual: BODY END']],
  ['a change inside a page', job('A', tray(2), page('B'), page('C')), '--trays 2=T2', ['usual: AB', 'T2: C']],
  ["IBM i's usual drawer", scsJob(long('D248', 0, 0, 1, 1), 'A'), '--input-format scs --tray T3', ['T3: A']],
  [
    'the parts of a set',
    job(registerForm(1, 'WHITE'), registerForm(2, 'PINK'), tray(2), page('A'), page('B')),
    '--parts 01,02 --part-trays T1,T3',
    ['T1: A WHITE', 'T3: A PINK', 'T1: B WHITE', 'T3: B PINK'],
  ],
])('PJL: %s', async (_, bytes, flags, jobs) => {
  expect(await byPjl(bytes, ...flags.split(' '))).toEqual({ jobs, stderr: '' });
});

needs('pdftotext', 'shared')('drawer.scs takes each page from its drawer', async () => {
  const { jobs } = await byPjl(fs.readFileSync(shared('faults/drawer.scs')), '--trays', '1=TRAY1,2=TRAY2');
  expect(jobs).toEqual([expect.stringMatching(/^TRAY2: ./), expect.stringMatching(/^TRAY1: ./)]);
});

withPoppler('a tray that is not mapped is reported when printing, and not in a PDF', async () => {
  expect(await byPjl(LETTER, '--trays', '1=T1')).toEqual({
    jobs: ['usual: HEAD', 'T1: BODY END'],
    stderr: expect.stringMatching(/^.*asks for tray 2, which --trays does not map.*\n$/),
  });
  expect((await sentFor(LETTER, '--printer-language', 'escp')).stderr).toMatch(/--trays 2=auto accepts that/);
  expect(await render(LETTER, '-o', saved('a.pdf', ''))).toEqual({ status: 0, stderr: '' });
});

test.each([
  [['--tray', 'a\r\n@PJL'], /--tray must be a name/],
  [['--trays', '1=a b=c'], /--trays must be a name such as tray-2, .* unless a Windows driver/],
  [['--trays', '1=a,1=b'], /each number once/],
  [['--trays', 'tray-2'], /1=tray-2,2=manual/],
  [['--parts', '01,02', '--part-trays', 'a'], /has 1 for 2/],
  [['--printer-language', 'escp', '--tray', 'a', '--duplex', 'long-edge'], /escp cannot honour --tray, --duplex/],
  [['--printer-language', 'pwg', '--trays', '1=a'], /pwg cannot honour --trays/],
])('%j is refused', async (flags, message) => {
  expect(await sentFor(LETTER, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
    received: [],
  });
});

needs(
  'ippeveprinter',
  'dbus-daemon',
  'pdftotext',
)('ippeveprinter takes a tray, and one that it lacks is reported', async () => {
  const printer = await ippPrinter(['-f', 'application/pdf']);
  const site = await newSite().start('--lpd', 0, '--printer', printer.uri, '--trays', '1=tray-9,2=by-pass-tray');
  await lpdJob(site.ports.lpd, 'letter', LETTER);
  expect((await printer.jobs(2)).map(({ media, media_col: column, file }) => [media, column, textOf(file)])).toEqual([
    [undefined, '{media-size={x-dimension=21000 y-dimension=29700} media-source=by-pass-tray}', 'HEAD'],
    ['iso_a4_210x297mm', undefined, 'BODY END'],
  ]);
  const [{ state, warnings }] = await site.finished(1);
  expect([state, warnings]).toMatchObject([
    'done',
    [{ message: expect.stringMatching(/no tray tray-9.*by-pass-tray/) }],
  ]);
});

const DRIVER = '/usr/share/ppd/cupsfilters/Ricoh-PDF_Printer-PDF.ppd';
const withCups = needs('cupsd', 'lp', 'lpoptions', 'ipptool', 'dbus-daemon', DRIVER);

withCups('lp has the driver select the tray, and reports one that the driver lacks', async () => {
  const device = await rawPrinter();
  const { env } = await cupsServer(device.uri, [fs.readFileSync(DRIVER, 'utf8')]);
  const { stderr } = await renderWith(env, LETTER, '--printer', 'lp:office', '--trays', '1=manual,2=2-tray');
  expect(stderr).toMatch(/^.*no tray manual.*MultiTray, 1Tray, 2Tray.*\n$/);
  await until(() => device.received.length === 2);
  expect(device.received.map((sent) => /SET TRAY = (\w+)/.exec(sent)[1])).toEqual(['Tray2', 'ALL']);
});

withCups('a queue with no driver is asked for the tray, with a warning', async () => {
  const { env, attributesOf } = await cupsServer((await rawPrinter()).uri);
  const { stderr } = await renderWith(env, page('A'), '--printer', 'lp:office', '--tray', 'tray-2');
  expect(stderr).toMatch(/may have ignored tray tray-2/);
  expect(attributesOf(1)).toMatch(/media-source .* = tray-2/);
});
