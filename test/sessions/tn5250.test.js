const fs = require('node:fs');
const { needs, shared } = require('../support/needs');
const { sleep, until } = require('../support/service');
const { hex, PRINTED } = require('./hosts');
const { connected, started } = require('./rig');

const NOT_READY = '000f12a0010209400001c900030251ffef';
const READY = '000f12a0010209200001c900000002ffef';
const CANCEL = '000e12a001020880000108110200ffef';

needs('shared')("RFC 4777's session replays, with the same answers", async () => {
  const read = (name) => fs.readFileSync(shared('corpus/scs/rfc4777', name));
  const options = '?model=*HPII&IBMPPRSRC1=01&IBMPPRSRC2=04&IBMENVELOPE=FF&IBMASCII899=0';
  const { peer, rig } = await connected('tn5250', options);
  for (const { from, hex: message } of JSON.parse(read('hpt-session.json'))) {
    if (from === 'host') peer.send(message);
    else if (!message.startsWith('fffa27')) await peer.next(message);
    // The RFC's client also echoes a seed that only passwords need.
    else
      expect(await peer.next('fffa27')).toBe(
        message.replace(/(?<=^fffa2700).*?(?=03444556)/, '').replace(hex('DUMMYPRT'), hex('PRT01')),
      );
  }
  expect(peer.messages).toEqual([]);
  expect(rig.jobs).toMatchObject([{ name: 'DUMMYPRT', data: read('hpt-session.scs').toString('hex') }]);
});

test.each([
  ['', 'IBM-5553-B01', { IBMIGCFEAT: '2424J0', IBMFORMFEED: 'C', IBMTRANSFORM: '0' }],
  ['?model=3812', 'IBM-3812-1', { IBMFONT: '11', IBMTRANSFORM: '0' }],
  ['?model=*IBMPAGES&IBMFONT=', 'IBM-3812-1', { IBMTRANSFORM: '1', IBMMFRTYPMDL: '*IBMPAGES' }],
])('"%s" makes it an %s', async (options, type, own) => {
  const { peer } = await connected('tn5250', options);
  const variables = { DEVNAME: 'PRT01', IBMMSGQNAME: 'QSYSOPR', IBMMSGQLIB: '*LIBL', ...own };
  expect(await peer.start()).toEqual({ type, variables });
});

test('a job ends at a null record in either form, and that is answered only once the job is stored', async () => {
  const { peer, rig } = await started('tn5250');
  expect([await peer.print('c1ffef', '18'), await peer.print('00', '10'), await peer.print('c2', '08')]).toEqual(
    Array(3).fill(PRINTED),
  );
  expect(rig.session.info).toMatchObject({ state: 'receiving', device: 'PRT01' });
  rig.beforeAccept = () => sleep(200);
  expect(await peer.endJob('00')).toBe(PRINTED);
  expect(rig.jobs).toMatchObject([{ data: 'c1ffef00c2', source: 'tn5250', ownSettings: { inputFormat: 'scs' } }]);
  rig.beforeAccept = async () => {};
  for (const data of ['0000', '', 'c3']) {
    await peer.print(data);
    expect(await peer.endJob('')).toBe(PRINTED);
  }
  expect(rig.jobs.map(({ data, reason }) => reason ?? data)).toEqual(['c1ffef00c2', 'c3']);
  peer.send('fffd06fffd63');
  expect([await peer.next(), await peer.next()]).toEqual(['fffb06', 'fffc63']);
});

test.each([
  ['8902', /8902: the device is in use/],
  ['8925', /8925: the host could not create the device.*\?model=/],
  ['8999', /code 8999/],
])('the refusal %s is put in plain words', async (code, words) => {
  const { peer, rig } = await connected('tn5250');
  await peer.start(code);
  expect(await rig.problem()).toMatch(words);
  expect(rig.outages.list()).toMatchObject([{ message: expect.stringMatching(words) }]);
});

test('a host that asks for the name again has the device in use', async () => {
  const { peer, rig } = await connected('tn5250');
  await peer.negotiate();
  peer.send(`fffa270103${hex('DEVNAME')}fff0`);
  expect(await rig.problem()).toMatch(/in use/);
});

test.each([
  ['closes', (peer) => peer.socket.end(), /closed the connection/],
  ['resets', (peer) => peer.socket.resetAndDestroy(), /was broken/],
  ['clears the buffers', (peer) => peer.record('', '00', '02'), /stopped the job/],
  ['sends a false length', (peer) => peer.send('001212a001010a000001000000000000c1ffef'), /says it has 18/],
])('a job whose host %s is set aside, with all that was acknowledged', async (_, cut, reason) => {
  const { peer, rig } = await started('tn5250');
  await peer.print('c1c2');
  cut(peer);
  expect(await rig.stored(1)).toMatchObject([{ data: 'c1c2', reason: expect.stringMatching(reason) }]);
});

test('silence inside a job sets it aside and ends the connection, but silence between jobs does not', async () => {
  const { peer, rig } = await started('tn5250');
  await peer.print('');
  peer.answersProbes = false;
  rig.config.idleTimeout = 0.1;
  await peer.print('');
  await sleep(500);
  expect([await peer.print('c1'), peer.probes]).toEqual([PRINTED, 1]);
  await peer.closed;
  expect(await rig.stored(1)).toMatchObject([{ data: 'c1', reason: expect.stringMatching(/--idle-timeout/) }]);
});

test('a job over the limit is cancelled and set aside, and the next is taken', async () => {
  const { peer, rig } = await started('tn5250', { maxJobBytes: 3 });
  const answers = [await peer.print('c1c2'), await peer.print('c3c4'), await peer.print('c5'), await peer.endJob()];
  expect(answers).toEqual([PRINTED, CANCEL, CANCEL, CANCEL]);
  expect([await peer.print('c1c2c3'), await peer.endJob()]).toEqual([PRINTED, PRINTED]);
  expect(rig.jobs).toMatchObject([{ reason: expect.stringMatching(/--max-job-bytes/) }, { reason: undefined }]);
});

test('with a full disk the printer is not ready, and a record that the host repeats counts once', async () => {
  const { peer, rig } = await started('tn5250');
  rig.fillDisk();
  expect(await peer.print('c1')).toBe(NOT_READY);
  expect(rig.outages.list()).toMatchObject([{ message: expect.stringMatching(/cannot write/) }]);
  rig.makeRoom();
  expect([await peer.next(), await peer.next()]).toEqual([READY, PRINTED]);
  peer.record('c1');
  await peer.print('c2');
  rig.beforeAccept = () => Promise.reject(new Error('full'));
  expect(await peer.endJob()).toBe(NOT_READY);
  rig.beforeAccept = async () => {};
  expect([await peer.next(), await peer.next()]).toEqual([READY, PRINTED]);
  await until(() => rig.outages.list().length === 0);
  expect(rig.jobs).toMatchObject([{ data: 'c1c2', reason: undefined }]);
});
