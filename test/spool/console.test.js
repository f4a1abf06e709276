const path = require('node:path');
const { downloaded, dropFile, openTab, pictureIn } = require('../console/browser');
const { cardSvg, expectCard, greyOf } = require('../overlays/form-files');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { newSite, page, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');

jest.setTimeout(180_000);

const inBrowser = needs('chromium', 'pdftotext', 'pdftoppm', 'convert');

async function openConsole({ locale = 'en-GB', flags = [] } = {}) {
  const site = await newSite().start('--web', 0, ...flags);
  return { site, ...(await openTab(site, { locale })) };
}

inBrowser('jobs appear as they come, and can be searched, seen, downloaded and reprinted', async () => {
  const { site, tab, sees, press } = await openConsole();
  await sees('No jobs to show');
  site.drop('orders.prn', job(page('東京支店'), page('SECOND PAGE'), esx(0x77, 1)));
  await sees('A command was not understood');
  await sees('ESX 77');

  const first = await pictureIn(tab, '#job');
  await tab.getByLabel('Next page').click();
  expect((await pictureIn(tab, '#job')).equals(first)).toBe(false);
  expect(textOf(await downloaded(tab, () => press('Download PDF')))).toBe('東京支店 SECOND PAGE');

  const markup = '<img src=x onerror=alert(1)>.prn';
  site.drop(markup, page('<script>alert(2)</script>'));
  await sees(markup);
  expect(await tab.getByLabel('Page', { exact: true }).first().inputValue()).toBe('2');
  await tab.getByRole('searchbox').fill('東京');
  await tab.getByText(markup).waitFor({ state: 'detached' });

  await press('Reprint');
  await sees('The reprint is job 3');
  expect((await site.finished(3))[2]).toMatchObject({ state: 'done', reprintOf: 1, pages: 2 });

  await press('日本語');
  await sees('解釈できない命令があります');
  await site.stop();
  await sees('サービスに接続できません');
});

inBrowser('a failed job shows its reason, and is retried', async () => {
  const { site, sees, press } = await openConsole();
  site.drop('letter.ps', '%!PS-Adobe-3.0\n');
  await sees('This job failed');
  await sees('PostScript');
  await sees('Failed or held: 1');
  const [before] = await site.finished(1);
  await press('Retry');
  await sees('Job 1 will be tried again');
  await until(async () => (await site.finished(1))[0].finished > before.finished);
});

inBrowser('a dropped file is tried, in Japanese behind a token, and nothing is kept', async () => {
  const { site, tab, sees, press } = await openConsole({ locale: 'ja-JP', flags: ['--token', '合言葉'] });
  await tab.getByLabel('トークン').fill('違う');
  await tab.keyboard.press('Enter');
  await sees('トークンが違います');
  await tab.getByLabel('トークン').fill('合言葉');
  await tab.keyboard.press('Enter');
  await sees('稼働中');

  await dropFile(tab, '試し.prn', job(esx(0x62, 0, 7), page('見積書')));
  await sees('フォームが登録されていません');
  expect(greyOf(saved('page.png', await pictureIn(tab, '#trial')), 257).ink(5, 5, 20, 9)).toBeGreaterThan(0.05);
  expect(textOf(await downloaded(tab, () => press('PDF を保存')))).toBe('見積書');
  await dropFile(tab, 'archive.zip', 'PK\x03\x04');
  await sees('このファイルは印刷できません');
  expect([await site.jobs(), site.outputs()]).toEqual([[], []]);
});

inBrowser('a form is uploaded and nudged into place, and the next job prints on it there', async () => {
  const { site, tab, sees, press } = await openConsole();
  const data = job(esx(0x62, 0, 1), page('DATA'));
  site.drop('before.prn', data);
  await site.finished(1);
  await press('Forms');
  await sees('no forms yet');
  await tab.locator('#form-file').setInputFiles(saved('card.svg', cardSvg()));
  await tab.locator('.thumbnail img').click();
  await pictureIn(tab, '#align');
  expect(await tab.locator('#align-job option:checked').textContent()).toContain('before.prn');

  const sheet = tab.locator('#align .sheet');
  const { x, y, width } = await sheet.boundingBox();
  await tab.mouse.move(x + 100, y + 100);
  await tab.mouse.down();
  await tab.mouse.move(x + 100 + width / 21, y + 100);
  await tab.mouse.up();
  await sheet.press('ArrowDown');
  await tab.getByLabel('Move down').click();
  await tab.getByLabel('Scale (%)').fill('95');
  const place = { x: 10, y: 1, scale: 0.95 };
  await tab.locator('#align .sheet img[style*="translate(0%, 0%) scale(1)"]').waitFor();
  expectCard(greyOf(saved('form.png', await pictureIn(tab, '#align')), 171), place);
  await press('Save');
  await sees('Saved.');

  site.drop('after.prn', data);
  await site.finished(2);
  expectCard(greyOf(path.join(site.out, 'after.pdf')), place);
  await press('Remove');
  await sees('no forms yet');
});
