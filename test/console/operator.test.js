// A month's end from the console, in Japanese. The tests share one service, and each has a queue of its own.
const fs = require('node:fs');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { freePort, page, rawPrinter, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { openTab } = require('./browser');
const { Office } = require('./office');

jest.setTimeout(180_000);

const inBrowser = needs('chromium', 'pdftotext');
const office = new Office();
const ports = {};
let queues;

beforeAll(async () => {
  for (const name of ['web', 'held', 'paused', 'away', 'spare', 'host']) ports[name] = await freePort();
  const printer = (name) => `socket://127.0.0.1:${ports[name]}`;
  queues = {
    held: { printer: printer('held'), holdOver: 2 },
    paused: { printer: printer('paused') },
    away: { printer: printer('away') },
    spare: { printer: printer('spare') },
    archive: {},
  };
  office.configure(queues, { web: ports.web });
  await office.open();
});
afterAll(() => office.stop('SIGKILL'));

const inJapanese = (hash, options) => openTab(office, { hash, locale: 'ja-JP', ...options });
const pages = (...texts) => job(texts.map(page));
const printed = ({ received }) => received.map((bytes) => textOf(saved('printed.pdf', bytes)));

async function tick(tab, ...ids) {
  for (const id of ids) await tab.getByLabel(`ジョブ ${id} を選択`).check();
}

inBrowser('long jobs wait for release, and failed ones are retried and dismissed, several at once', async () => {
  const printer = await rawPrinter({ port: ports.held });
  const long = [];
  for (const name of ['A', 'B']) long.push(await office.send('held', `${name}.prn`, pages(name, name, name), 'held'));
  const failed = [];
  for (const name of ['x.ps', 'y.ps']) failed.push(await office.send('held', name, '%!PS-Adobe-3.0\n', 'failed'));
  const { tab, sees, press, questions, refuseNext } = await inJapanese(`#jobs/${long[0]}`);
  await sees('要確認 4 件');
  await sees('ページ数が多いため', '#job');

  await tick(tab, ...long, ...failed);
  refuseNext();
  await press('印刷を許可', '#ticked');
  expect([questions, printer.received]).toEqual([[expect.stringContaining('6 ページ')], []]);
  await press('印刷を許可', '#ticked');
  await office.reaches('done', ...long);
  expect(printed(printer)).toEqual(['A A A', 'B B B']);
  await sees('印刷を許可', '#job .history');

  await press('再試行', '#ticked');
  await sees(`ジョブ ${failed.join(', ')} を再試行します`);
  await office.reaches('failed', ...failed);
  await until(async () => (await tab.locator('#job-rows .badge.failed').count()) === 2);
  await press('確認済みにする', '#ticked');
  await office.reaches('dismissed', ...failed);
  await sees('稼働中', 'header');
  await press('x.ps');
  await sees('データは保存されています', '#job');
  expect(await tab.locator('#job .history li > div').allInnerTexts()).toEqual(
    ['受信', '失敗', '再試行', '失敗', '確認済み'].map((event) => expect.stringContaining(event)),
  );
});

inBrowser('a paused queue prints only a test page, stays paused over a kill, and goes on when resumed', async () => {
  const printer = await rawPrinter({ port: ports.paused });
  const { tab, sees, press } = await inJapanese('#queues/paused');
  await sees(`socket://127.0.0.1:${ports.paused}`, '#queue');
  await press('一時停止', '#queue-actions');
  await sees('キュー paused は一時停止中です', '#problems');
  const id = await office.send('paused', 'waits.prn', page('WAITS'), 'paused');

  await office.stop('SIGKILL');
  await sees('サービスに接続できません');
  await office.open();
  await sees('キュー paused は一時停止中です', '#problems');
  await press('テストページを印刷');
  await office.reaches('done', id + 1);
  expect(printed(printer)).toEqual([expect.not.stringContaining('WAITS')]);
  await press('再開する');
  await office.reaches('done', id);
  expect(printed(printer)[1]).toBe('WAITS');
  await tab.locator('#problems li').waitFor({ state: 'detached' });
  await sees('再開', '#queue-history');
});

inBrowser('an outage names its queue, and its jobs are cancelled and some pages sent elsewhere', async () => {
  const spare = await rawPrinter({ port: ports.spare });
  const first = await office.send('away', 'jam.prn', pages('ONE', 'TWO', 'THREE', 'FOUR'), 'printing');
  const second = await office.send('away', 'next.prn', page('NEXT'), 'printing');
  const { tab, sees, press } = await inJapanese(`#jobs/${first}`);
  await sees(/キュー.*away/, '#problems');
  await tick(tab, first, second);
  await press('取り消す', '#ticked');
  await office.reaches('cancelled', first, second);
  await sees('このジョブは取り消されました');
  expect(await tab.locator('#job .notice .message').innerText()).toMatch(/[ぁ-ん]/);

  const reprint = async (range) => {
    await press('指定して再印刷…', '#job');
    await tab.getByLabel('出力先のキュー').selectOption('spare');
    await tab.getByLabel('印刷するページ').fill(range);
    await tab.keyboard.press('Enter');
  };
  await reprint('3-2');
  await sees(`ジョブ ${first}:`, '#refusals');
  await tab.keyboard.press('Escape');
  await reprint('２ー３');
  await office.reaches('done', second + 1);
  expect(printed(spare)).toEqual(['TWO THREE']);
  await sees(`${first} の再印刷`, '#job-rows');
  await press(`ジョブ ${second + 1} として再印刷`, '#job');
  await sees('2-3 ページ · 出力先 spare');

  const third = await office.send('away', 'moved.prn', page('MOVED'), 'printing');
  await tick(tab, third);
  await press('別のキューへ…', '#ticked');
  await tab.getByLabel('移動先のキュー').selectOption('spare');
  await press('移動する');
  await office.reaches('done', third);
  expect(printed(spare)).toEqual(['TWO THREE', 'MOVED']);
});

inBrowser("a queue's page shows what the printer remembers, and a reset clears it", async () => {
  const fifteenCpi = esx(0x02, 0x4b);
  await office.send('archive', 'form.prn', job(registerForm(0x21, 'FORM'), fifteenCpi, page('DATA')));
  const { tab, sees, press } = await inJapanese('#queues/archive');
  const memory = tab.locator('#queue-memory');
  await sees('21', '#queue-memory');
  expect(await memory.innerText()).toMatch(/文字ピッチ \(cpi\)\s+15/);
  await sees('ジョブが登録したもの', '#queue-forms');
  await press('リセット');
  await sees('設定どおり');
  expect(await memory.innerText()).not.toContain('21');
});

inBrowser("a bad config is refused, a good one is taken, and a fresh reprint uses today's settings", async () => {
  const id = await office.send('archive', 'twice.prn', pages('BANNER', 'BODY'));
  const { tab, sees, press } = await inJapanese('#queues/archive');
  office.configure({ ...queues, archive: { paper: 'A44' } }, { web: ports.web });
  await press('設定ファイルを読み直す');
  await sees('これまでの設定のまま');
  await sees('A44', '#reload-notes');
  const added = { session: `tn5250://127.0.0.1:${ports.host}/PRT01` };
  office.configure({ ...queues, archive: { skipMatching: 'BANNER' }, added }, { web: ports.web });
  await press('設定ファイルを読み直す');
  await sees('added', '#queue-list');
  await sees('BANNER', '#queue-settings');
  await press('added', '#queue-list');
  await sees(added.session, '#queue-inputs');
  await sees('再接続待ち', '#queue-inputs');

  await press('ジョブ', 'nav');
  await press('指定して再印刷…', '#job');
  await tab.getByLabel('現在の設定とフォームを使う').check();
  await press('再印刷する');
  const [{ pdf }] = await office.reaches('done', id + 1);
  expect(textOf(pdf)).toBe('BODY');
});

inBrowser('a long job shows its progress, and can be stopped', async () => {
  const { tab, sees, press } = await inJapanese('#jobs');
  office.drop('archive/runaway.prn', job(Array(200_000).fill(page('A LINE OF A LEDGER\r\n'.repeat(8)))));
  await press('runaway.prn', '#job-rows');
  await sees(/変換中 \d+% · [\d,]+ ページ/, '#job');
  expect(await tab.locator('#job-rows tr[aria-current] progress').count()).toBe(1);
  await press('取り消す', '#job');
  await sees('このジョブは取り消されました');
  expect(fs.readdirSync(office.out).filter((name) => name.includes('runaway'))).toEqual([]);
});

inBrowser("a telephone's screen holds the list, whose days are the operator's own", async () => {
  const id = await office.send('archive', `${'とても長い名前'.repeat(8)}.prn`, job(esx(0x77, 1), page('NARROW')));
  const [{ received }] = await office.reaches('done', id);
  // The first of these zones in which the job did not arrive on the day that it did in UTC.
  const dayIn = (timeZone, days = 0) =>
    new Date(Date.parse(received) + days * 864e5).toLocaleDateString('sv', { timeZone });
  const timezoneId = ['Etc/GMT-14', 'Etc/GMT+12'].find((zone) => dayIn(zone) !== dayIn('UTC'));
  const { tab, sees, press } = await inJapanese('', { viewport: { width: 390, height: 800 }, timezoneId });
  const row = tab.locator('#job-rows tr', { hasText: 'とても長い名前' });
  const { x, width } = await row.locator('.badge.done').boundingBox();
  expect(x + width).toBeLessThanOrEqual(390);
  expect(await tab.evaluate('document.documentElement.scrollWidth')).toBe(390);
  expect(await row.innerText()).toContain('archive');

  await tab.getByLabel('受信日（から）').fill(dayIn(timezoneId, 1));
  await row.waitFor({ state: 'detached' });
  await tab.getByLabel('受信日（から）').fill(dayIn(timezoneId));
  await row.waitFor();
  await tab.getByLabel('受信日（まで）').fill(dayIn(timezoneId, -1));
  await sees('該当するジョブはありません');
  await tab.getByLabel('受信日（まで）').fill(dayIn(timezoneId));

  await row.getByRole('link').press('Enter');
  await sees(/ESX 77.*[ぁ-ん]|[ぁ-ん].*ESX 77/, '#job');
  await press('‹ ジョブ一覧');
  await row.waitFor();
});
