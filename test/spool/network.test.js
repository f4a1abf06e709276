const fs = require('node:fs');
const path = require('node:path');
const { isAmong } = require('../../dist/spool/config/networks');
const { needs } = require('../support/needs');
const { saved, tool } = require('../support/run');
const { sleep, until } = require('../support/service');
const { connect, jobsCommand, lpdJob, newSite, page, rawJob, sendLpd } = require('../support/spool');
const { job } = require('../support/streams');

const start = (...flags) => newSite().start('--lpd', 0, '--raw', 0, ...flags);
const control = (...lines) => ['cfA001host', `Hhost\nPclerk\n${lines.join('\n')}\n`];
const data = (letter, text) => [`df${letter}001host`, page(text)];
const texts = async (site, count) => (await site.finished(count)).map(({ excerpt }) => excerpt);

describe('LPD', () => {
  needs('rlpr')('rlpr is served in either order, with copies and several files', async () => {
    const site = await start();
    expect(site.ports.lpd).toBeGreaterThan(0);
    const rlpr = (...args) => tool('rlpr', ['-N', '-H127.0.0.1', `--port=${site.ports.lpd}`, '-PANY', '-l', ...args]);
    const [a, b] = [saved('a.prn', page('請求')), saved('b.prn', page('B'))];
    rlpr('-J', '月次', a);
    rlpr('--send-data-first', '-#2', b);
    rlpr(a, b);
    expect(await texts(site, 5)).toEqual(['請求', 'B', 'B', '請求', 'B']);
    expect(site.outputs()).toEqual(['a.pdf', 'b-3.pdf', 'b-5.pdf', 'b.pdf', '月次.pdf']);
  });

  test('every job and copy arrives, however the sender arranges them', async () => {
    const site = await start();
    const [printA, printB] = ['ldfA001host', 'fdfB001host'];
    const ways = [
      [[data('A', '1'), control(printA)], '1'],
      [[control(printA, printA, printA), data('A', '2')], '222'],
      [[control(printA), data('A', '3'), data('A', '3')], '33'],
      [[control(printA), data('A', '4'), control(printA), data('A', '4')], '44'],
      [[data('A', '5'), control(printA), data('A', '5'), control(printA)], '55'],
      [[data('B', '7'), data('A', '6'), control(printA, printB, printB)], '677'],
      [[control('ldfXother'), data('A', '8')], '8'],
      [[control(), data('A', '9')], '9'],
    ];
    let expected = '';
    for (const [files, gives] of ways) {
      const { socket, accepted, answer } = await sendLpd(site.ports.lpd, files);
      // The jobs are on disk by the time of the last answer.
      expect([accepted, (await site.jobs()).length]).toEqual([true, (expected += gives).length]);
      socket.end(Buffer.of(0));
      expect(await answer()).toBeUndefined();
    }
    expect((await texts(site, expected.length)).join('')).toBe(expected);
    expect(site.logged(/refused/)).toEqual([]);
  });

  test('a length of 0 is a stream or an empty file, and a pause splits nothing', async () => {
    const site = await start();
    const announce = async (length) => {
      const link = await sendLpd(site.ports.lpd, [control('J../請求', 'ldfA001host')]);
      expect(await link.say(3, `${length} dfA001host\n`)).toBe(0);
      return link;
    };
    for (const length of [0, 8]) {
      const { socket, answer } = await announce(length);
      socket.write('\0ABC');
      await sleep(1300);
      socket.end('DEF\f');
      expect(await answer()).toBe(0);
    }
    expect(await (await announce(0)).say(0)).toBe(0);
    expect(await site.finished(3)).toMatchObject([
      { excerpt: 'ABCDEF', name: '請求', sender: 'clerk@127.0.0.1' },
      { excerpt: 'ABCDEF' },
      { state: 'failed', reason: expect.stringMatching(/empty/) },
    ]);
  });

  test('an aborted or cut-off job is dropped; acknowledged data with no control file is set aside', async () => {
    const site = await start();
    const aborted = await sendLpd(site.ports.lpd, [data('A', 'ABORTED')]);
    expect(await aborted.say(1, '\n')).toBe(0);
    aborted.socket.end();
    const cut = await sendLpd(site.ports.lpd, [control('ldfA001host')]);
    await cut.say(3, '100 dfA001host\n');
    cut.socket.end('HALF');
    expect(await cut.answer()).toBe(1);
    (await sendLpd(site.ports.lpd, [data('A', 'ORPHAN')])).socket.end();
    expect(await site.finished(1)).toMatchObject([
      { state: 'failed', reason: expect.stringMatching(/did not finish/) },
    ]);
    expect(jobsCommand(site, 'retry', 1).status).toBe(0);
    expect(await texts(site, 1)).toEqual(['ORPHAN']);
    expect(fs.readdirSync(path.join(site.state, 'scratch'))).toEqual([]);
  });

  test('configured queues are found in any case, and other names are refused', async () => {
    const site = newSite();
    const config = { lpd: 0, out: site.out, state: site.state, queues: { bills: {}, lists: {} } };
    await site.run(['--config', saved('c.json', JSON.stringify(config))]);
    expect(await lpdJob(site.ports.lpd, 'a', page('A'), 'LISTS')).toBe(true);
    expect(await lpdJob(site.ports.lpd, 'b', page('B'), 'list')).toBe(false);
    expect(await site.finished(1)).toMatchObject([{ queue: 'lists' }]);
    expect(await (await connect(site.ports.lpd)).say(4, 'bills\n')).toBe('b'.charCodeAt(0));
  });
});

describe('the raw port', () => {
  test('a client that never closes is ended by the idle limit, and one that pauses is not split', async () => {
    const site = await start('--idle-timeout', 3);
    await rawJob(site.ports.raw, Buffer.alloc(0));
    const [silent, slow] = [await connect(site.ports.raw), await connect(site.ports.raw)];
    silent.socket.write(page('SILENT'));
    for (const part of ['ON', 'E ', 'JO', 'B']) {
      slow.socket.write(part);
      await sleep(1000);
    }
    slow.socket.end();
    expect((await texts(site, 2)).sort()).toEqual(['ONE JOB', 'SILENT']);
  });

  test('bytes that come just after the idle limit are not lost', async () => {
    const site = await start('--idle-timeout', 0.3);
    const { say, socket } = await connect(site.ports.raw);
    expect(await say(page('FIRST'))).toBeUndefined();
    socket.end(page('LATE'));
    expect(await texts(site, 2)).toEqual(['FIRST', 'LATE']);
  });

  test('a large job and then a small one are delivered in order', async () => {
    const site = await start();
    const { socket } = await connect(site.ports.raw);
    const large = job('\x1b%-12345X@PJL JOB NAME="LARGE"\r\n', page('L'), Buffer.alloc(8 << 20));
    await new Promise((resolve) => socket.end(large, resolve));
    expect(await rawJob(site.ports.raw, page('S'))).toBe(true);
    await until(() => site.logged(/job done/).length === 2);
    expect(site.logged(/job done/).map(({ name }) => name)).toEqual(['LARGE', 'raw']);
  });

  test.each(['SIGKILL', 'SIGTERM'])('a job that is arriving at %s is set aside', async (signal) => {
    const site = await start();
    (await connect(site.ports.raw)).socket.write('HALF');
    const incoming = path.join(site.state, 'incoming');
    await until(() => fs.readdirSync(incoming).some((name) => fs.statSync(path.join(incoming, name)).size === 4));
    await site.stop(signal);
    await site.start();
    expect(await site.jobs()).toMatchObject([
      { state: 'failed', bytes: 4, reason: expect.stringMatching(/incomplete/) },
    ]);
  });
});

test('the limits on size, senders and connections refuse, and the service goes on', async () => {
  const site = await start('--max-job-bytes', 100, '--max-connections', 2, '--allow', '127.0.0.1');
  const { lpd, raw } = site.ports;
  expect(await lpdJob(lpd, 'big', Buffer.alloc(101))).toBe(false);
  expect(await rawJob(raw, Buffer.alloc(101, 'A'))).toBe(false);
  expect(await (await connect(lpd)).say('GET / HTTP/1.1\r\n\r\n')).toBe(1);
  expect(await (await connect(lpd, { localAddress: '127.0.0.2' })).say(2, 'default\n')).toBeUndefined();
  const [first] = [await sendLpd(lpd, []), await sendLpd(lpd, [])];
  expect((await sendLpd(lpd, [])).answers).toEqual([undefined]);
  first.socket.end();
  await first.answer();
  expect(await lpdJob(lpd, 'small', page('OK'))).toBe(true);
  expect(await texts(site, 1)).toEqual(['OK']);
  expect(site.logged(/refused/).map(({ msg }) => /--[a-z-]+|LPD/.exec(msg)[0])).toEqual([
    '--max-job-bytes',
    '--max-job-bytes',
    'LPD',
    '--allow',
    '--max-connections',
  ]);
  await expect(newSite().start('--lpd', lpd)).rejects.toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/in use/),
  });
});

test('senders are matched by address or network', () => {
  const allowed = (address) => isAmong(['192.0.2.7', '198.51.100.0/24', '2001:db8::/32'], address);
  expect(['192.0.2.7', '198.51.100.200', '2001:db8::1'].map(allowed)).toEqual([true, true, true]);
  expect(['192.0.2.8', '127.0.0.1', '::1'].map(allowed)).toEqual([false, false, false]);
});
