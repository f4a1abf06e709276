const fs = require('node:fs');
const path = require('node:path');
const { publish } = require('../../dist/spool/deliveries/archive');
const { missingRows } = require('../../dist/spool/deliveries/csv-file');
const { needs } = require('../support/needs');
const { saved, scratch } = require('../support/run');
const { until } = require('../support/service');
const { newSite, page, textOf } = require('../support/spool');
const { job } = require('../support/streams');
const { command, configure, health, killAndRestart, pagesOf, send, startConfigured } = require('./operator-helpers');

const SPLIT = { out: 'out', field: ['who=1:1-8'], split: 'who', fileName: '{field:who}', index: 'out/index.csv' };
const HEADING = '\ufefffile,pages,who\r\n';
const textIn = (file) => fs.readFileSync(file, 'utf8');

/** Kills the process just after the nth change to the disk whose path matches, or while or just after it adds rows. */
const KILLER = `
  const fs = require('node:fs');
  const [name, pattern, count] = process.env.KILL_AT.split(' ');
  let left = Number(count);
  const step = (path) => new RegExp(pattern).test(path) && --left === 0 && process.kill(process.pid, 'SIGKILL');
  const real = fs.promises[name];
  if (real) fs.promises[name] = (...args) => real(...args).then((result) => (step(args.at(-1)), result));
  const { open } = fs.promises;
  fs.promises.open = async (path, ...rest) => {
    const file = await open(path, ...rest);
    if (name === 'rows') file.appendFile = (text) => file.write(text.slice(0, text.length / 2 + 3)).then(() => step(path));
    if (name === 'all-rows') file.appendFile = (text) => file.write(text).then(() => step(path));
    return file;
  };`;

needs('pdftotext')('kills in the middle of a job give each file and each index row once', async () => {
  const [site, collected] = [newSite(), scratch()];
  configure(site, { folder: 'in', ...SPLIT });
  site.drop('month', pagesOf(40));
  const node = ['-r', saved('killer.js', KILLER)];
  const collect = (round) => {
    for (const name of site.outputs().filter((file) => !file.startsWith('.'))) {
      fs.renameSync(path.join(site.out, name), path.join(collected, `${round}-${name}`));
    }
  };
  const points = ['link pdf$ 15', 'unlink tmp$ 25', 'rows csv$ 1', 'all-rows csv$ 1'];
  for (const [round, KILL_AT] of points.entries()) {
    await startConfigured(site, { node, env: { KILL_AT } }).catch(() => {});
    expect(await site.ended).toMatchObject({ signal: 'SIGKILL' });
    collect(round);
  }
  await startConfigured(site);
  const [{ documents }] = await site.finished(1);
  await until(() => site.outputs().length === 0);
  const names = fs.readdirSync(collected);
  const customers = Array.from({ length: 40 }, (_, index) => `P${index + 1}`);
  const pdfs = names.filter((name) => name.endsWith('.pdf'));
  expect(pdfs.map((name) => name.slice(2, -4)).sort()).toEqual(customers.toSorted());
  expect([
    documents,
    textOf(
      path.join(
        collected,
        pdfs.find((name) => name.endsWith('P40.pdf')),
      ),
    ),
  ]).toEqual([40, 'P40']);
  const indexes = names.filter((name) => name.endsWith('.csv')).map((name) => textIn(path.join(collected, name)));
  expect(indexes.map((text) => text.startsWith(HEADING))).toEqual([true, true]);
  expect(indexes.join('').replaceAll(HEADING, '')).toBe(customers.map((who) => `${who}.pdf,1,${who}\r\n`).join(''));
});

test('an index that cannot be written holds up no job, and one with other columns is left alone', async () => {
  const site = newSite();
  const index = path.join(site.out, 'index.csv');
  configure(site, { raw: 0, web: 0, ...SPLIT });
  fs.mkdirSync(index, { recursive: true });
  await startConfigured(site);
  await send(site, job(page('A'), page('A'), page('=B')), page('A'));
  await site.finished(2);
  expect((await health(site)).problems).toEqual([expect.stringMatching(/cannot add to the index .*rows are waiting/)]);
  expect(JSON.parse((await command(site, 'jobs', 'show', 1, '--json')).stdout).files).toEqual([
    { file: path.join(site.out, 'A.pdf'), firstPage: 1, pages: 2, fields: { who: 'A' } },
    { file: path.join(site.out, '=B.pdf'), firstPage: 3, pages: 1, fields: { who: '=B' } },
  ]);
  await killAndRestart(site, () => {
    fs.rmdirSync(index);
    fs.writeFileSync(index, 'other,columns\r\n');
  });
  await site.hears(/rows go to .*index-2\.csv/);
  expect([textIn(index), textIn(path.join(site.out, 'index-2.csv'))]).toEqual([
    'other,columns\r\n',
    `${HEADING}A.pdf,2,A\r\n'=B.pdf,1,'=B\r\nA-2.pdf,1,A\r\n`,
  ]);
});

test('a staged file that is deleted is made again alone, and a plain reprint adds no row', async () => {
  const site = newSite();
  const thief = `
    const fs = require('node:fs');
    const { link } = fs.promises;
    let left = 1;
    fs.promises.link = (from, to) => (to.endsWith('P2.pdf') && left-- > 0 && fs.unlinkSync(from), link(from, to));`;
  configure(site, { raw: 0, ...SPLIT });
  await startConfigured(site, { node: ['-r', saved('thief.js', thief)] });
  await send(site, pagesOf(3));
  await site.finished(1);
  await command(site, 'jobs', 'reprint', 1, '--pages', 3);
  await site.finished(2);
  expect(site.outputs()).toEqual(['P1.pdf', 'P2.pdf', 'P3.pdf', 'P3_p3.pdf', 'index.csv']);
  expect(textIn(path.join(site.out, 'index.csv'))).toBe(`${HEADING}P1.pdf,1,P1\r\nP2.pdf,1,P2\r\nP3.pdf,1,P3\r\n`);
});

test('wherever adding rows broke off, the file ends with a whole row and the rest are known', async () => {
  const [lead, rows] = [HEADING, ['甲,1\r\n', '乙,2\r\n']];
  const whole = Buffer.from(lead + rows.join(''));
  for (let length = 0; length <= whole.length; length++) {
    const file = saved('index.csv', whole.subarray(0, length));
    const missing = await missingRows({ file, offset: 0, lead, rows });
    expect((textIn(file) || lead) + missing.join('')).toBe(whole.toString());
  }
});

test.each(['EEXIST', 'EIO'])('a link that succeeds but reports %s, as on NFS, gives one PDF', async (code) => {
  const folder = path.dirname(saved('staged.tmp', 'PDF'));
  const link = jest.spyOn(fs.promises, 'link').mockImplementation(async (from, to) => {
    fs.linkSync(from, to);
    throw Object.assign(new Error(code), { code });
  });
  const pdf = { temporary: 'staged.tmp', stem: 'a', name: 'a.pdf' };
  expect(await publish(folder, pdf, 1).finally(() => link.mockRestore())).toBe('done');
  expect(textIn(path.join(folder, 'a.pdf'))).toBe('PDF');
});
