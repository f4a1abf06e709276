// The console's work on pages: settings, fields, documents, search and forms. The tests share one service.
const fs = require('node:fs');
const { PDFDocument } = require('@cantoo/pdf-lib');
const { SETTINGS, flagName } = require('../../dist/job/settings');
const { cardSvg, greyOf } = require('../overlays/form-files');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { page, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { downloaded, dropFile, openTab, pictureIn, pointsOn } = require('./browser');
const { Office } = require('./office');

jest.setTimeout(180_000);

const inBrowser = needs('chromium', 'pdftotext', 'convert');
const office = new Office();
const queues = { applied: {}, plain: {}, bills: { field: 'party=2:5-14', split: 'party' }, forms: {} };

beforeAll(() => {
  office.configure(queues);
  return office.open();
});
afterAll(() => office.stop('SIGKILL'));

const bill = (party, total) => page(['請　求　書', `    ${party}`, total].join('\r\n'));
const BILLS = job(bill('青木商店', '1,234,567'), bill('', '2,000'), bill('ACME', 'n/a'));

inBrowser('a changed setting shows at once, and a wrong one is named', async () => {
  const { tab, sees, press } = await openTab(office, { hash: '#try' });
  await sees('Paper and pitch');
  await dropFile(tab, 'wide.prn', job(page('FIRST'), page('1234567890'.repeat(9))));
  await tab.getByLabel('Paper', { exact: true }).fill('A4');
  await sees('A line was too long');
  await tab.getByLabel('Next page').click();
  const folded = await pictureIn(tab, '#trial');
  await tab.getByLabel('Characters an inch').selectOption('15');
  await sees('There are no warnings');
  expect((await pictureIn(tab, '#trial')).equals(folded)).toBe(false);
  expect(await tab.locator('#trial .pager input').inputValue()).toBe('2');
  expect(JSON.parse(`{${await tab.locator('#config-text').inputValue()}}`)).toEqual({ paper: 'A4', cpi: 15 });
  expect(textOf(await downloaded(tab, () => press('Download PDF')))).toContain('1234567890'.repeat(9));

  await tab.getByLabel('Paper', { exact: true }).fill('A44');
  await sees(/paper must be .*A44/);
  await press("Back to the queue's settings");
  await pictureIn(tab, '#trial');
  expect(await tab.locator('#trial-config').isHidden()).toBe(true);
});

test("a download keeps the whole of a data set's name", async () => {
  const id = await office.send('plain', 'HLQ.RPT.INV', page('DATA'));
  const { headers } = await fetch(`${office.ready.web}api/jobs/${id}/pdf`);
  expect(headers.get('content-disposition')).toContain('HLQ.RPT.INV.pdf');
});

test('a trial cannot name a file on the server, or lift a limit', async () => {
  const tryWith = async (settings, route = '') => {
    const query = new URLSearchParams({ settings: JSON.stringify(settings) });
    const answer = await fetch(`${office.ready.web}api/queues/plain/trial${route}?${query}`, {
      method: 'POST',
      body: BILLS,
    });
    return [answer.status, (await answer.json()).error];
  };
  const paths = Object.keys(SETTINGS).filter((name) => SETTINGS[name].expected.message === 'a path');
  expect(paths).toEqual(expect.arrayContaining(['overlays', 'userFont', 'userMap', 'commands', 'index']));
  for (const key of [...paths, ...paths.map(flagName), 'maxPages', 'constructor']) {
    for (const route of ['', '/pages/1', '/pdf']) {
      expect(await tryWith({ [key]: office.configFile }, route)).toEqual([
        400,
        `${key} is not a setting that can be tried here`,
      ]);
    }
  }
  expect(await tryWith(['paper'])).toEqual([400, expect.stringMatching(/^settings/)]);
  expect(await tryWith({ split: 'nobody' })).toEqual([422, expect.stringContaining('nobody')]);
});

inBrowser('the field editor asks what a sum or a date means, and the answer becomes a setting', async () => {
  const { tab, sees, press } = await openTab(office, { hash: '#try' });
  await sees('Paper and pitch');
  await dropFile(tab, 'credit.prn', job(page('\\12,340-\r\n08/12/03')));
  for (const [place, kind] of [
    ['1:1-10', 'amount'],
    ['2:1-10', 'date'],
  ]) {
    await press('Add a field by line and columns');
    await tab.getByLabel('Line:first column-last column').last().fill(place);
    await tab.getByLabel('Kind of field').last().selectOption(kind);
  }
  await sees('What does "¥12,340-" in field1 mean?');
  await sees('What does "08/12/03" in field2 mean?');
  await press('-12,340 (the dash is a minus sign)');
  await press('December 3, 2026 (Reiwa year)');
  await sees('20261203', '.tables td');
  await sees('-12340', '.tables td');
  expect(await tab.locator('#field-editor .notice').count()).toBe(0);
  expect(JSON.parse(`{${await tab.locator('#config-text').inputValue()}}`)).toMatchObject({
    trailingDash: 'minus',
    era: 'reiwa',
  });
});

inBrowser('a drag makes a field, and applying it to the queue gives the documents shown', async () => {
  const id = await office.send('applied', 'run.prn', BILLS);
  const { tab, sees, press } = await openTab(office, { hash: `#jobs/${id}` });
  await press('Try settings and fields');
  await pictureIn(tab, '#trial');
  const at = await pointsOn(tab.locator('#trial .sheet'));
  async function dragOver(line, first, last, name) {
    // The first cell's corner is 5.08 mm from the sheet's, and a cell is 2.54 by 4.23 mm.
    await tab.mouse.move(...at(5.08 + (first - 1) * 2.54, 5.08 + (line - 0.9) * 4.23));
    await tab.mouse.down();
    await tab.mouse.move(...at(5.08 + last * 2.54, 5.08 + (line - 0.1) * 4.23));
    await tab.mouse.up();
    await tab.locator('#trial-fields input:focus').waitFor();
    await tab.keyboard.type(name);
    await sees(name, '.field-box');
  }
  await dragOver(2, 5, 14, 'party');
  await tab.getByLabel('Split by').selectOption('party');
  await tab.getByLabel('Split by').focus();
  await dragOver(3, 1, 12, 'total');
  await tab.getByLabel('Kind of field').last().selectOption('amount');
  await sees('⚠ n/a');
  await sees('Documents that would result: 2');
  expect((await tab.locator('.tables tbody').allInnerTexts()).map((text) => text.split(/\s*[\t\n]\s*/))).toEqual([
    ['p. 1', '青木商店', '1234567', 'p. 2', '—', '2000', 'p. 3', 'ACME', '⚠ n/a'],
    ['p. 1–2', 'run_青木商店.pdf', 'p. 3', 'run_ACME.pdf'],
  ]);

  await press('Apply to this queue');
  await sees('uses these settings from its next job');
  expect(JSON.parse(fs.readFileSync(office.configFile)).queues.applied).toEqual({
    folder: 'in/applied',
    field: ['party=2:5-14', 'total=3:1-12:amount'],
    split: 'party',
  });
  office.drop('applied/run.prn', BILLS);
  await office.reaches('done', id + 1);
  expect(fs.readdirSync(office.out)).toEqual(expect.arrayContaining(['run_青木商店.pdf', 'run_ACME.pdf']));
});

inBrowser('a job lists its documents, and a search leads to the page with the hit marked', async () => {
  const id = await office.send(
    'bills',
    'month.prn',
    job(BILLS, bill('山田工業', '7,654,321'), bill('山田製作所', '1')),
  );
  await office.send('plain', 'later.prn', page('NOTHING'));
  const { tab, sees, press } = await openTab(office, { hash: `#jobs/${id}` });
  const pageField = tab.locator('#job .pager input');
  await sees('Documents: 4');
  await press('p. 3', '.documents');
  expect(await pageField.inputValue()).toBe('3');
  expect(textOf(await downloaded(tab, () => press('month_青木商店.pdf')))).toMatch(/青木商店 1,234,567 請.*書 2,000$/);

  await press('later.prn');
  await until(async () => {
    const { jobs, unsearched } = await (await fetch(`${office.ready.web}api/search?search=7654321`)).json();
    return jobs.length === 1 && unsearched === 0;
  });
  await tab.getByRole('searchbox').fill('山田');
  await sees('Pages found: 2');
  const picture = greyOf(saved('hit.png', await pictureIn(tab, '#job')), 3000 / (297 / 25.4));
  expect(await pageField.inputValue()).toBe('4');
  const sheet = await tab.locator('#job .sheet').boundingBox();
  const mark = await tab.locator('#job mark').boundingBox();
  const [x, y, width, height] = [mark.x - sheet.x, mark.y - sheet.y, mark.width, mark.height].map(
    (pixels) => (pixels * 210) / sheet.width,
  );
  expect([x, width].map(Math.round)).toEqual([15, 10]);
  expect(picture.ink(x, y, x + width, y + height)).toBeGreaterThan(0.05);
  await tab.getByLabel('Next hit').press('Enter');
  expect(await pageField.inputValue()).toBe('5');
});

inBrowser("a page of a PDF becomes a form, and the console says that a job's form is in force instead", async () => {
  await office.send('forms', 'register.prn', job(registerForm(1, 'OLD'), esx(0x62, 0, 1), page('DATA')));
  const pdf = await PDFDocument.create();
  pdf.addPage([595.28, 841.89]).drawText('COVER');
  pdf.addPage([841.89, 595.28]).drawText('FORM');
  const { tab, sees, press } = await openTab(office, { hash: '#forms/forms' });
  await sees('Registered by a job');
  await tab.locator('#form-id').fill('01');
  await dropFile(tab, 'two.pdf', await pdf.save());
  await sees('the file has 2 pages');
  await tab.getByLabel('Page, if the file has several').fill('2');
  await press('Add the same file again');
  await sees('A4 landscape', '#gallery');
  await sees('Not in force', '#gallery');
  await press('Open queue forms', '#form-notes');
  await sees('not the one added here');
  await press('Reset');
  await sees('The one added here');
});

inBrowser('a form follows the mouse with no render, and is not dropped unsaved without a question', async () => {
  await fetch(`${office.ready.web}api/queues/forms/overlays/07?name=card.svg`, { method: 'PUT', body: cardSvg() });
  const { tab, sees, press, questions, refuseNext } = await openTab(office, { hash: '#align/forms/07' });
  await pictureIn(tab, '#align');
  await tab.route(/\/view\?/, () => {});
  const layer = tab.locator('#align .sheet img').first();
  const before = await layer.boundingBox();
  await tab.mouse.move(before.x + 100, before.y + 100);
  await tab.mouse.down();
  await tab.mouse.move(before.x + 160, before.y + 130);
  const held = await layer.boundingBox();
  expect([held.x - before.x, held.y - before.y].map(Math.round)).toEqual([60, 30]);
  await tab.mouse.up();
  const moved = await tab.getByLabel('Right (mm)', { exact: true }).inputValue();

  refuseNext();
  await press('Jobs');
  await until(() => questions.length === 1 && tab.url().endsWith('#align/forms/07'));
  await press('日本語');
  await sees('重ねるデータ');
  expect(await tab.locator('#align-x').inputValue()).toBe(moved);
  await press('ジョブ', 'nav');
  await tab.locator('#jobs').waitFor();
  expect(questions).toEqual([expect.stringContaining('is not saved'), expect.stringContaining('保存されていません')]);
});
