// A clerk approves and resends mail in the browser, in Japanese.
const path = require('node:path');
const { addressOf, invoice, listOf } = require('../support/mail');
const { needs } = require('../support/needs');
const { textOf } = require('../support/spool');
const { job } = require('../support/streams');
const { refusal, runningMailSite, scriptedServer } = require('../spool/mail-helpers');
const { downloaded, openTab } = require('./browser');
const { clientOf } = require('./client');

needs('chromium', 'pdftotext')(
  'the console shows each recipient beside their document, and approves only that',
  async () => {
    const atRecipient = (address) => address === addressOf('002') && refusal(550, '<b>no such user</b>');
    const server = await scriptedServer({ atRecipient });
    const site = await runningMailSite(server.uri, listOf('001', '002', '003'), { web: 0 });
    site.drop('請求書', job(['001', '002', '003', '', '004'].map((code) => invoice(code))));
    await site.reaches('held', 1);
    const { tab, sees, press, questions } = await openTab(site, { hash: '#jobs/1', locale: 'ja-JP' });
    const shoot = (name) =>
      process.env.SCREENSHOTS && tab.screenshot({ path: path.join(process.env.SCREENSHOTS, name) });
    await sees('承認待ち 3', '#job-mail');
    await shoot('mail-job.png');
    await press('宛先を確認して承認…');
    await sees('承認待ちの 3 件を送信します', '#mail');
    const rows = tab.locator('#mail tbody tr');
    expect(await rows.allInnerTexts()).toEqual([
      expect.stringMatching(/^請求書_003\.pdf[^]*c003@example\.com[^]*2 ページ目にコードがありません/),
      expect.stringMatching(/^請求書_001\.pdf[^]*c001@example\.com/),
      expect.stringMatching(/^請求書_002\.pdf[^]*c002@example\.com/),
      expect.stringMatching(/^請求書_004\.pdf[^]*宛先なし/),
    ]);
    expect(textOf(await downloaded(tab, () => press('請求書_001.pdf', '#mail')))).toBe('001 INVOICE');
    await shoot('mail-approval.png');
    const ask = clientOf(site);
    expect((await ask('POST /jobs/1/approve', { seen: 2 })).status).toBe(409);
    await press('承認して送信');
    await site.reaches('failed', 1);
    await sees('送れなかったメールがあります', '#job');

    await press('宛先と送信状況…');
    await sees('サーバーの応答: 550 <b>no such user</b> (c002@example.com)', '#mail');
    await shoot('mail-sent.png');
    await rows.filter({ hasText: 'c001@' }).getByText('再送').click();

    await sees('メールの再送を指示', '#job');
    await site.reaches('failed', 1);
    expect(questions).toEqual([expect.stringMatching(/すでに c001@example\.com に届いている/)]);
    // A second clerk's page still shows it as never sent.
    expect((await ask('POST /documents/1/resend', { seen: '' })).status).toBe(409);
    expect(server.received).toEqual(['001', '003', '001'].map(addressOf));
  },
);
