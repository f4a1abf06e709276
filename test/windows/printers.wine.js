// Printing through Wine's PostScript driver. Ghostscript judges the pages.
const fs = require('node:fs');
const path = require('node:path');
const { blackPixels, readPbm, renderTo } = require('../support/bitmaps');
const { saved, scratch, tool } = require('../support/run');
const { sleep, until } = require('../support/service');
const { freePort, page, rawJob } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { forWindows, onC, processes, sheetsOf, withWine } = require('./wine');
const { PROGRAM, withZip } = require('./zip');

const NAME = '経理 プリンター (2階)';
const SLIP = page('請求書 123,456\r\n\r\n    合計');
const FILE = path.join(scratch(), 'printed');

let isAdded = false;

/** `print` gives what the command said, and what came out of a printer that writes to a file. */
async function withPrinter() {
  const windows = await withZip();
  const script = forWindows(path.join(__dirname, 'add-printer.js'));
  isAdded ||= (await windows.run(`${PROGRAM}\\node.exe`, script, `${PROGRAM}\\app`, NAME, FILE)).status === 0;
  async function print(bytes, ...flags) {
    fs.writeFileSync(FILE, '');
    const result = await windows.pagesprint(
      'render',
      forWindows(saved('a.prn', bytes)),
      '--printer',
      `windows:${NAME}`,
      ...flags,
    );
    return { ...result, printed: fs.readFileSync(FILE) };
  }
  return { ...windows, print };
}

const bitmapOf = async (bytes, settings) =>
  readPbm(fs.readFileSync((await renderTo('a.pbm', bytes, { dpi: 360, ...settings }))[0]));
const isAlike = (sheet, wanted) => blackPixels(wanted).length > 0 && blackPixels(sheet).equals(blackPixels(wanted));

withWine('printers are listed with their trays, and a missing one is named', async () => {
  const { pagesprint } = await withPrinter();
  const facts = '  360 dpi, both sides; trays: Automatically Select, Tray 1, Tray 2';
  expect(await pagesprint('printers')).toEqual({
    status: 0,
    said: `windows:office\n${facts}\nwindows:${NAME}\n${facts}\n`,
  });
  const slip = forWindows(saved('a.prn', SLIP));
  expect(await pagesprint('render', slip, '--printer', 'windows:Ofice')).toEqual({
    status: 1,
    said: `pagesprint: cannot reach windows:Ofice: this account has no printer of that name; it has office, ${NAME}\n`,
  });
  expect((await pagesprint('render', slip, '--printer', 'office')).said).toMatch(/on Windows, write windows:office/);
  // Wine has no shared printers, and asks no server.
  expect(JSON.parse((await pagesprint('printers', '\\\\127.0.0.1\\共有', '--json')).said)).toEqual([
    { uri: 'windows:\\\\127.0.0.1\\共有', trays: [], problem: expect.stringContaining('Windows error 1801') },
  ]);
});

withWine('every dot is in its place on listed, continuous and custom paper', async () => {
  const { print } = await withPrinter();
  for (const paper of ['A4', 'B4', '15x11in', '10x5.5in']) {
    const [{ said, printed }, wanted] = [await print(SLIP, '--paper', paper), await bitmapOf(SLIP, { paper })];
    // Wine states a custom size only in the bounding box.
    const [, width, height] = /^%%BoundingBox: 0 0 (720) (396)$/m.exec(printed) ?? [];
    const [sheet] = sheetsOf(printed, ...(width ? ['-dFIXEDMEDIA', `-g${5 * width}x${5 * height}`] : []));
    expect([paper, said, sheet.width - wanted.width, isAlike(sheet, wanted)]).toEqual([paper, '', 0, true]);
  }
  const [A4, B4] = [0x13, 0x12].map((paper) => esx(0x46, 0, 0, paper, 0, 0));
  const mixed = await print(job(A4, SLIP, B4, SLIP));
  // Wine lays out the second page on B4, but does not name that paper in its PostScript.
  const [, second] = sheetsOf(mixed.printed, '-dFIXEDMEDIA', '-g3643x5159');
  expect([mixed.said, isAlike(second, await bitmapOf(SLIP, { paper: 'B4' }))]).toEqual(['', true]);

  const turned = await print(SLIP, '--landscape');
  const [upright] = sheetsOf(turned.printed);
  const pbm = Buffer.concat([Buffer.from(`P4 ${upright.width} ${upright.height}\n`), upright.data]);
  expect(isAlike(readPbm(tool('pamflip', ['-cw'], { input: pbm })), await bitmapOf(SLIP, { landscape: true }))).toBe(
    true,
  );
});

withWine('a paper that the printer lacks, and marks that it cannot reach, are reported', async () => {
  const { print } = await withPrinter();
  const large = await print(SLIP, '--paper', 'A3');
  expect(large.said).toMatch(/^.*no A3 paper, so those pages were fitted to A4.*\n$/);
  expect(sheetsOf(large.printed).map((sheet) => [sheet.width, blackPixels(sheet).length > 0])).toEqual([[2976, true]]);
  expect((await print(SLIP, '--shift', '-4,0')).said).toMatch(/^.*so near the edge.*\n$/);
});

withWine('copies, sides and trays reach the printer', async () => {
  const { pagesprint, print, printed } = await withPrinter();
  const flags = ['--copies', 2, '--duplex', 'short-edge', '--tray', 'ｔｒａｙ－２'];
  const letter = forWindows(saved('a.prn', job(page('ONE'), page('TWO'))));
  expect(await pagesprint('render', letter, '--printer', 'windows:office', ...flags)).toEqual({ status: 0, said: '' });
  await until(() => printed.length === 2);
  expect(printed.map((copy) => [sheetsOf(copy).length, /\/tray \(lower\)[^]*\/sides \(short\)/.test(copy)])).toEqual([
    [2, true],
    [2, true],
  ]);
  expect((await print(SLIP, '--tray', '手差し')).said).toMatch(/no tray 手差し.*Tray 1, Tray 2/);
});

withWine.each(['FF8000', '808080'])('a form keeps its colour, %s', async (colour) => {
  const { pagesprint, print } = await withPrinter();
  const patch = `-size 210x297 xc:white ( -size 50x50 xc:#${colour} ) -geometry +50+100 -composite`;
  tool('convert', `${patch} -depth 8 -density 25.4 -units PixelsPerInch`.split(' ').concat(onC('form.png')));
  expect(await pagesprint('overlay', 'add', '01', 'form.png', '--overlays', colour)).toMatchObject({ status: 0 });
  const { said, printed } = await print(SLIP, '--overlays', colour, '--overlay', '01');
  const input = tool('gs', ['-q', '-sDEVICE=ppmraw', '-r25.4', '-o', '-', saved('a.ps', printed)]);
  const colours = tool('convert', ['-', '-format', '%[hex:p{75,125}] %[hex:p{75,175}]', 'info:'], { input });
  expect([said, colours.toString()]).toEqual(['', `${colour} FFFFFF`]);
});

withWine("a printer's own language goes as a RAW job", async () => {
  const { print } = await withPrinter();
  const bytes = job(SLIP, esx(0x0e, 0x00), Buffer.alloc(200_000, ' \r'));
  expect((await print(bytes, '--printer-language', 'original')).printed.equals(bytes)).toBe(true);
  const { said, printed } = await print(SLIP, '--printer-language', 'escp');
  expect([said, printed.toString('latin1', 0, 2), printed.includes('\x1b*')]).toEqual(['', '\x1b@', true]);
});

withWine('a job waits while nothing of it has gone, and is held once something may have', async () => {
  const { pagesprint, startPagesprint, printed } = await withZip();
  const setFault = (fault) => fs.writeFileSync(onC('fault.json'), JSON.stringify(fault));
  const raw = await freePort();
  const flags = ['--raw', raw, '--state', 'state', '--printer', 'windows:office', '--printer-timeout', 8];
  const preload = JSON.stringify(forWindows(path.join(__dirname, 'faulty-driver.js')));
  const service = startPagesprint(['watch', ...flags], { NODE_OPTIONS: `-r ${preload}` });
  await until(() => service.said().includes('"ready"'));
  const newestIs = (state, reason = /^/) =>
    until(async () => {
      const [newest] = JSON.parse((await pagesprint('jobs', 'list', '--json', '--state', 'state')).said);
      return newest.state === state && reason.test(newest.reason ?? '');
    }, `a job that is ${state}, ${reason}`);

  for (const [fault, state, reason] of [
    [{ CreateDCW: 'hang' }, 'printing', /cannot reach windows:office: it was silent for 8 s/],
    [{ StartDocW: 'crash' }, 'printing', /its driver crashed \(0xc0000005\)/],
    [{ GetPrinterW: 1 }, 'printing', /paused in Windows/],
    [{ EndPage: 'hang' }, 'held', /silent for 8 s; it may have been printed/],
    [{ EndPage: 'crash' }, 'held', /its driver crashed/],
    [{ StretchDIBits: 'fail' }, 'held', /did not confirm the job/],
    [{ GetJobW: 0x42 }, 'printing', /has the job, but has stopped \(it has no paper\)/],
    [{ GetJobW: 0x14 }, 'failed', /cancelled the job/],
  ]) {
    setFault(fault);
    await rawJob(raw, SLIP);
    await newestIs(state, reason);
    setFault(state === 'printing' && fault.GetJobW ? { GetJobW: 0x84 } : {});
    if (state === 'printing') await newestIs('done');
  }
  await until(() => printed.length >= 5);
  expect(printed.map((each) => sheetsOf(each).length)).toEqual([1, 1, 1, 1, 1]);
});

withWine('memory stays level over 1,000 pages', async () => {
  const { print } = await withPrinter();
  const printing = print(job(Array(1000).fill(SLIP)));
  let peak = 0;
  while (!(await Promise.race([printing, sleep(100)]))) {
    peak = Math.max(peak, ...processes(/node\.exe/).map(({ memory }) => memory));
  }
  const { said, printed } = await printing;
  expect([said, printed.toString('latin1').match(/^%%Page: /gm).length]).toEqual(['', 1000]);
  // The bitmaps together take 1,500 MB.
  expect(peak >> 10).toBeLessThan(400);
});
