// How Windows treats files, played on any system by a script that is loaded first. test/windows meets Wine itself.
const fs = require('node:fs');
const path = require('node:path');
const { ownLibraryOf } = require('../../dist/spool/config/load');
const { addToLog } = require('../../dist/windows/log-files');
const { needs } = require('../support/needs');
const { pagesprint, saved, scratch } = require('../support/run');
const { until } = require('../support/service');
const { newSite, page, textOf } = require('../support/spool');
const { job } = require('../support/streams');
const { configure, jsonOf, send, startConfigured } = require('../spool/operator-helpers');

const withScript = (script) => ({
  env: {
    ...process.env,
    NODE_OPTIONS: `-r ${JSON.stringify(saved('first.js', `const fs = require('fs');${script}`))}`,
  },
});

function folderWith(files) {
  const cwd = scratch();
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), content);
  }
  return {
    run: (args, script = '') => pagesprint(args.split(' '), { cwd, ...withScript(script) }),
    list: (inner) => fs.readdirSync(path.join(cwd, inner)).sort(),
    read: (name) => fs.readFileSync(path.join(cwd, name), 'utf8'),
  };
}

/** A file that another program has open can be neither renamed nor replaced. */
const keptOpen = (name, times = Infinity) => `
  const { renameSync } = fs;
  let left = ${times};
  fs.renameSync = (from, to) => {
    if (![from, to].some((file) => file.endsWith('${name}')) || left-- <= 0) return renameSync(from, to);
    throw Object.assign(new Error('EPERM'), { code: 'EPERM', syscall: 'rename' });
  };`;

test('a watched folder that is the output folder in another case is refused', () => {
  const { status, stderr } = folderWith({}).run(
    'watch PDF --out pdf --state state',
    `Object.defineProperty(process, 'platform', { value: 'darwin' });`,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/PDF .*output folder/)]);
});

needs('pdftotext')('documents whose names differ only in case are all kept, where file ids are huge', async () => {
  const site = newSite();
  const ntfs = `
    const fold = (file) => (typeof file === 'string' ? file.replace(/[^/]+\\.pdf$/, (name) => name.toLowerCase()) : file);
    const { link, lstat } = fs.promises;
    fs.promises.link = (from, to) => link(from, fold(to));
    fs.promises.lstat = async (file, options) => {
      const stats = await lstat(fold(file), options);
      const ino = 2n ** 63n + (BigInt(stats.ino) % 512n);
      return Object.assign(stats, { ino: options?.bigint ? ino : Number(ino) });
    };`;
  const names = ['abc', 'Abc', 'aBc', 'abC', 'ABc', 'AbC', 'aBC', 'ABC'];
  configure(site, { raw: 0, out: 'out', field: 'who=1:1-8', split: 'who', fileName: '{field:who}' });
  await startConfigured(site, withScript(ntfs));
  await send(site, job(...names.slice(0, 5).map(page)));
  await Promise.all(names.slice(5).map((name) => send(site, page(name))));
  await site.reaches('done', 1, 2, 3, 4);
  await until(() => site.outputs().every((name) => name.endsWith('.pdf')));
  expect(
    site
      .outputs()
      .map((name) => textOf(path.join(site.out, name)))
      .sort(),
  ).toEqual(names.sort());
});

test('with no SQLite the service does not start, and says what it lacks', () => {
  const noSqlite = `
    const { getBuiltinModule } = process;
    process.getBuiltinModule = (name) => (name === 'node:sqlite' ? undefined : getBuiltinModule(name));
    process.dlopen = () => { throw new Error('The specified module could not be found.'); };`;
  const { status, stderr } = folderWith({}).run('watch in --out out', noSqlite);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/SQLite is missing.*Visual C\+\+/)]);
});

test('a machine with no canvas binary makes PDFs, and says why it makes no bitmap', () => {
  const { run } = folderWith({ 'a.prn': page('A') });
  const noBinary = `process.dlopen = () => { throw new Error('wrong machine'); };`;
  expect(run('render a.prn -o a.pdf', noBinary).status).toBe(0);
  expect(run('render a.prn -o a.png', noBinary)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^[^\n]*@napi-rs\/canvas cannot be loaded on this machine[^\n]*\n$/),
  });
});

test('a damaged search index that a process has open is built again', async () => {
  const site = newSite();
  const openFilesStay = `
    const { rmSync } = fs;
    const isOpen = () => fs.readdirSync('/proc/self/fd').some((fd) => {
      try { return /search.index\\.db$/.test(fs.readlinkSync('/proc/self/fd/' + fd)); } catch { return false; }
    });
    fs.rmSync = (file, options) => {
      if (/search/.test(file) && fs.existsSync('/proc') && isOpen()) throw Object.assign(new Error('EBUSY'), { code: 'EBUSY' });
      rmSync(file, options);
    };`;
  configure(site, { raw: 0, out: 'out' });
  await startConfigured(site);
  await send(site, page('NEEDLE'));
  await site.finished(1);
  await site.stop();
  fs.mkdirSync(path.join(site.state, 'search'), { recursive: true });
  for (const end of ['-wal', '-shm']) fs.rmSync(path.join(site.state, `search/index.db${end}`), { force: true });
  fs.writeFileSync(path.join(site.state, 'search/index.db'), 'x'.repeat(9000));
  await startConfigured(site, withScript(openFilesStay));
  await site.hears(/building the search index again/);
  expect(site.logged(/cannot keep/)).toEqual([]);
  expect(await jsonOf(site, 'jobs', 'list', '--search', 'NEEDLE')).toMatchObject([{ id: 1 }]);
});

test('render expands * and ?, and names a pattern that fits nothing', () => {
  const { run, list } = folderWith({ 'x/a.prn': page('A'), 'x/B.PRN': page('B'), 'x/c.txt': page('C') });
  expect(run('render ?/*.prn -o out/').status).toBe(0);
  expect(list('out')).toEqual(['B.pdf', 'a.pdf']);
  expect(run('render *.dat -o a.pdf').stderr).toMatch(/\*\.dat: no such file/);
});

describe('a file that is open in another program', () => {
  const split = 'render a.prn -o out/ --field who=1:1-2 --split who --file-name {field:who} --index out/index.csv';
  const earlier = () =>
    folderWith({
      'a.prn': job(page('A'), page('B'), page('C')),
      'out/A.pdf': 'old',
      'out/C.pdf': 'old',
      'out/index.csv': 'old',
    });

  test.each(['index.csv', 'C.pdf'])('is named, and nothing changes (%s)', (name) => {
    const { run, list, read } = earlier();
    const { status, stderr } = run(split, keptOpen(name));
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${name}: it is open in another program`)]);
    expect(list('out').map((file) => `${file} ${read(`out/${file}`)}`)).toEqual([
      'A.pdf old',
      'C.pdf old',
      'index.csv old',
    ]);
  });

  test('is waited for a little', () => {
    const { run, list, read } = earlier();
    expect(run(split, keptOpen('C.pdf', 3)).status).toBe(0);
    expect(list('out')).toEqual(['A.pdf', 'B.pdf', 'C.pdf', 'index.csv']);
    expect([read('out/C.pdf').slice(0, 4), read('out/index.csv').match(/\.pdf/g).length]).toEqual(['%PDF', 3]);
  });
});

test('no file or folder gets the name of a device', () => {
  const { run, list } = folderWith({ 'aux.prn': page('A') });
  expect(run('render aux.prn -o out/').status).toBe(0);
  expect(list('out')).toEqual(['_aux.pdf']);
  expect(['prn', 'print'].map((queue) => path.basename(ownLibraryOf(scratch(), queue)))).toEqual(['(prn)', 'print']);
});

test('{page} numbers the pages as %d does', () => {
  const { run, list } = folderWith({ 'a.prn': job(page('A'), page('B')), 'out/.keep': '' });
  expect(run('render a.prn -o out/{page}.pbm').stderr + run('render a.prn -o out/p{page:3}.pbm').stderr).toBe('');
  expect(list('out')).toEqual(['.keep', '1.pbm', '2.pbm', 'p001.pbm', 'p002.pbm']);
});

test('an output folder may be the root of a drive, which cannot be made', () => {
  const { run, list } = folderWith({ 'a.prn': page('A'), 'D/.keep': '' });
  const refuseRoot = `fs.mkdirSync = () => { throw Object.assign(new Error('EPERM'), { code: 'EPERM' }); };`;
  expect([run('render a.prn -o D/', refuseRoot).stderr, list('D')]).toEqual(['', ['.keep', 'a.pdf']]);
});

test('elsewhere, what needs Windows says so, and what to use', () => {
  const { run } = folderWith({ 'a.prn': page('A') });
  const elsewhere = `Object.defineProperty(process, 'platform', { value: 'linux' });`;
  for (const args of ['render a.prn --printer windows:office', 'watch in --printer windows:office', 'printers']) {
    expect(run(args, elsewhere)).toMatchObject({ status: 2, stderr: expect.stringContaining('use lp:QUEUE') });
  }
  expect(run('service install', elsewhere)).toMatchObject({ status: 2, stderr: expect.stringContaining('systemd') });
});

test("the service's log keeps nine full files, and other files beside them", () => {
  const old = Array.from({ length: 9 }, (_, day) => `pagesprint-2001-01-0${day + 1}T000000.000Z.log`);
  const folder = scratch();
  for (const name of [...old, 'notes.log']) fs.writeFileSync(path.join(folder, name), '');
  addToLog(folder, 'x'.repeat(10 << 20));
  addToLog(folder, 'next');
  const names = fs.readdirSync(folder).sort();
  expect(names).toEqual(['notes.log', ...old.slice(1), expect.stringMatching(/Z\.log$/), 'pagesprint.log']);
  expect(fs.readFileSync(path.join(folder, 'pagesprint.log'), 'utf8')).toBe('next\n');
});
