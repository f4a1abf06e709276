const { X509Certificate } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { parseSession } = require('../../dist/spool/config/session-address');
const { needs } = require('../support/needs');
const { saved, scratch, tool } = require('../support/run');
const { until } = require('../support/service');
const { newSite, textOf } = require('../support/spool');
const { ebcdic, mockHost, PRINTED } = require('./hosts');
const { startSession } = require('./rig');

test('a URI gives its defaults, and a mistaken one is refused', () => {
  expect(parseSession('tn5250://as400.example/prt%231')).toMatchObject({ port: 23, device: 'PRT#1', model: '5553' });
  expect(parseSession('tn3270s://[::1]')).toMatchObject({ host: '::1', port: 992, secure: true, lu: undefined });
  const mistakes = [
    'telnet://h/P',
    'tn5250://h',
    'tn5250://h/ELEVENCHARS',
    'tn5250://h/P#1',
    'tn5250://u:p@h/P',
    'tn5250://h/P?model=5577',
    'tn5250://h/P?modle=3812',
    'tn5250://h/P?IBMPPRSRC1=A4X',
    'tn5250://h/P%01',
    'tn3270://h/NINECHARS',
    'tn3270://h/LU?associate=T',
    `tn3270://h/LU#sha256=${'0'.repeat(64)}`,
  ];
  expect(mistakes.filter(parseSession)).toEqual([]);
});

needs('openssl')('TLS needs a trusted certificate, or its fingerprint', async () => {
  const [key, cert] = ['key', 'cert'].map((name) => path.join(scratch(), name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=host.example';
  tool('openssl', [...request.split(' '), '-keyout', key, '-out', cert]);
  const credentials = { key: fs.readFileSync(key), cert: fs.readFileSync(cert) };
  const fingerprint = new X509Certificate(credentials.cert).fingerprint256.replaceAll(':', '').toLowerCase();
  const { uri } = await mockHost('tn5250', credentials);
  expect(await startSession(uri).problem()).toContain(`#sha256=${fingerprint}`);
  expect(await startSession(`${uri}#sha256=${'0'.repeat(64)}`).problem()).toMatch(/another fingerprint/);
  const host = await mockHost('tn3270', credentials);
  const rig = startSession(`${host.uri}#sha256=${fingerprint}`);
  const peer = await host.accept();
  await peer.start();
  await peer.print('c1');
  peer.endJob();
  expect(await rig.stored(1)).toMatchObject([{ data: 'c1', reason: undefined }]);
});

test('a host that says nothing is given up and tried again', async () => {
  const host = await mockHost('tn5250');
  const rig = startSession(host.uri, { idleTimeout: 0.05 });
  await (
    await host.accept()
  ).closed;
  expect(await rig.problem()).toMatch(/did not start the session/);
  await host.accept();
});

needs('pdftotext').each(['tn5250', 'tn3270'])('%s survives a kill and a cut, and shows in health', async (protocol) => {
  const host = await mockHost(protocol);
  const site = newSite();
  const health = async () => (await fetch(new URL('/health', site.ready.web))).json();
  async function begin(text) {
    const peer = await host.accept();
    await peer.start();
    expect(await peer.print(text)).toBe(peer.success ?? PRINTED);
    return peer;
  }
  const flags = ['--session', host.uri, '--web', 0];
  await site.start(...flags);
  // Pages of two lines, which the last job does not ask for again.
  const first = await begin(`2bc20202${ebcdic('FIRST\f')}`);
  await first.endJob();
  await first.print(ebcdic('KILLED'));
  await site.stop('SIGKILL');

  await site.start(...flags);
  (await begin(ebcdic('CUT'))).socket.destroy();
  await site.hears(/the session .* is down/);
  expect(await health()).toMatchObject({ ok: false, problems: [expect.stringContaining(host.uri)] });
  await (await begin(ebcdic('A\nB\nC\f'))).endJob();
  const jobs = await site.finished(4);
  expect(jobs).toMatchObject([
    { state: 'done', pages: 1 },
    { state: 'failed', bytes: 6, source: protocol, ownSettings: { inputFormat: 'scs' } },
    { state: 'failed', bytes: 3, reason: expect.stringMatching(/incomplete/) },
    { state: 'done', pages: 2 },
  ]);
  expect([textOf(jobs[0].pdf), textOf(jobs[3].pdf), site.outputs().length]).toEqual(['FIRST', 'A B C', 2]);
  expect(await health()).toMatchObject({ ok: true, sessions: [{ address: host.uri, state: 'ready' }] });
  expect(await site.stop()).toEqual({ status: 0, signal: null, stderr: '' });
});

test('a reload keeps a session that it does not change, and ends one that it does', async () => {
  const [host, other] = [await mockHost('tn5250'), await mockHost('tn5250')];
  const site = newSite();
  const config = (keys) => JSON.stringify({ out: site.out, state: site.state, ...keys });
  const file = saved('c.json', config({ session: host.uri }));
  await site.run(['--config', file]);
  const peer = await host.accept();
  await peer.start();
  await peer.print(ebcdic('ONE '));
  fs.writeFileSync(file, config({ session: host.uri, folder: site.in, settle: 0.05 }));
  site.child.kill('SIGHUP');
  site.drop('file', 'A');
  await site.finished(1);
  await peer.print(ebcdic('JOB'));
  await peer.endJob();
  fs.writeFileSync(file, config({ session: other.uri }));
  site.child.kill('SIGHUP');
  await peer.closed;
  await (await other.accept()).start();
  await until(() => site.logged(/session started/).length === 2);
  expect((await site.finished(2))[1]).toMatchObject({ state: 'done', bytes: 7 });
  expect(site.logged(/is down/)).toEqual([]);
});
