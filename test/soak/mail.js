// Kills the service while it mails invoices to aiosmtpd. Then it mails as many again in one life, to show its memory.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { MAIL_QUEUE, addressOf, invoice, listOf, startAiosmtpd } = require('../support/mail');
const { seeded } = require('../support/random');
const { Site, sleep, until } = require('../support/service');
const { countMail } = require('./count');

const INVOICES_A_KILL = 30;
const INVOICES_A_JOB = 300;
const MOST_GROWTH = 1.2;

const megabytesOf = ({ pid }) => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)]) / 1024);
const textOf = (pdf) => execFileSync('pdftotext', ['-layout', pdf, '-']).toString().replace(/\s+/g, ' ').trim();

/** Puts a month's jobs in the watched folder, and gives their invoices. A third of them have two pages. */
function dropMonth(site, month, codes) {
  const pagesOf = (code) => [1, 2].slice(0, code % 3 ? 1 : 2).map((page) => `${month} PAGE ${page}`);
  for (let at = 0; at < codes.length; at += INVOICES_A_JOB) {
    const pages = codes
      .slice(at, at + INVOICES_A_JOB)
      .flatMap((code) => pagesOf(code).map((text) => invoice(code, text)));
    site.drop(`${month}-${at}`, Buffer.concat(pages));
  }
  const textOfCode = (code) => pagesOf(code).map((text) => `${code} ${text}`);
  return codes.map((code) => ({ month, code, address: addressOf(code), text: textOfCode(code).join(' ') }));
}

async function soakMail(kills, seed) {
  const [site, random] = [new Site(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-soak-'))), seeded(seed)];
  const server = await startAiosmtpd(site.root);
  process.on('exit', () => [site.stop('SIGKILL'), server.stop()]);
  const began = performance.now();
  const codes = Array.from({ length: kills * INVOICES_A_KILL }, (_, index) => String(index + 1).padStart(6, '0'));
  const mail = { mailServer: server.uri, mailList: 'list.csv', mailApproval: false, mailRate: 1_000_000 };
  fs.writeFileSync(path.join(site.root, 'list.csv'), listOf(...codes));
  fs.writeFileSync(path.join(site.root, 'config.json'), JSON.stringify({ ...MAIL_QUEUE, ...mail }));
  const start = () => site.start('--config', 'config.json');
  const sent = () => site.log.filter(({ msg }) => msg === 'mail sent').length;
  const isIdle = async () => fs.readdirSync(site.in).length + (await site.store()).counts('default').waiting === 0;

  const invoices = dropMonth(site, 'MAY', codes);
  let killsWithWork = 0;
  for (let done = 0; done < kills; done++) {
    const goal = sent() + random((1.5 * (codes.length - sent())) / (kills - done + 1));
    await start();
    await until(async () => sent() >= goal || isIdle());
    await sleep(random(30));
    const { signal, stderr } = await site.stop('SIGKILL');
    assert(signal === 'SIGKILL' && stderr === '', `the service ended by itself: ${stderr}`);
    if (!(await isIdle())) killsWithWork++;
  }
  await start();
  await until(isIdle, 'the queue to empty', 600_000);
  const [before, memory] = [sent(), []];
  invoices.push(...dropMonth(site, 'JUNE', codes));
  for (let part = 1; part <= 6; part++) {
    await until(() => sent() >= before + (codes.length * part) / 6, 'more mail', 600_000);
    memory.push(megabytesOf(site.child));
  }
  await site.stop();

  const store = await site.store();
  const states = new Map(
    [...store.jobs()].flatMap(({ id, name }) =>
      store.documents(id).map(({ mail }) => [`${name.split('-')[0]} ${mail.key}`, mail.state]),
    ),
  );
  const { row, isSound } = countMail(
    invoices.map((each) => ({ ...each, state: states.get(`${each.month} ${each.code}`) })),
    server.read().map(({ pdf, headers }) => ({ text: textOf(pdf), recipients: headers['X-RcptTo'] })),
  );
  server.stop();
  console.table([row]);
  console.log(`${codes.length} invoices over ${kills} kills, ${killsWithWork} of them with mail to send`);
  console.log(`${codes.length} more in one life, with the service's memory after each sixth: ${memory.join(', ')} MB`);
  console.log(`seed ${seed}, ${Math.round((performance.now() - began) / 1000)} s`);
  if (isSound && memory[5] <= memory[1] * MOST_GROWTH) return fs.rmSync(site.root, { recursive: true });
  console.log(`FAILED; the folders are kept in ${site.root}`);
  process.exitCode = 1;
  return undefined;
}

module.exports = { soakMail };
