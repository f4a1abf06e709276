const fs = require('node:fs');
const path = require('node:path');
const { Settling } = require('../../dist/spool/intake/settling');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { sleep, until } = require('../support/service');
const { newSite, page, textOf } = require('../support/spool');
const { job, sjis } = require('../support/streams');

const isEmpty = (site) => fs.readdirSync(site.in).length === 0;

/** Starts a site after running some code in its process, to make the file system misbehave. */
function startWith(site, code) {
  const patch = saved('patch.js', `const fs = require('node:fs');\n${code}`);
  return site.run([site.in, '--out', site.out, '--state', site.state, '--settle', '0.1'], { node: ['-r', patch] });
}

needs('pdftotext')('with no config, a file becomes a PDF and its bytes are kept', async () => {
  const site = newSite();
  fs.rmdirSync(site.in);
  await site.run(['in/', '--out', 'out/']);
  site.state = path.join(site.out, '.pagesprint');
  site.drop('invoice.prn', page('請求書'));
  await site.finished(1);
  expect(textOf(path.join(site.out, 'invoice.pdf'))).toBe('請求書');
  expect(fs.readFileSync(path.join(site.state, 'originals/0/1.prn'))).toEqual(page('請求書'));
  expect(isEmpty(site)).toBe(true);
  expect(await site.stop()).toEqual({ status: 0, signal: null, stderr: '' });
});

test('files that are filled slowly, appended to, or half written at start-up are taken once, whole', async () => {
  const site = newSite();
  const pages = Array.from({ length: 12 }, (_, index) => page(`PAGE ${String(index).padStart(2)}`));
  const whole = job(pages);
  const file = (name) => path.join(site.in, name);
  site.drop('half', whole.subarray(0, 3));
  await site.start('--settle', '2');
  const samba = fs.openSync(file('samba'), 'w');
  fs.ftruncateSync(samba, whole.length);
  for (const [index, bytes] of pages.entries()) {
    fs.writeSync(samba, bytes, 0, bytes.length, index * bytes.length);
    // Samba may hold the modification time back.
    fs.futimesSync(samba, 1000, 1000);
    fs.appendFileSync(file('appended'), bytes);
    fs.appendFileSync(file('half'), bytes.subarray(index ? 0 : 3));
    await sleep(250);
  }
  fs.closeSync(samba);
  const jobs = await site.finished(3);
  expect(jobs.map(({ pages, bytes }) => [pages, bytes])).toEqual(Array(3).fill([12, whole.length]));
});

test('1,000 files at once give 1,000 PDFs, in order', async () => {
  const site = await newSite().start();
  const names = Array.from({ length: 1000 }, (_, index) => `job${index}`);
  for (const name of names) site.drop(name, page('A'));
  await until(() => site.logged(/job done/).length === 1000, 'the jobs', 230_000);
  expect(site.logged(/job done/).map(({ name }) => name)).toEqual(names);
  expect(site.outputs()).toEqual(names.map((name) => `${name}.pdf`).sort());
}, 240_000);

needs('pdftotext')('PRINT.DAT delivered 50 times overwrites nothing', async () => {
  const site = await newSite().start('--settle', '0.05');
  fs.writeFileSync(path.join(site.out, 'PRINT.pdf'), 'theirs');
  fs.writeFileSync(path.join(site.out, 'PRINT-1.pdf'), 'theirs');
  const texts = Array.from({ length: 50 }, (_, index) => `N${index + 10}`);
  for (const text of texts) {
    // The same name, size and time, and very likely the same inode.
    site.drop('.new', page(text));
    fs.utimesSync(path.join(site.in, '.new'), 1000, 1000);
    fs.renameSync(path.join(site.in, '.new'), path.join(site.in, 'PRINT.DAT'));
    await until(() => isEmpty(site));
  }
  expect((await site.finished(50)).map(({ pdf }) => textOf(pdf))).toEqual(texts);
  for (const name of ['PRINT.pdf', 'PRINT-1.pdf'])
    expect(fs.readFileSync(path.join(site.out, name), 'utf8')).toBe('theirs');
});

test('with no change events, a rescan finds a file', async () => {
  const site = await startWith(newSite(), 'fs.watch = () => ({ on() { return this; }, close() {} });');
  await sleep(300);
  site.drop('a', page('A'));
  expect(await site.finished(1)).toMatchObject([{ state: 'done' }]);
});

test('a folder that goes away gives one message, and is watched again when it returns', async () => {
  const site = await newSite().start();
  fs.renameSync(site.in, `${site.in}-away`);
  await site.hears(/cannot read the folder/);
  fs.writeFileSync(path.join(`${site.in}-away`, 'a'), page('A'));
  await sleep(2200);
  fs.renameSync(`${site.in}-away`, site.in);
  expect(await site.finished(1)).toHaveLength(1);
  expect([site.logged(/cannot/).length, site.logged(/recovered/).length]).toEqual([1, 1]);
});

const failing = (name, file, times) => `
  const real = fs.promises.${name};
  let left = ${times};
  fs.promises.${name} = (path, ...rest) => String(path).endsWith('/in/${file}') && left-- > 0
    ? Promise.reject(Object.assign(new Error(), { code: 'EACCES' })) : real(path, ...rest);`;

test('a file whose first open fails keeps its place; one that never opens blocks nobody', async () => {
  const site = newSite();
  for (const name of ['a', 'b', 'c', 'd']) site.drop(name, page(name));
  await startWith(site, `{${failing('open', 'a', 1)}} {${failing('open', 'c', Infinity)}}`);
  expect((await site.finished(3)).map(({ name }) => name)).toEqual(['a', 'b', 'd']);
  expect(site.logged(/cannot read .*: permission denied/)).toHaveLength(2);
  expect(fs.readdirSync(site.in)).toEqual(['c']);
});

test('a file that cannot be deleted is taken once, even over a restart', async () => {
  const site = newSite();
  site.drop('a', page('A'));
  await startWith(site, failing('unlink', 'a', Infinity));
  await site.finished(1);
  await site.stop('SIGKILL');
  await site.start();
  await until(() => isEmpty(site));
  expect([site.logged(/cannot delete/).length, site.outputs(), (await site.jobs()).length]).toEqual([1, ['a.pdf'], 1]);
});

test('a file that cannot be deleted is not taken again after a scan fails to see it', async () => {
  const site = newSite();
  site.drop('a', page('A'));
  const failsOnceAfterUnlink = `
    const { unlink, lstat } = fs.promises;
    let unlinks = 0;
    const denied = () => Promise.reject(Object.assign(new Error(), { code: 'EACCES' }));
    const isOurs = (path) => String(path).endsWith('/in/a');
    fs.promises.unlink = (path) => (isOurs(path) && unlinks++ === 0 ? denied() : unlink(path));
    fs.promises.lstat = (path) => (isOurs(path) && unlinks === 1 && unlinks++ ? denied() : lstat(path));`;
  await startWith(site, failsOnceAfterUnlink);
  await until(() => isEmpty(site));
  await site.hears(/cannot read .*: permission denied/);
  expect(await site.jobs()).toHaveLength(1);
});

needs('mkfifo')('temporary and hidden names, folders, links and pipes are left alone', async () => {
  const site = newSite();
  [site.out, site.state] = [path.join(site.in, 'pdf'), path.join(site.in, 'state')];
  const ignored = ['.hidden', 'a.tmp', 'B.PART', '~$c.prn', 'd.prn~', 'e.crdownload', 'Thumbs.db'];
  for (const name of ignored) site.drop(name, page('X'));
  fs.symlinkSync(saved('private', 'X'), path.join(site.in, 'link'));
  tool('mkfifo', [path.join(site.in, 'pipe')]);
  await site.start();
  site.drop('real', page('A'));
  await site.finished(1);
  await sleep(1200);
  expect((await site.jobs()).map(({ name }) => name)).toEqual(['real']);
  expect(fs.readdirSync(site.in).sort()).toEqual([...ignored, 'link', 'pipe', 'pdf', 'state'].sort());
  expect(site.logged(/not a plain file/)).toHaveLength(2);
});

test('two names of one file are two jobs, and a file over the size limit stays where it is', async () => {
  const site = newSite();
  site.drop('large', Buffer.alloc(101, 'A'));
  const original = saved('job', page('A'));
  for (let index = 0; index < 40; index++) fs.linkSync(original, path.join(site.in, `link${index}`));
  await site.start('--max-job-bytes', 100);
  await until(() => fs.readdirSync(site.in).length === 1);
  expect(await site.finished(40)).toHaveLength(40);
  expect(site.logged(/large.*--max-job-bytes/)).toHaveLength(1);
});

test('awkward names are taken, and give safe ones', async () => {
  const site = await newSite().start();
  const long = '長'.repeat(83);
  for (const name of ['月次 請求書.PRN', 'a\nb', '$(x);"y".txt', '-o', long, 'NUL.DAT']) site.drop(name, page('A'));
  fs.writeFileSync(Buffer.concat([Buffer.from(`${site.in}/`), sjis('表ソ.prn')]), page('A'));
  await site.finished(7);
  const expected = ['月次 請求書', 'a_b', '$(x);_y_', 'o', long.slice(0, 50), '_NUL', '表ソ'];
  expect(site.outputs()).toEqual(expected.map((name) => `${name}.pdf`).sort());
  expect(isEmpty(site)).toBe(true);
});

test('a settled file waits for an older one that was noticed late, but not for ever', () => {
  const settling = new Settling(100);
  const see = (time, files) => {
    const stats = Object.entries(files).map(([key, [mtimeMs, size]]) => [key, { mtimeMs, size }]);
    return settling.update(new Map(stats), time, time).map(({ key }) => key);
  };
  expect(see(0, { data: [2, 1] })).toEqual([]);
  expect(see(100, { data: [2, 1], form: [1, 1] })).toEqual([]);
  expect(see(200, { data: [2, 1], form: [1, 1] })).toEqual(['form', 'data']);
  expect(see(300, { data: [2, 1], form: [1, 2] })).toEqual(['data']);
});
