// What real IPP printers do, met by the code that render and the spool share.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const net = require('node:net');
const { openJob } = require('../../dist/job/job');
const { resolveSettings } = require('../../dist/job/settings');
const { openPrinter } = require('../../dist/printers/open-printer');
const { printJob } = require('../../dist/printers/print');
const { ippPrinter } = require('../support/cups');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { listening, page, rawPrinter, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const { answer, inState, mockIpp } = require('./mock-ipp');

const [BAD_REQUEST, NOT_FOUND, BAD_DOCUMENT, NO_SUCH_OPERATION, BUSY] = [0x400, 0x406, 0x411, 0x501, 0x507];
const [NOT_POSSIBLE, INTERNAL_ERROR] = [0x404, 0x500];
const offering = (printer) => ({ 'Get-Printer-Attributes': () => ({ printer }) });
const inTurn =
  (...answers) =>
  () =>
    answers.length > 1 ? answers.shift() : answers[0];

/** Gives the warnings. */
async function print(uri, { bytes = page('A'), settings: given = {}, ...options } = {}) {
  const settings = resolveSettings(given);
  const warnings = [];
  const warn = ({ message }) => warnings.push(message);
  await printJob(uri, { sheets: () => openJob(bytes, settings).pages() }, { settings, title: 'job', warn, ...options });
  return warnings;
}

const failureOf = (printing) =>
  printing.then(
    () => 'it printed',
    ({ outcome, message }) => `${outcome}: ${message.replace(/ipp:\S+/, 'P')}`,
  );

function send(uri, bytes, language) {
  const document = { file: saved('document', Buffer.alloc(bytes)), bytes, language };
  const ticket = { title: 'job', copies: 1, beforeSending() {}, warn() {} };
  return openPrinter(uri, { timeoutMs: 20_000 }).send(document, ticket);
}

describe('copies', () => {
  test('go one by one where the printer makes none, waiting while it is busy', async () => {
    const printer = await mockIpp({ 'Print-Job': inTurn({}, { status: BUSY }, 503, {}) });
    expect(await print(printer.uri, { copies: 2 })).toEqual([]);
    expect(printer.jobs().map((request) => request['job-attributes-tag'].copies)).toEqual(Array(4).fill(undefined));
    const copier = await mockIpp(offering({ 'copies-supported': ['range', [1, 99]] }));
    await print(copier.uri, { copies: 2 });
    expect(copier.jobs()).toMatchObject([{ 'job-attributes-tag': { copies: 2 } }]);
  });

  test('a failure says what was printed, in the words of the printer', async () => {
    const refusal = {
      status: BAD_DOCUMENT,
      operation: { 'status-message': ['textWithLanguage', ['ja', '文書\nエラー']] },
    };
    const printer = await mockIpp({ 'Print-Job': inTurn({}, {}, {}, refusal) });
    const bytes = job(page('A'), page('B'), esx(0x46, 0, 0, 0x12, 0, 0), page('C'));
    expect(await failureOf(print(printer.uri, { bytes, copies: 3 }))).toBe(
      'refused: P says client-error-document-format-error (文書 エラー); ' +
        'printed before that: 1 of 3 copies, and up to page 2 of copy 2',
    );
    const stuck = await mockIpp({ 'Print-Job': () => ({ status: BUSY }) });
    expect(await failureOf(print(stuck.uri, { timeoutMs: 400 }))).toMatch(/busy.*--printer-timeout|silent/);
  });

  test('a raw port that turns the next part away is waited for', async () => {
    const printer = await rawPrinter({ behave: (socket, count) => count === 2 && socket.destroy() });
    await print(printer.uri, { bytes: job(page('A'), esx(0x3b, 0, 0, 0, 2), page('B')) });
    expect(printer.received).toHaveLength(2);
  });
});

describe('the exchange', () => {
  /** It answers once it has `after` bytes, and closes with the rest unread. */
  async function hastyPrinter(after, status) {
    const body = answer({ status });
    const server = net.createServer((socket) => {
      socket.write('HTTP/1.1 100 Continue\r\n\r\n');
      socket.on('data', () => {
        if (socket.bytesRead < after || socket.isPaused()) return;
        const head = `HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n`;
        socket.pause().write(Buffer.concat([Buffer.from(head), body]), () => socket.resetAndDestroy());
      });
    });
    return `ipp://127.0.0.1:${await listening(server)}/ipp`;
  }

  test('a busy answer is heard although the printer closes before reading the body', async () => {
    for (const [after, bytes] of [
      [1, 1000],
      [100_000, 8 << 20],
      [1 << 20, 8 << 20],
    ]) {
      const uri = await hastyPrinter(after, BUSY);
      const outcomes = await Promise.all(
        ['pdf', 'pwg', 'escp'].map((language) => failureOf(send(uri, bytes, language))),
      );
      expect(outcomes).toEqual(Array(3).fill('busy: P says server-error-busy'));
    }
  });

  test('an early acceptance does not cut the document, and counts only if the printer reads on', async () => {
    let read = 0;
    const server = net.createServer((socket) => {
      socket.write(`HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: ${answer().length}\r\n\r\n`);
      socket.write(answer());
      socket.on('data', (chunk) => (read += chunk.length));
    });
    await send(`ipp://127.0.0.1:${await listening(server)}/ipp`, 16 << 20, 'pdf');
    expect(read).toBeGreaterThan(4 << 20);
    expect(await failureOf(send(await hastyPrinter(1, 0), 16 << 20, 'pdf'))).toMatch(
      /^unknown: .*did not read the whole job/,
    );
  });

  test('an HTTP error after the whole upload leaves a doubt, and one before it does not', async () => {
    const printer = await mockIpp({ 'Print-Job': inTurn(500, 507, 415) });
    expect(await failureOf(print(printer.uri))).toMatch(/^unknown: P did not confirm the job: HTTP 500/);
    expect(await failureOf(print(printer.uri))).toMatch(/^unknown: .*HTTP 507/);
    expect(await failureOf(print(printer.uri))).toMatch(/^refused: .*HTTP 415/);
    const early = await mockIpp({ first: (_, response) => response.writeHead(500).end() });
    expect(await failureOf(send(early.uri, 32 << 20, 'pdf'))).toMatch(/^away: .*HTTP 500/);
  });

  test.each([
    ['Get-Printer-Attributes', { status: BAD_REQUEST }],
    ['Print-Job', { status: BAD_REQUEST }],
    ['Get-Printer-Attributes', 400],
  ])('IPP/1.1 is tried when %s gets %j', async (operation, refusal) => {
    const printer = await mockIpp({ [operation]: ({ version }) => (version === '1.1' ? {} : refusal) });
    await print(printer.uri);
    expect(printer.jobs().filter(({ version }) => version === '1.1')).toHaveLength(1);
  });

  test('a printer that refuses Expect is asked without, and 426 names ipps://', async () => {
    const printer = await mockIpp({
      first: ({ headers }, response) => headers.expect && response.writeHead(417).end(),
    });
    await print(printer.uri);
    expect(printer.jobs()).toHaveLength(1);
    const strict = await mockIpp({ 'Get-Printer-Attributes': () => 426 });
    expect(await failureOf(print(strict.uri))).toContain(`use ipps://127.0.0.1:${strict.port}/ipp`);
  });
});

describe('passwords', () => {
  async function guarded(challenge, isRight) {
    const seen = [];
    const first = ({ headers: { authorization } }, response) => {
      seen.push(authorization);
      if (authorization && isRight(authorization)) return false;
      return response.writeHead(401, { 'WWW-Authenticate': challenge }).end();
    };
    const printer = await mockIpp({ first });
    return { ...printer, seen, as: (user) => printer.uri.replace('//', `//${user}@`) };
  }

  test.each([
    ['md5', 'Digest realm="a, b", nonce="n1"'],
    ['md5', ['Basic realm="x"', 'Digest realm="a, b", qop="auth-int,auth", nonce="n1", opaque="o", algorithm=MD5']],
    ['sha256', ['Digest realm="a, b", nonce="n0"', 'Digest realm="a, b", nonce="n1", qop="auth", algorithm=SHA-256']],
  ])('Digest with %s answers %j', async (algorithm, challenge) => {
    const hash = (text) => createHash(algorithm).update(text).digest('hex');
    const printer = await guarded(challenge, (header) => {
      const field = (name) => new RegExp(`\\b${name}="?([^",]*)`).exec(header)?.[1];
      const middle = field('qop') ? `n1:${field('nc')}:${field('cnonce')}:auth` : 'n1';
      return field('response') === hash(`${hash('clerk:a, b:秘:密')}:${middle}:${hash('POST:/ipp')}`);
    });
    await print(printer.as(`clerk:${encodeURIComponent('秘:密')}`));
    expect(printer.jobs()).toHaveLength(1);
    expect(printer.seen).toEqual([undefined, expect.stringMatching(/^Digest /), expect.stringMatching(/^Digest /)]);
    expect(await failureOf(print(printer.as('clerk:wrong')))).toMatch(/does not accept the user name and password/);
  });

  test('Basic goes over plain HTTP only once it is asked for', async () => {
    const open = await mockIpp();
    await print(open.uri.replace('//', '//clerk:secret@'));
    expect(open.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
    const printer = await guarded('Basic realm="x"', (header) => header === `Basic ${btoa('clerk:secret')}`);
    await print(printer.as('clerk:secret'));
    expect([printer.seen[0], printer.jobs().length]).toEqual([undefined, 1]);
    expect(await failureOf(print(printer.uri))).toMatch(/needs a user name and password/);
  });
});

describe('following a job', () => {
  const jammed = { 'job-state-reasons': ['keyword', 'aborted-by-system'], 'job-impressions-completed': ['integer', 2] };
  const named = (name) => ({ 'job-name': ['name', name] });

  test.each([
    ['aborted', 'refused: P aborted the job'],
    ['canceled', 'refused: P cancelled the job'],
  ])('successful-ok with the job %s is a failure', async (state, failure) => {
    expect(await failureOf(print((await mockIpp({ 'Print-Job': () => inState(state) })).uri))).toBe(failure);
  });

  test.each([
    ['completes', [inState('processing'), 500, inState('completed')], 'it printed'],
    ['is aborted', [inState('held'), inState('aborted', jammed)], /^refused: .* after page 2 \(aborted-by-system\)$/],
    ['is forgotten once printed', [inState('processing'), { status: NOT_FOUND }], 'it printed'],
    ['can no longer be asked about', [inState('processing'), { status: NOT_POSSIBLE }], 'it printed'],
    ['gets five internal errors', Array(5).fill({ status: INTERNAL_ERROR }), 'it printed'],
    ['is aborted after four', [...Array(4).fill({ status: INTERNAL_ERROR }), inState('aborted')], /^refused/],
    ['is not reported', [{ status: NO_SUCH_OPERATION }], 'it printed'],
    ['is lost with the contact', [inState('processing'), 500, { status: NOT_FOUND }], /^unknown: .*no longer knows/],
    ['gives way to another', [inState('stopped', named('job')), inState('completed', named('x'))], /^unknown/],
  ])('a job that %s', async (_, reports, expected) => {
    const printer = await mockIpp({ 'Print-Job': () => inState('pending'), 'Get-Job-Attributes': inTurn(...reports) });
    expect(await failureOf(print(printer.uri))).toMatch(expected);
    expect([printer.jobs().length, printer.named('Get-Job-Attributes').length]).toEqual([1, reports.length]);
  });

  test('render leaves a job that stands still, with a warning; waitjob=false does not follow', async () => {
    const printer = await mockIpp({
      'Print-Job': () => inState('pending'),
      'Get-Job-Attributes': () => inState('held'),
    });
    expect(await print(`${printer.uri}?waitjob=false`)).toEqual([]);
    expect(printer.requests.map(({ operation }) => operation)).toEqual(['Get-Printer-Attributes', 'Print-Job']);
    expect(await print(printer.uri, { timeoutMs: 3000 })).toEqual([expect.stringMatching(/holding.*there as job 7/)]);
  });
});

describe('pages', () => {
  const A4_ONLY = { 'media-supported': ['keyword', 'iso_a4_210x297mm'] };

  test("raster takes the printer's default sides", async () => {
    const printer = await mockIpp(
      offering({
        'document-format-supported': ['keyword', 'image/pwg-raster'],
        'pwg-raster-document-type-supported': ['keyword', 'black_1'],
        'sides-default': ['keyword', 'two-sided-short-edge'],
      }),
    );
    await print(printer.uri);
    const [{ data, 'job-attributes-tag': attributes }] = printer.jobs();
    const [duplex, tumble] = [272, 368].map((offset) => data.readInt32BE(4 + offset));
    expect([attributes.sides, duplex, tumble]).toEqual(['two-sided-short-edge', 1, 1]);
  });

  /** How far the ink of a black 15 x 11 in page stays from the nearest side and end of the sheet, in mm. */
  async function clearance(attributes, given) {
    const printer = await mockIpp(offering({ ...A4_ONLY, ...attributes }));
    const size = { width: 15 * 1440, height: 11 * 1440 };
    const pages = async function* () {
      yield { ...size, marks: [{ kind: 'rect', x: 0, y: 0, ...size }] };
    };
    await printJob(printer.uri, { sheets: pages }, { settings: resolveSettings(given), title: 'job' });
    const [{ data, 'job-attributes-tag': asked }] = printer.jobs();
    expect(asked).toMatchObject({ 'orientation-requested': 'landscape', 'print-scaling': 'none' });
    const grey = tool('pdftoppm', ['-gray', '-r', '50.8', saved('fitted.pdf', data)]);
    const [head, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(grey.toString('latin1', 0, 30));
    const ink = [grey.indexOf(0), grey.lastIndexOf(0)].map((at) => at - head.length);
    const [first, last] = ink.map((at) => ({ x: at % width, y: Math.floor(at / width) }));
    return Math.min(first.x, first.y, width - 1 - last.x, height - 1 - last.y) / 2;
  }

  needs('pdftoppm')(
    'a fitted page stays clear of --border, or of the wider margins that the printer states',
    async () => {
      const edges = ['left', 'right', 'top', 'bottom'];
      const stating = (...units) =>
        Object.fromEntries(edges.map((edge) => [`media-${edge}-margin-supported`, ['integer', ...units]]));
      const found = [
        await clearance({}, {}),
        await clearance(stating(300), { border: 8 }),
        await clearance(stating(0, 1200), {}),
      ];
      [5, 8, 12].forEach((mm, at) => expect(Math.abs(found[at] - mm)).toBeLessThanOrEqual(0.5));
    },
  );

  needs(
    'ippeveprinter',
    'dbus-daemon',
    'pdftotext',
  )('ippeveprinter takes landscape, and its abort is seen', async () => {
    const printer = await ippPrinter(['-f', 'application/pdf']);
    expect(await print(printer.uri, { settings: { paper: 'A4', landscape: true } })).toEqual([]);
    const [printed] = await printer.jobs(1);
    expect([printed.orientation_requested, textOf(printed.file)]).toEqual(['landscape', 'A']);
    fs.writeFileSync(printer.command, '#!/bin/sh\nexit 1\n');
    expect(await failureOf(print(printer.uri))).toMatch(/^refused: P aborted the job/);
  });
});
