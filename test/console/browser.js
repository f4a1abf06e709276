// Chromium on the console. A test file shares one browser.
const { chromium } = require('playwright-core');
const { findTool } = require('../support/needs');
const { afterTest } = require('../support/spool');

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

let browser;
afterAll(() => browser?.close());

/**
 * Opens a running service's console. The test fails on a script error, or a request to anywhere else. `questions`
 * gathers what the console asks, and each is answered yes unless `refuseNext` was called.
 */
async function openTab(site, { hash = '', ...options } = {}) {
  browser ??= await chromium.launch({ executablePath: findTool('chromium'), args: QUIET });
  const tab = await browser.newPage({ locale: 'en-GB', viewport: { width: 1440, height: 900 }, ...options });
  tab.setDefaultTimeout(60_000);
  const faults = [];
  const questions = [];
  let refuses = false;
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('console', (line) => /Content Security|Trusted/.test(line.text()) && faults.push(line.text()));
  tab.on('request', (request) => request.url().startsWith(site.ready.web) || faults.push(request.url()));
  tab.on('dialog', (dialog) => {
    (dialog.type() === 'confirm' ? questions : faults).push(dialog.message());
    const answer = refuses ? dialog.dismiss() : dialog.accept();
    refuses = false;
    return answer;
  });
  afterTest(async () => {
    await tab.close();
    expect(faults).toEqual([]);
  });
  await tab.goto(site.ready.web + hash);
  const sees = (text, part = 'body') => tab.locator(part).getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name, part = 'body') =>
    tab.locator(part).getByText(name, { exact: true }).filter({ visible: true }).click();
  return { tab, sees, press, questions, refuseNext: () => (refuses = true) };
}

async function downloaded(tab, start) {
  const [download] = await Promise.all([tab.waitForEvent('download'), start()]);
  return download.path();
}

/** The lowest layer of the page on show, once it is drawn. */
async function pictureIn(tab, view) {
  const source = await tab.locator(`${view} .viewer:not([aria-busy]) .sheet img`).first().getAttribute('src');
  return Buffer.from(source.split(',')[1], 'base64');
}

/** Where a point, in mm from the sheet's corner, is on the screen. */
async function pointsOn(sheet) {
  const { x, y, width } = await sheet.boundingBox();
  return (across, down) => [x + (across * width) / 210, y + (down * width) / 210];
}

function dropFile(tab, name, content) {
  const drop = ([fileName, bytes]) => {
    const { DataTransfer, DragEvent, File, document } = globalThis;
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(bytes)], fileName));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  };
  return tab.evaluate(drop, [name, [...Buffer.from(content)]]);
}

module.exports = { downloaded, dropFile, openTab, pictureIn, pointsOn };
