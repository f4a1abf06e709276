// Windows, as Wine plays it. A test file has one disk, and each test switches the machine on and off.
const assert = require('node:assert');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { readPbm } = require('../support/bitmaps');
const { cupsServer } = require('../support/cups');
const { needs } = require('../support/needs');
const { saved, scratch, tool } = require('../support/run');
const { afterTest, rawPrinter } = require('../support/spool');
const { TOOLS } = require('./build');

const PACKAGES = JSON.parse(process.env.WINDOWS_PACKAGES ?? '{}');
const prefix = scratch();

const onC = (...parts) => path.join(prefix, 'drive_c', ...parts);
const forWindows = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Windows 10 has this library and Wine 8 lacks it. The canvas takes random numbers from it. */
function addMissingLibrary() {
  const exports = saved(
    'library.def',
    'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n',
  );
  tool('ld', ['-m', 'i386pep', '--shared', '-e', '0', '-o', onC('windows/system32/bcryptprimitives.dll'), exports]);
}

/** Its printer `office` is a queue of our own cupsd, whose jobs arrive in `printed`. `program` is pagesprint's folder. */
async function switchOn(program) {
  const device = await rawPrinter();
  const cups = await cupsServer(device.uri, [fs.readFileSync(path.join(__dirname, 'office.ppd'), 'utf8')]);
  assert.match(cups.env.CUPS_SERVER, /^127\.0\.0\.1:\d+$/);
  const env = {
    PATH: process.env.PATH,
    HOME: scratch(),
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Wine must download nothing, start no browser and look for no other printers.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winebrowser.exe=',
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${prefix}/no-bus`,
    ...cups.env,
  };

  /** Under Wine, Node cannot write to a pipe of Linux. `said()` gives both its outputs so far. */
  function start(args, more) {
    const file = saved('output', '');
    const output = fs.openSync(file, 'a');
    const cwd = fs.existsSync(onC()) ? onC() : prefix;
    const child = spawn('wine', args.map(String), { cwd, env: { ...env, ...more }, stdio: ['ignore', output, output] });
    fs.closeSync(output);
    const said = () => fs.readFileSync(file, 'utf8');
    return { said, ended: once(child, 'exit').then(([status]) => ({ status, said: said() })) };
  }
  const run = (...args) => start(args).ended;
  const node = [`${program}\\node.exe`, `${program}\\app\\dist\\cli\\main.js`];

  const server = (flag) => once(spawn('wineserver', [flag], { env, stdio: 'ignore' }), 'exit');
  afterTest(() => server('-k').then(() => server('-w')));
  await server('-p');
  const isNew = !fs.existsSync(onC());
  await run('wineboot');
  if (isNew) {
    await run('winecfg', '-v', 'win10');
    addMissingLibrary();
  }
  return {
    run,
    printed: device.received,
    pagesprint: (...args) => run(...node, ...args),
    startPagesprint: (args, more) => start([...node, ...args], more),
  };
}

/** The processes on this disk whose command line fits, with their memory in kB. */
function processes(pattern) {
  return fs.readdirSync('/proc').flatMap((pid) => {
    try {
      const read = (name) => fs.readFileSync(`/proc/${pid}/${name}`, 'utf8').replaceAll('\0', ' ');
      if (!pattern.test(read('cmdline')) || !read('environ').includes(prefix)) return [];
      return { pid: Number(pid), memory: Number(/VmRSS:\s*(\d+)/.exec(read('status'))[1]) };
    } catch {
      return [];
    }
  });
}

/** The pages of a PostScript job, as Ghostscript draws them at the printer's resolution. */
function sheetsOf(job, ...flags) {
  const folder = scratch();
  tool('gs', ['-q', '-sDEVICE=pbmraw', '-r360', ...flags, '-o', path.join(folder, '%03d.pbm'), saved('job.ps', job)]);
  return fs.readdirSync(folder).map((name) => readPbm(fs.readFileSync(path.join(folder, name))));
}

module.exports = { PACKAGES, forWindows, onC, processes, sheetsOf, switchOn, withWine: needs(...TOOLS) };
