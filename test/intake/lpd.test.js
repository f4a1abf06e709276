const { decodeName } = require('../../dist/spool/intake/names');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { sleep } = require('../support/service');
const { lpdJob, newSite, page, sendLpd } = require('../support/spool');
const { job, sjis } = require('../support/streams');

const CUPS_LPD = '/usr/lib/cups/backend/lpd';
const control = (...lines) => ['cfA001host', `Hhost\nPclerk\n${lines.join('\n')}\n`];

async function announce(site, length) {
  const link = await sendLpd(site.ports.lpd, [control('ldfA001host')]);
  expect(await link.say(3, `${length} dfA001host\n`)).toBe(0);
  return link;
}

test('silence may be long before the first file, but inside a file it is never taken for the end', async () => {
  const site = await newSite().start('--lpd', 0, '--idle-timeout', 1, '--first-file-timeout', 5);
  const staysSilent = await sendLpd(site.ports.lpd, []);
  const transforms = await sendLpd(site.ports.lpd, [control('ldfA001host')]);
  const [pauses, neverBegins] = [await announce(site, 0), await announce(site, 0)];
  expect(await pauses.say('HALF')).toBe(1);
  expect(await neverBegins.answer()).toBe(1);
  await sleep(300);
  expect(await transforms.say(3, '5 dfA001host\n', 'LATE\f', 0)).toBe(0);
  expect(await site.finished(2)).toMatchObject([
    { state: 'failed', bytes: 4, reason: expect.stringMatching(/--idle-timeout.*incomplete/) },
    { state: 'done', bytes: 5 },
  ]);
  expect(await staysSilent.answer()).toBe(1);
  await site.hears(/silent for 5 s before its first file \(--first-file-timeout\)/);
});

test('a length that stands for "unknown" is read until the close, within the limit on size', async () => {
  const site = await newSite().start('--lpd', 0, '--max-job-bytes', 100);
  const lengths = [999_999_999_999, 125_899_906_843_000, 9_999_999_999, 2 ** 31 - 1, 2 ** 32 - 1];
  for (const length of lengths) {
    const { socket, answer } = await announce(site, length);
    socket.end(page('STREAM'));
    expect(await answer()).toBe(0);
  }
  expect(await (await announce(site, lengths[0])).say(Buffer.alloc(101, 'A'))).toBe(1);
  expect(await site.finished(5)).toMatchObject(lengths.map(() => ({ state: 'done', pages: 1 })));
});

needs(
  'rlpr',
  'pdftotext',
  CUPS_LPD,
)("rlpr -f is read as ASA, for that job alone; CUPS's stream is taken", async () => {
  const site = await newSite().start('--lpd', 0);
  const port = site.ports.lpd;
  expect(port).toBeGreaterThan(0);
  const listing = saved('list.txt', '1HEAD\n0BODY\n1NEXT\n');
  for (const flags of [['-f'], ['-f', '--send-data-first'], ['-l']]) {
    tool('rlpr', ['-N', '-H127.0.0.1', `--port=${port}`, '-PANY', ...flags, listing]);
  }
  const env = { DEVICE_URI: `lpd://127.0.0.1:${port}/default?mode=stream&reserve=none&snmp=false` };
  // A backend expects two channels besides the usual three, and ignores SIGTERM.
  const asCupsd = { env, stdio: Array(5).fill('pipe'), timeout: 30_000, killSignal: 'SIGKILL' };
  tool(CUPS_LPD, ['1', 'clerk', 'streamed', '1', ''], { ...asCupsd, input: page('CUPS') });
  const pagesOf = ({ pdf }) => tool('pdftotext', [pdf, '-']).toString().split('\f').slice(0, -1);
  const words = (await site.finished(4)).map((record) => pagesOf(record).map((text) => text.match(/\w+/g).join(' ')));
  expect(words).toEqual([['HEAD BODY', 'NEXT'], ['HEAD BODY', 'NEXT'], ['1HEAD 0BODY 1NEXT'], ['CUPS']]);
});

test('a job keeps its whole name, less a character that its sender cut in two', async () => {
  const site = await newSite().start('--lpd', 0);
  const cut = Buffer.from(`A${'請'.repeat(33)}`).subarray(0, 99);
  expect(await lpdJob(site.ports.lpd, 'HLQ.RPT.INV', page('A'))).toBe(true);
  await sendLpd(site.ports.lpd, [
    ['cfA001host', job('J', cut, '\nldfA001host\n')],
    ['dfA001host', page('B')],
  ]);
  expect((await site.finished(2)).map(({ name }) => name)).toEqual(['HLQ.RPT.INV', `A${'請'.repeat(32)}`]);
});

test.each([
  ['UTF-8 cut after one byte', Buffer.from('請求書').subarray(0, 7), '請求'],
  ['a four-byte character cut', Buffer.from('田𠮷').subarray(0, 6), '田'],
  ['ASCII up to the cut', Buffer.from(`${'A'.repeat(97)}書`).subarray(0, 99), 'A'.repeat(97)],
  ['Shift_JIS cut', sjis('請求書').subarray(0, 5), '請求'],
  ['Shift_JIS that looks like cut UTF-8', sjis('ﾃｽﾄ'), 'ﾃｽﾄ'],
])('names: %s', (_, bytes, name) => expect(decodeName(bytes)).toBe(name));
