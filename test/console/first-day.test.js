// The path of docs/quickstart.ja.md, in Japanese, with no shell and no JSON. SCREENSHOTS=DIR keeps a picture of each step.
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { ROOT } = require('../support/run');
const { newSite, page, rawPrinter, textOf } = require('../support/spool');
const { until } = require('../support/service');
const { esx, job } = require('../support/streams');
const { downloaded, openTab, pictureIn, pointsOn } = require('./browser');

jest.setTimeout(240_000);

const example = (name) => path.join(ROOT, 'examples', name);
const inBrowser = needs('chromium', 'pdftotext');

async function openOffice(site, link) {
  const opened = await openTab(site, { hash: link.slice(site.ready.web.length), locale: 'ja-JP' });
  const { SCREENSHOTS } = process.env;
  async function shoot(name) {
    if (!SCREENSHOTS) return;
    await opened.tab.locator('#toast').waitFor({ state: 'hidden' });
    await opened.tab.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`) });
  }
  const field = (label) => opened.tab.getByLabel(label, { exact: true }).filter({ visible: true });
  return { ...opened, shoot, field };
}

inBrowser("an empty folder leads to one customer's PDF, on its form", async () => {
  const site = newSite();
  const { tab, sees, press, shoot, field } = await openOffice(site, await site.serve(['--lang', 'ja']));
  await sees('最初のキューを作りましょう');
  await field('キューの名前').fill('請求書');
  await field('プリンター').fill('事務所の プリンター');
  await press('キューを作る');
  await sees('プリンター の値', '[data-field=printer]');
  await shoot('queue');
  await field('プリンター').clear();
  await press('キューを作る');
  await sees('PDF のみ');
  const watched = await tab.locator('#queue-inputs dd').innerText();
  await shoot('made');

  await press('フォームの登録・位置合わせ');
  await sees('フォームがまだありません');
  await tab.locator('#form-file').setInputFiles(example('bill-form.svg'));
  await sees('まだ使われていません', '#gallery');
  await tab.locator('.thumbnail img').waitFor();
  await shoot('form');
  await press('このキューで使う');
  await tab.locator('#gallery .notice').waitFor({ state: 'detached' });

  await press('ファイルを試す', 'nav');
  await tab.locator('#trial-file').setInputFiles(example('bills.prn'));
  await pictureIn(tab, '#trial');
  const at = await pointsOn(tab.locator('#trial .sheet'));
  for (const [name, kind, line, first, last] of [
    ['請求番号', 'text', 6, 62, 71],
    ['請求日', 'date', 7, 62, 71],
    ['取引先', 'text', 8, 7, 30],
    ['金額', 'amount', 24, 61, 72],
  ]) {
    await tab.mouse.move(...at(5.08 + (first - 1) * 2.54, 5.08 + (line - 0.9) * 4.233));
    await tab.mouse.down();
    await tab.mouse.move(...at(5.08 + last * 2.54, 5.08 + (line - 0.1) * 4.233));
    await tab.mouse.up();
    await tab.locator('#trial-fields input:focus').fill(name);
    await field('項目の種類').last().selectOption(kind);
    await sees(name, '.field-box');
    await pictureIn(tab, '#trial');
  }
  await tab.getByLabel('文書を分ける項目').selectOption('請求番号');
  for (const name of ['請求日', '取引先', '金額']) await press(`＋${name}`);
  await sees('20261215_有限会社青木工業_54000.pdf');
  await shoot('fields');
  expect(await tab.locator('body').innerText()).not.toMatch(/--[a-z]|\b(auto|off|shift_jis)\b/);
  await press('このキューに適用');
  await sees('請求書 に適用しました');

  await press('ユーザー', 'nav');
  await press('ユーザーを追加');
  await field('ユーザー名').fill('経理');
  for (const label of ['新しいパスワード（8 文字以上）', '確認のためもう一度'])
    await field(label).fill('きょうは晴れです');
  await shoot('user');
  await press('保存', 'dialog');
  await sees('ログイン', '#sign-in');
  await field('ユーザー名').fill('経理');
  await field('パスワード').fill('きょうは晴れです');
  await tab.keyboard.press('Enter');

  // As Explorer would.
  fs.copyFileSync(example('bills.prn'), path.join(watched, '12月分.prn'));
  await press('文書', 'nav');
  await sees('126,900');
  await shoot('documents');
  await field('金額（から）').fill('五万');
  await sees('範囲に使えません', '#documents .refused');
  await field('金額（から）').fill('５０，０００');
  await field('請求日（まで）').fill('2026-12-15');
  await tab.locator('#documents tbody tr:only-child', { hasText: '青木工業' }).waitFor();
  const pdf = await downloaded(tab, () => press('PDF を保存'));
  expect(textOf(pdf)).toMatch(/^請 ?求 ?書 .*B-1002 .*有限会社青木工業 御中 .*合計 54,000$/);
  const archived = path.join(site.home, 'pdf/請求書/20261215_有限会社青木工業_54000.pdf');
  expect(fs.readFileSync(pdf)).toEqual(fs.readFileSync(archived));
  const csv = fs.readFileSync(await downloaded(tab, () => press('CSV に書き出す')), 'utf8');
  expect(csv.split('\r\n').slice(1)).toEqual([
    expect.stringContaining(',1,B-1002,20261215,有限会社青木工業,54000,'),
    '',
  ]);

  await press('無効にする…');
  await field('理由').fill('二重に発行');
  await press('無効にする', 'dialog');
  await sees('該当する文書はありません');
  await field('無効にした文書を表示する').check();
  await sees('経理: 二重に発行');
  await shoot('void');

  await press('ジョブ', 'nav');
  await tab.locator('#search').fill('みなと');
  await tab.locator('#job .viewer:not([aria-busy]) mark').waitFor();
  await shoot('hit');
  fs.rmSync(path.join(site.home, 'pdf/請求書/20261220_みなと運輸株式会社_126900.pdf'));
  expect(textOf(await downloaded(tab, () => press('PDF を保存')))).toMatch(/^(?!.*(山田|青木)).*みなと運輸.*126,900$/);
  await sees('写しを保存しました');

  await press('文書を無効にする…');
  await press('無効にする', 'dialog');
  await sees('表示中の文書は無効です');

  await press('キュー', 'nav');
  await press('フォルダー・プリンターの設定');
  await press('キューの名前を変える');
  await field('キューの名前').fill('月末請求');
  await tab.keyboard.press('Enter');
  await sees('月末請求', '#queue h2');

  await press('操作記録', 'nav');
  await sees('文書を無効化');
  await shoot('audit');
  await press('経理', 'header');
  await field('現在のパスワード').fill('きのうは雨でした');
  for (const label of ['新しいパスワード（8 文字以上）', '確認のためもう一度'])
    await field(label).fill('tomorrow is fine');
  await press('保存', 'dialog');
  await sees('現在のパスワードが違います', 'dialog .refused');
  await field('現在のパスワード').fill('きょうは晴れです');
  await press('保存', 'dialog');
  await sees('ログイン', '#sign-in');
});

inBrowser('advice is a button in Japanese, and a queue of flags is read-only', async () => {
  const site = await newSite().start('--web', 0, '--paper', 'A4');
  const { tab, sees, press, shoot } = await openOffice(site, site.ready.web);
  site.drop('wide.prn', job(esx(0x62, 0, 1), page('0123456789'.repeat(11))));
  await sees('折り返しました');
  await tab.locator('#job summary').first().click();
  await shoot('advice');
  expect(await tab.locator('#job').innerText()).not.toMatch(/--[a-z]|[A-Za-z]+ [a-z]{3}/);
  await press('「文字ピッチ (cpi): 15」を試す');
  await pictureIn(tab, '#trial');
  expect(await tab.locator('#trial-report').innerText()).not.toContain('折り返し');
  expect(await tab.locator('#config-text').inputValue()).toBe('"cpi": 15');
  expect(await tab.getByText('このキューに適用').count()).toBe(0);

  await press('キュー', 'nav');
  await press('フォルダー・プリンターの設定');
  await sees('読み取り専用です', '#edit');
  expect(await tab.locator('#edit :is(input, select, button):enabled').count()).toBe(0);
});

inBrowser("a printer's language and trays are offered once it is set, and its test page prints", async () => {
  const [site, printer] = [newSite(), await rawPrinter()];
  const { tab, sees, press, shoot, field } = await openOffice(site, await site.serve(['--lang', 'ja']));
  await field('キューの名前').fill('伝票');
  const group = tab.locator('summary', { hasText: 'プリンターの言語と給紙トレイ' });
  expect(await group.count()).toBe(0);
  await field('プリンター').fill(printer.uri);
  await group.click();
  await tab.locator('[data-field=printerLanguage] select').selectOption({ label: 'ESC/P（ドットプリンター）' });
  await field('給紙トレイ').fill('tray-2');
  await press('キューを作る');
  await sees('「給紙トレイ」を反映できません', '[data-field=printerLanguage]');
  await shoot('language');
  await field('給紙トレイ').clear();
  await press('キューを作る');
  await sees('ESC/P（ドットプリンター）', '#queue');
  await shoot('impact');
  await press('テストページを印刷');
  await until(() => printer.received.length === 1);
  expect(printer.received[0].toString('latin1', 0, 2)).toBe('\x1b@');
});

inBrowser('a printer of Windows is chosen from a list, which shows its trays and its trouble', async () => {
  const site = newSite();
  const { tab, sees, shoot, field } = await openOffice(site, await site.serve(['--lang', 'ja']));
  expect(await tab.getByText('Windows に登録').count()).toBe(0);
  const problem = { en: 'it has no paper', ja: '用紙がありません' };
  const json = [{ uri: 'windows:経理 <2階>', trays: ['トレイ1', '手差し'], problem }];
  await tab.route('**/api/printers*', (route) => route.fulfill({ json }));
  await tab.reload();
  await tab.getByLabel('Windows に登録されているプリンター').selectOption({ label: '経理 <2階>' });
  await sees('トレイ1, 手差し');
  await sees('用紙がありません');
  expect(await field('プリンター').inputValue()).toBe('windows:経理 <2階>');
  await shoot('windows-printer');
});
