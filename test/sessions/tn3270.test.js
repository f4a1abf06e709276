const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { afterTest, newSite } = require('../support/spool');
const { ebcdic, hex, mockHost } = require('./hosts');
const { connected, started, startSession } = require('./rig');

const CLEARED = '0600000000ffef';

needs('pr3287', 'pdftotext')('pr3287 and pagesprint print the same plain job from the mock host', async () => {
  const lines = ['INVOICE 1234', 'ACME LTD', 'TOTAL 567'];
  const host = await mockHost('tn3270');
  async function serve() {
    const peer = await host.accept();
    await peer.start();
    for (const line of lines) expect(await peer.print(ebcdic(`${line}\n`))).toBe(peer.success);
    peer.endJob();
    return peer;
  }
  const linesOf = (text) => text.trim().split(/\s*\n\s*/);
  const folder = scratch();
  expect(host.port).toBeGreaterThan(0);
  const args = ['-command', 'cat > part && mv part printed', `PRT01@127.0.0.1:${host.port}`];
  const pr3287 = spawn('pr3287', args, { cwd: folder, stdio: 'ignore' });
  afterTest(() => pr3287.kill('SIGKILL'));
  const theirs = await serve();
  await until(() => fs.existsSync(path.join(folder, 'printed')));
  expect(linesOf(fs.readFileSync(path.join(folder, 'printed'), 'utf8'))).toEqual(lines);

  const site = await newSite().start('--session', host.uri);
  const ours = await serve();
  const [job] = await site.finished(1);
  expect(job).toMatchObject({ state: 'done', name: 'LU01', source: 'tn3270', sender: host.uri });
  expect(linesOf(tool('pdftotext', ['-layout', job.pdf, '-']).toString())).toEqual(lines);
  expect(ours.request).toBe(theirs.request);
});

test('a job ends at PRINT-EOJ, an unbind or silence, and only what asks for an answer gets one', async () => {
  const { peer, rig } = await started('tn3270');
  peer.sequence = 0xfe;
  expect(await peer.print('c1ff')).toBe('02000000ffff00ffef');
  peer.record('01', 'c2', '01');
  peer.record('07', 'e7');
  peer.endJob();
  peer.endJob();
  peer.record('01', 'c3');
  peer.record('04', '01');
  peer.record('01', 'c4');
  peer.record('04', '07');
  await rig.stored(3);
  rig.config.idleTimeout = 1;
  expect(await peer.print('c5')).toBe(peer.success);
  expect(await rig.stored(4)).toMatchObject([
    { data: 'c1ffc2', reason: undefined, ownSettings: { inputFormat: 'scs' } },
    { data: 'c3', reason: undefined },
    { data: 'c4', reason: expect.stringMatching(/lost its session/) },
    { data: 'c5', reason: undefined },
  ]);
  expect(peer.messages).toEqual([]);

  // This host has answered a probe, so its silence means that it is dead, and not that the job has ended.
  peer.answersProbes = false;
  await peer.print('c6');
  expect((await rig.stored(5))[4]).toMatchObject({ data: 'c6', reason: expect.stringMatching(/stopped answering/) });
});

test.each(['tn3270', 'tn5250'])('%s ignores a greeting, and drops a job that only feeds paper', async (protocol) => {
  const { peer, rig } = await connected(protocol);
  peer.send(hex('Welcome\r\n'));
  await peer.start();
  for (const data of ['0c', '15150d0c', 'c1']) {
    await peer.print(data);
    await peer.endJob();
  }
  expect(await rig.stored(1)).toMatchObject([{ data: 'c1', reason: undefined }]);
});

needs('pdftotext').each([
  [[], /^ITEM +100/],
  [['--scs-nul', 'skip'], /^ITEM100/],
])('NUL is a blank unless the queue says otherwise: %j', async (flags, text) => {
  const host = await mockHost('tn3270');
  const site = await newSite().start('--session', host.uri, ...flags);
  const peer = await host.accept();
  await peer.start();
  await peer.print(`${ebcdic('ITEM')}000000${ebcdic('100')}`);
  peer.endJob();
  const [job] = await site.finished(1);
  expect([job.warnings, tool('pdftotext', ['-layout', job.pdf, '-']).toString()]).toEqual([
    [],
    expect.stringMatching(text),
  ]);
});

const offering = (functions) => async (peer) => {
  await peer.giveDevice();
  peer.send(`fffa2803${functions}fff0`);
};

async function sendingType3(peer) {
  await peer.start();
  peer.record('00', 'f5c8c1', '02');
  expect(await peer.next()).toBe(peer.failure('00'));
}

async function rejecting(peer) {
  await peer.askForDevice();
  peer.send('fffa2802060501fff0');
}

async function offeringTn3270(peer) {
  peer.send('fffd18');
  await peer.next('fffc18');
  peer.socket.end();
}

test.each([
  ['asks for type 3', offering('070102'), /LU type 3.*define the printer as LU type 1/],
  ['leaves SCS out', offering('040002'), /LU type 1, not type 3/],
  ['binds type 3', (peer) => peer.start('03'), /LU type 3/],
  ['sends type 3 data', sendingType3, /LU type 3/],
  ['rejects the LU', rejecting, /the LU is in use/],
  ['has only plain TN3270', offeringTn3270, /does not offer TN3270E/],
])('a host that %s gets a clear message', async (_, behave, words) => {
  const { peer, rig } = await connected('tn3270');
  await behave(peer);
  expect(await rig.problem()).toMatch(words);
  expect(rig.jobs).toEqual([]);
});

test("a terminal's partner is asked for, surplus functions are bargained away, and a query is answered", async () => {
  const host = await mockHost('tn3270');
  startSession(host.uri.replace('PRT01', '?associate=term1'));
  const peer = await host.accept();
  await offering('070001020304')(peer);
  expect(peer.request).toBe(`${hex('IBM-3287-1')}00${hex('TERM1')}`);
  expect(await peer.next()).toBe('fffa280307000203fff0');
  peer.send('fffa280304000203fff0');
  peer.record('00', 'f3000501ff02');
  expect(await peer.next()).toMatch(/^000000000088....8180/);
});

test('a full disk asks for intervention; the job is whole only if the host goes on from there', async () => {
  const { peer, rig } = await started('tn3270');
  for (const next of ['c1', 'c2']) {
    rig.fillDisk();
    expect(await peer.print('c1')).toBe(peer.failure('01'));
    rig.makeRoom();
    expect(await peer.next()).toBe(CLEARED);
    expect(await peer.print(next)).toBe(peer.success);
    peer.record('08', '', '02');
    expect(await peer.next()).toBe(peer.success);
  }
  expect(rig.jobs).toMatchObject([
    { data: 'c1', reason: undefined },
    { data: 'c1c2', reason: expect.stringMatching(/may lack or repeat/) },
  ]);
});

test('a job over the limit is refused and set aside, and its rest is no job', async () => {
  const { peer, rig } = await started('tn3270', { maxJobBytes: 3 });
  for (const data of ['c1c2c3c4', 'c5']) expect(await peer.print(data)).toBe(peer.failure('00'));
  peer.endJob();
  await peer.print('c6');
  peer.endJob();
  expect(await rig.stored(2)).toMatchObject([{ reason: expect.stringMatching(/--max-job-bytes/) }, { data: 'c6' }]);
});

test('the job after a cut warns that it may be the rest, unless the host starts again', async () => {
  const { host, rig, peer: first } = await started('tn3270');
  let peer = first;
  for (const next of ['c1c2', 'c2']) {
    await peer.print('c1');
    peer.socket.destroy();
    peer = await host.accept();
    await peer.start();
    await peer.print(next);
    peer.endJob();
  }
  const cut = { data: 'c1', reason: expect.stringMatching(/incomplete/) };
  const rest = {
    data: 'c2',
    reason: undefined,
    arrivalWarnings: [{ message: expect.stringMatching(/only its rest/) }],
  };
  expect(await rig.stored(4)).toMatchObject([cut, { data: 'c1c2', arrivalWarnings: undefined }, cut, rest]);
});
