// What the operator has in hand outlasts the service's news, and a visit to another page.
const { needs } = require('../support/needs');
const { page } = require('../support/spool');
const { job } = require('../support/streams');
const { dropFile, openTab, pictureIn } = require('./browser');
const { Office } = require('./office');

jest.setTimeout(180_000);

const inBrowser = needs('chromium');
const office = new Office();
const THREE_PAGES = job(['ONE', 'TWO', 'THREE'].map(page));

beforeAll(() => {
  office.configure({ plain: {}, bills: { field: 'party=1:1-5' } });
  return office.open();
});
afterAll(() => office.stop('SIGKILL'));

const hasFocus = (locator) => locator.evaluate((node) => node === node.ownerDocument.activeElement);

inBrowser('new jobs leave the focus, ticks, typed text, scrolling and an open dialog as they are', async () => {
  const id = await office.send('plain', 'first.prn', THREE_PAGES);
  const { tab, sees, press } = await openTab(office, { hash: `#jobs/${id}` });
  async function arrive(...names) {
    for (const name of names) office.drop(`plain/${name}`, page(name));
    for (const name of names) await tab.locator('#job-rows tr', { hasText: name }).locator('.badge.done').waitFor();
  }
  await pictureIn(tab, '#job');
  await press('Zoom in');
  const stage = tab.locator('#job .stage');
  await stage.evaluate((node) => node.scrollTo(200, 300));
  const tick = tab.getByLabel(`Choose job ${id}`, { exact: true });
  await tick.check();
  await arrive('a.prn', 'b.prn', 'c.prn');
  expect([await hasFocus(tick), await tick.isChecked()]).toEqual([true, true]);
  expect(await stage.evaluate((node) => [node.scrollLeft, node.scrollTop])).toEqual([200, 300]);

  const pageField = tab.locator('#job .pager input');
  await pageField.selectText();
  await tab.keyboard.type('9');
  await arrive('d.prn');
  expect([await hasFocus(pageField), await pageField.inputValue()]).toEqual([true, '9']);
  await tab.keyboard.press('Enter');
  expect(await pageField.inputValue()).toBe('1');

  await press('Reprint with options…', '#job');
  await tab.keyboard.type('2-');
  await arrive('e.prn');
  await tab.keyboard.type('3');
  await tab.keyboard.press('Enter');
  await sees('The reprint is job');
  expect(await office.reaches('done', id + 6)).toMatchObject([{ pages: 2 }]);
  expect(await hasFocus(tab.locator('#job').getByText('Reprint with options…'))).toBe(true);

  await press('Reprint with options…', '#job');
  await press('Close');
  await tab.locator('#reprint').waitFor({ state: 'hidden' });
  await arrive('f.prn');
  expect(await office.jobs()).toHaveLength(id + 7);
});

inBrowser('when the button with the focus goes away, its neighbour takes the focus', async () => {
  const id = await office.send('plain', 'letter.ps', '%!PS-Adobe-3.0\n', 'failed');
  const { tab, sees } = await openTab(office, { hash: `#jobs/${id}` });
  await tab.locator('#job').getByRole('button', { name: 'Dismiss' }).press('Enter');
  await sees('This job was dismissed');
  expect(await tab.locator('#job .actions :focus').count()).toBe(1);
});

inBrowser('a trial keeps its changes over a visit to another page, but not for another queue', async () => {
  const { tab, sees, press } = await openTab(office, { hash: '#try' });
  await sees('Paper and pitch');
  await dropFile(tab, 'three.prn', THREE_PAGES);
  await tab.getByLabel('Paper', { exact: true }).fill('B4 ');
  await press('Add a field by line and columns');
  await tab.keyboard.type('mine');
  await press('Queues');
  await press('日本語');
  await press('ファイルを試す', 'nav');
  await press('English');
  await sees('mine', '.field-box');
  const config = JSON.parse(`{${await tab.locator('#config-text').inputValue()}}`);
  expect(config).toEqual({ paper: 'B4', field: ['mine=1:1-10'] });

  await tab.locator('#try select').first().selectOption('bills');
  await sees('party', '.field-box');
  expect(await tab.locator('#trial-config').isHidden()).toBe(true);
});

inBrowser('older jobs are a step away, and a job that leaves the list loses its tick', async () => {
  const before = (await office.jobs()).length;
  for (let number = 0; number < 51; number++) office.drop(`plain/many${number}.prn`, page('DATA'));
  await office.finished(before + 51);
  const { tab, sees, press } = await openTab(office);
  await sees('many', '#job-rows');
  await tab.getByLabel('Choose all listed jobs').check();
  await sees('50 chosen');
  await press('Older ›');
  await tab.getByLabel('Choose job 1', { exact: true }).waitFor();
  expect(await tab.locator('#job-rows tr').count()).toBe(before + 1);
  await press('‹ Newer');
  await tab.getByLabel(`Choose job ${before + 51}`).waitFor();
  expect(await tab.locator('#job-rows :checked').count()).toBe(0);
});

inBrowser("an assumption is shown in the answer's Japanese", async () => {
  const id = await office.send('plain', 'assumed.prn', page('DATA'));
  const { tab, sees, press } = await openTab(office, { hash: '#queues', locale: 'ja-JP' });
  await tab.route(new RegExp(`/api/jobs/${id}\\?`), async (route) => {
    const assumed = [{ command: 'ESX 99', name: 'a name', assumes: 'a meaning' }];
    const japanese = { 'a name': '名前', 'a meaning': '意味' };
    await route.fulfill({ json: { ...(await (await route.fetch()).json()), assumed, japanese } });
  });
  await press('ジョブ', 'nav');
  await tab.locator('#job summary').first().click();
  await sees('ESX 99 (名前): 意味');
});
