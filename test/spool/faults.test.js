const fs = require('node:fs');
const path = require('node:path');
const { ProcessPool } = require('../../dist/spool/runtime/process-pool');
const { needs } = require('../support/needs');
const { seeded } = require('../support/random');
const { ROOT, saved, scratch, tool } = require('../support/run');
const { sleep, until } = require('../support/service');
const { afterTest, jobsCommand, lpdJob, newSite, page, rawJob, rawPrinter } = require('../support/spool');
const { registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');

const usual = (site) => [site.in, '--out', site.out, '--state', site.state, '--settle', '0.05'];

/** Kills the process just before or after one of its changes to the disk. */
const KILLER = `
  const { promises } = require('node:fs');
  let left = Number(process.env.KILL_AT);
  const step = () => --left === 0 && process.kill(process.pid, 'SIGKILL');
  for (const name of ['link', 'rename', 'unlink', 'writeFile']) {
    const real = promises[name];
    promises[name] = (...args) => (step(), real(...args).then(step));
  }
  // This comes just before each transaction.
  const fs = require('node:fs');
  const { appendFileSync } = fs;
  fs.appendFileSync = (...args) => (step(), appendFileSync(...args), step());`;

/** Runs the service again and again, each time until a seeded point, and at last to the end. */
async function crashRepeatedly(site, seed, flags, meanwhile) {
  const random = seeded(seed);
  const node = ['-r', saved('killer.js', KILLER)];
  for (let round = 0; round < Number(process.env.CRASH_ROUNDS ?? 10); round++) {
    const env = { KILL_AT: String(1 + random(70)) };
    const isUp = await site
      .run([...usual(site), ...flags], { node, env })
      .catch(({ signal }) => expect(signal).toBe('SIGKILL'));
    await meanwhile(round, isUp);
    // Where the point is never reached, the kill comes from outside.
    await Promise.race([site.ended, sleep(1200 + random(600))]);
    expect(await site.stop('SIGKILL')).toMatchObject({ signal: 'SIGKILL', stderr: '' });
  }
  await site.start(...flags);
  await until(() => fs.readdirSync(site.in).length === 0);
  return site.finished(1);
}

needs('pdftotext').each([1, 2])(
  'after kill -9 at seeded points each job has one PDF, on its own form (seed %i)',
  async (seed) => {
    const site = newSite();
    const collected = scratch();
    const expected = [];
    // Another program takes the PDFs away as they appear.
    const collect = () => {
      for (const name of site.outputs().filter((file) => file.endsWith('.pdf'))) {
        fs.renameSync(path.join(site.out, name), path.join(collected, `${name}-${fs.readdirSync(collected).length}`));
      }
    };
    await crashRepeatedly(site, seed, ['--file-name', '{counter}'], (round) => {
      collect();
      site.drop(`${round}-1`, job(registerForm(1, `FORM${round}`), esx(0x62, 0x10, 1)));
      site.drop(`${round}-2`, page(`DATA${round}`));
      expected.push(`${String(round + 1).padStart(6, '0')} DATA${round} FORM${round}`);
    });
    collect();
    const found = fs.readdirSync(collected).map((name) => `${name.slice(0, 6)} ${textOf(path.join(collected, name))}`);
    expect(found.sort()).toEqual(expected);
    expect(site.outputs()).toEqual([]);
  },
  600_000,
);

test('after kill -9 at seeded points every acknowledged job is there, and none is printed twice', async () => {
  const site = newSite();
  const printer = await rawPrinter();
  const acknowledged = [];
  const jobs = await crashRepeatedly(site, 3, ['--lpd', 0, '--printer', printer.uri], async (round, isUp) => {
    for (const name of isUp ? [`A${round}Z`, `B${round}Z`] : []) {
      if (await lpdJob(site.ports.lpd, name, page(name))) acknowledged.push(name);
    }
  });
  const names = jobs.map(({ name }) => name);
  expect(acknowledged.length).toBeGreaterThan(0);
  expect(names).toEqual(expect.arrayContaining(acknowledged));
  expect(site.outputs()).toEqual(names.map((name) => `${name}.pdf`).sort());
  for (const { name, state } of jobs) {
    const prints = printer.received.filter((pdf) => pdf.includes(`(${name})`)).length;
    expect([`done 1`, `held 0`, `held 1`]).toContain(`${state} ${prints}`);
  }
}, 600_000);

test('a second service is refused, and the first goes on', async () => {
  const site = await newSite().start();
  await expect(newSite(site.root).start()).rejects.toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^pagesprint: another pagesprint .* is already running on .*\n$/),
  });
  site.drop('a', page('A'));
  expect(await site.finished(1)).toMatchObject([{ state: 'done' }]);
});

test('a lock from another machine holds only while its heart beats', async () => {
  const site = newSite();
  const lock = path.join(site.state, 'lock/elsewhere-1-1-x');
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  fs.writeFileSync(lock, '');
  const heart = setInterval(() => fs.utimesSync(lock, new Date(), new Date()), 100);
  await expect(site.start().finally(() => clearInterval(heart))).rejects.toMatchObject({ status: 1 });
  await site.start();
  expect(fs.existsSync(lock)).toBe(false);
});

test('SIGTERM in a burst stops cleanly, and the next run finishes it', async () => {
  const site = await newSite().start();
  for (let index = 0; index < 60; index++) site.drop(`j${index}`, page('A'));
  await site.hears(/job done/);
  expect(await site.stop()).toEqual({ status: 0, signal: null, stderr: '' });
  expect(site.outputs().filter((name) => !name.endsWith('.pdf'))).toEqual([]);
  await site.start();
  await site.finished(60);
  expect(site.outputs()).toHaveLength(60);
});

describe('a full disk', () => {
  /** Gives the service a small file system of its own at `folder`, and gives the path that reaches it from here. */
  async function startOnSmallDisk(site, folder, first = 'true') {
    fs.mkdirSync(folder);
    const mount = `mount -t tmpfs -o size=2m tmpfs "$0" && ${first} && exec "$@"`;
    const wrapper = ['unshare', process.getuid() === 0 ? '-m' : '-rm', 'sh', '-c', mount, folder];
    await site.run([...usual(site), '--lpd', 0, '--raw', 0], { wrapper });
    const seen = `/proc/${site.child.pid}/root${folder}`;
    expect(() => fs.writeFileSync(path.join(seen, 'ballast'), Buffer.alloc(3 << 20))).toThrow(/ENOSPC/);
    return seen;
  }

  needs('unshare', 'pdftotext')('for the output holds jobs back until there is room', async () => {
    const site = newSite();
    const out = await startOnSmallDisk(site, site.out);
    expect(await lpdJob(site.ports.lpd, 'a', page('A'))).toBe(true);
    await site.hears(/the disk is full/);
    expect(await lpdJob(site.ports.lpd, 'b', page('B'))).toBe(true);
    expect(fs.readdirSync(out).filter((name) => name.endsWith('.pdf'))).toEqual([]);
    fs.rmSync(path.join(out, 'ballast'));
    await site.finished(2);
    expect(
      fs
        .readdirSync(out)
        .sort()
        .map((name) => textOf(path.join(out, name))),
    ).toEqual(['A', 'B']);
  });

  needs('unshare')('for the state does not keep the service from starting', async () => {
    const site = await newSite().start();
    await site.stop();
    fs.renameSync(site.state, path.join(site.root, 'saved'));
    const state = await startOnSmallDisk(site, site.state, 'cp -r saved/. "$0" && ! cat /dev/zero >"$0/ballast" 2>&-');
    fs.rmSync(path.join(state, 'ballast'));
    site.drop('file', page('A'));
    await site.hears(/job done/);
    expect(site.outputs()).toEqual(['file.pdf']);
  });

  needs('unshare')('for the state leaves files in place, refuses LPD, and makes a raw sender wait', async () => {
    const site = newSite();
    site.state = await startOnSmallDisk(site, site.state);
    site.drop('file', page('A'));
    const raw = rawJob(site.ports.raw, page('B'));
    expect(await lpdJob(site.ports.lpd, 'refused', page('C'))).toBe(false);
    await until(() => site.logged(/^cannot .*the disk is full/).length === 2);
    expect(fs.readdirSync(site.in)).toEqual(['file']);
    fs.rmSync(path.join(site.state, 'ballast'));
    expect(await raw).toBe(true);
    // SQLite cannot open a database by way of /proc, so the log tells.
    await until(() => site.logged(/job done/).length === 2);
    expect(site.outputs()).toEqual(['file.pdf', 'raw.pdf']);
  });
});

needs('mkfifo')('a job that hangs stalls no intake, and is set aside', async () => {
  const site = await newSite().start('--lpd', 0, '--job-timeout', 6);
  // Reading this form never ends.
  const library = path.join(site.state, 'overlays/default');
  fs.mkdirSync(library, { recursive: true });
  tool('mkfifo', [path.join(library, '01.json')]);
  await lpdJob(site.ports.lpd, 'hangs', job(esx(0x62, 0, 1), page('A')));
  expect(await lpdJob(site.ports.lpd, 'next', page('B'))).toBe(true);
  expect(site.logged(/job failed/)).toEqual([]);
  expect(await site.finished(2)).toMatchObject([{ reason: expect.stringMatching(/--job-timeout/) }, { state: 'done' }]);
  fs.rmSync(library, { recursive: true });
  jobsCommand(site, 'retry', 1);
  expect((await site.finished(2))[0].state).toBe('done');
});

test('a job that exhausts memory is set aside, and the next is rendered', async () => {
  const site = await newSite().start('--raw', 0, '--job-memory-mb', 200, '--max-image-pixels', 2e9, '--fax-dpi', 2400);
  const { tiffFile } = require('../support/tiff-files');
  // Each 1 bit is a white row of G4; the picture is inverted, so that all its memory is written.
  const rows = 40_000;
  const strips = [Buffer.alloc(rows / 8, 0xff)];
  await rawJob(site.ports.raw, tiffFile({ width: 48_000, height: rows, compression: 4, photometric: 1, strips }));
  await rawJob(site.ports.raw, page('B'));
  expect(await site.finished(2)).toMatchObject([
    { reason: expect.stringMatching(/--job-memory-mb/) },
    { state: 'done' },
  ]);
  expect(site.outputs()).toEqual(['raw.pdf']);
});

test('an isolated call may run long while it makes progress, and survives one crash', async () => {
  const tasks = saved(
    'tasks.js',
    `const fs = require('node:fs');
    const { reportProgress } = require(${JSON.stringify(path.join(ROOT, 'dist/spool/runtime/child'))});
    exports.slow = (ms) => { for (const end = Date.now() + ms; Date.now() < end; ) reportProgress(); return 'slow'; };
    exports.once = (file) => fs.existsSync(file) || (fs.writeFileSync(file, ''), process.kill(process.pid, 'SIGKILL'));
    exports.always = () => process.exit(3);
    require(${JSON.stringify(path.join(ROOT, 'dist/spool/runtime/child'))}).serveCalls(exports);`,
  );
  const renderers = new ProcessPool(tasks, { jobTimeout: 3, jobMemoryMb: 200 });
  afterTest(() => renderers.close());
  expect(await renderers.run('slow', 3500)).toBe('slow');
  expect(await renderers.run('once', path.join(scratch(), 'seen'))).toBe(true);
  await expect(renderers.run('always')).rejects.toThrow('the renderer crashed (status 3)');
});
