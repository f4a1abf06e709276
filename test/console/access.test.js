// Users, their rights and their sessions. The tests share one service.
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const tables = require('../../dist/console/routes');
const { needs } = require('../support/needs');
const { saved, scratch, tool } = require('../support/run');
const { sleep, until } = require('../support/service');
const { freePort, newSite, page } = require('../support/spool');
const { command, jsonOf } = require('../spool/operator-helpers');
const { clientOf } = require('./client');
const { Office } = require('./office');

const ROUTES = Object.entries(tables).flatMap(([name, table]) =>
  name.endsWith('_ROUTES') ? Object.entries(table) : [],
);
const RIGHTS = ['none', 'view', 'operate', 'configure', 'administer'];
const PASSWORD = 'ひみつの合言葉です';
const TOKEN = { headers: { authorization: 'Bearer the-token' } };
const office = new Office();
const hours = saved('hours', '0');
const admin = clientOf(office, TOKEN);

const user = (input, ...args) => command({ state: office.state, input }, 'user', ...args);

async function signedIn(name, password = PASSWORD) {
  const ask = clientOf(office);
  expect((await ask('POST /session', { user: name, password })).status).toBe(200);
  return ask;
}

beforeAll(async () => {
  const printer = `socket://127.0.0.1:${await freePort()}`;
  const queues = { payroll: { field: 'salary=1:1-6', printer }, invoices: { field: 'party=1:1-6' } };
  office.configure(queues, { token: 'the-token', webHost: 'Print.Example.com' });
  // These come before the service has ever run.
  await user(`${PASSWORD}\r\n`, 'add', 'viewer', '--role', 'viewer');
  await user(`${PASSWORD}\n`, 'add', 'clerk', '--role', 'operator', '--queues', 'invoices');
  const clock = `const { now } = Date; Date.now = () => now() + 36e5 * require('node:fs').readFileSync('${hours}', 'utf8');`;
  await office.run(['--config', office.configFile], { node: ['-r', saved('clock.js', clock)] });
  await office.send('payroll', 'secret.prn', page('SECRET'), 'printing');
  await office.send('invoices', 'open.prn', page('PUBLIC'));
  await until(async () => !(await admin(`GET ${office.ready.web}health`)).json.ok);
});
afterAll(() => office.stop('SIGKILL'));

/** A valid request for a route, on a queue and on the job and document that have this number. */
function requestFor([name, { body, upload }], queue, number) {
  const values = { queue, id: name.includes('overlays') ? '01' : number, document: number, page: 1, name: 'nobody' };
  const query = `?queue=${queue}&job=${number}&name=a&revision=r&x=0&y=0&width=9&height=9&xMm=0&yMm=0&scale=1`;
  const json = { to: queue, xMm: 0, yMm: 0, scale: 1, revision: 'r', values: {} };
  const route = name
    .replace(/:(\w+)/g, (_, key) => values[key])
    .replace(/documents\/\d\/pdf(?<=jobs.*)/, 'documents/1/pdf');
  return [route + query, upload ? Buffer.alloc(0) : body && json];
}

test('every route needs its right, and shows nothing of a queue that the user may not see', async () => {
  const [viewer, clerk] = [await signedIn('viewer'), await signedIn('clerk')];
  const before = await office.jobs();
  expect(ROUTES.length).toBeGreaterThan(50);
  for (const route of ROUTES.filter(([name]) => !['POST /session', 'DELETE /session'].includes(name))) {
    const [name, { right }] = route;
    const request = requestFor(route, 'payroll', 1);
    const statusFor = async (ask) => (await ask.open(...request)).destroy().statusCode;
    const rank = RIGHTS.indexOf(right);
    expect([name, rank > 0, await statusFor(clientOf(office))]).toEqual([name, true, 401]);
    // Whatever changes anything but the user's own session needs more than a viewer has.
    if (!name.includes('/session')) expect([name, rank > 1 || name.startsWith('GET')]).toEqual([name, true]);
    expect([name, (await statusFor(viewer)) === 403]).toEqual([name, rank > 1]);
    if (name === 'GET /events') continue;
    const [hidden, absent] = [await clerk(...request), await clerk(...requestFor(route, 'nowhere', 9))];
    expect([name, hidden.status === 403]).toEqual([name, rank > 2]);
    expect([name, hidden.status, hidden.text]).toEqual([name, absent.status, absent.text.replace(/\b9\b/g, '1')]);
  }
  expect(await office.jobs()).toEqual(before);

  const lists = ['/queues', '/jobs', '/search?search=prn', '/documents', '/documents.csv', `${office.ready.web}health`];
  for (const route of lists) {
    const [all, own] = [(await viewer(`GET ${route}`)).text, (await clerk(`GET ${route}`)).text];
    expect([route, all, own]).toEqual([route, expect.stringContaining('payroll'), expect.stringContaining('invoices')]);
    expect(own).not.toMatch(/payroll|secret|salary|socket/i);
  }
  for (const route of ['/search?search=secret', '/documents?search=secret', '/documents?where=salary=SECRET']) {
    expect([(await viewer(`GET ${route}`)).text, (await clerk(`GET ${route}`)).text]).toEqual([
      expect.stringContaining('secret.p'),
      expect.not.stringContaining('secret.p'),
    ]);
  }
  // Nor can the user's own queue be a way to another's.
  for (const route of ['trial', 'trial/pdf', 'overlays/01/view']) {
    expect((await clerk(`POST /queues/invoices/${route}?job=1&xMm=0&yMm=0&scale=1`)).status).toBe(404);
  }
  for (const action of ['reprint', 'move']) {
    expect((await clerk(`POST /jobs/2/${action}`, { to: 'payroll' })).json.error).toBe(
      'there is no queue named payroll',
    );
  }
});

test("the events are of the user's queues alone, and end when the user is removed", async () => {
  await admin('POST /users', { name: 'temp', password: PASSWORD, role: 'viewer', queues: ['invoices'] });
  const temp = await signedIn('ＴＥＭＰ');
  const stream = await temp.open('GET /events');
  let heard = '';
  stream.on('data', (text) => (heard += text));
  await admin('POST /queues/payroll/pause');
  await office.send('payroll', 'more.prn', page('SECRET'), 'paused');
  await sleep(900);
  expect(heard).toMatch(/^retry: 2000\nevent: health\ndata: {"ok":true[^\n]*\n\n$/);
  await office.send('invoices', 'more2.prn', page('PUBLIC'));
  await until(() => heard.includes('event: jobs'));
  expect(heard).not.toContain('payroll');

  const ended = once(stream, 'end');
  expect((await user('', 'remove', 'temp')).stdout).toBe('user temp is removed\n');
  await ended;
  expect((await temp('GET /jobs')).status).toBe(401);
});

test('a session ends at sign-out, with a new password, and after 12 hours', async () => {
  await user(PASSWORD, 'add', 'boss', '--role', 'admin');
  const [first, second] = [await signedIn('boss'), clientOf(office)];
  const [cookie] = (await second('POST /session', { user: 'boss', password: PASSWORD })).headers['set-cookie'];
  expect(cookie).toMatch(/HttpOnly; SameSite=Strict/);
  await second('DELETE /session');
  expect((await second('GET /jobs', undefined, { headers: { cookie: cookie.split(';')[0] } })).status).toBe(401);

  expect((await first('GET /users')).json).toContainEqual({ name: 'clerk', role: 'operator', queues: ['invoices'] });
  await user('another password\n', 'passwd', 'boss');
  expect((await first('GET /users')).status).toBe(401);
  const third = await signedIn('boss', 'another password');
  const statusAfter = async (count) => (fs.writeFileSync(hours, String(count)), (await third('GET /jobs')).status);
  expect([await statusAfter(11), await statusAfter(13)]).toEqual([200, 401]);
  fs.writeFileSync(hours, '0');

  const stored = (await office.store()).users().map(({ hash }) => hash);
  expect(new Set(stored).size).toBe(stored.length);
  expect(stored).toEqual(stored.map(() => expect.stringMatching(/^scrypt\$/)));
  expect(JSON.stringify([office.log, await jsonOf(office, 'user', 'list')])).not.toMatch(/scrypt|another password/);
});

test('wrong guesses are slowed, also when they come at once, and do not stop another user', async () => {
  const guess = (password) => clientOf(office)('POST /session', { user: 'viewer', password });
  const answers = await Promise.all(Array.from({ length: 12 }, (_, at) => guess(`guess ${at}`)));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(5).fill(401), ...Array(7).fill(429)]);
  await signedIn('clerk');
  await until(async () => (await guess(PASSWORD)).status === 200);
});

test('bad users are refused with the cause', async () => {
  for (const [input, args, status, cause] of [
    ['short\n', ['add', 'new', '--role', 'viewer'], 2, /at least 8/],
    [PASSWORD, ['add', 'Clerk', '--role', 'viewer'], 1, /already a user/],
    [PASSWORD, ['add', 'new', '--role', 'admin', '--queues', 'a'], 2, /cannot be limited/],
    [PASSWORD, ['passwd', 'nobody'], 1, /no user named nobody/],
  ]) {
    expect(await user(input, ...args)).toMatchObject({ status, stderr: expect.stringMatching(cause) });
  }
});

test('the audit trail says who did what, when and from where', async () => {
  const clerk = await signedIn('clerk');
  await clerk('GET /documents/2/pdf', undefined, { headers: { 'x-forwarded-for': 'a, 192.0.2.7' } });
  await clerk('PUT /queues/invoices/overlays/01?name=form.prn', page('FORM'));
  await clerk('POST /jobs/2/reprint', { pages: '1' });
  await clientOf(office)('POST /session', { user: PASSWORD, password: '' });
  await command(office, 'queue', 'resume', 'payroll');
  const entries = await jsonOf(office, 'audit');
  const by = { actor: 'user:clerk', from: '127.0.0.1', time: expect.stringMatching(/^20.*Z$/) };
  expect(entries.slice(0, 6).reverse()).toMatchObject([
    { ...by, action: 'sign-in' },
    {
      ...by,
      action: 'download',
      from: '127.0.0.1 (for 192.0.2.7)',
      queue: 'invoices',
      document: 2,
      detail: 'open.pdf',
    },
    { ...by, action: 'add-form', detail: '01 form.prn' },
    { ...by, action: 'reprint', job: 2, detail: 'pages="1"' },
    { action: 'sign-in-refused' },
    { action: 'resume', actor: expect.stringMatching(/^command:/), from: 'local' },
  ]);
  expect(entries.at(-1)).toMatchObject({ action: 'add-user', user: 'viewer', detail: 'role="viewer"' });
  expect(JSON.stringify(entries)).not.toContain(PASSWORD);
  expect((await admin('GET /audit')).json).toEqual(entries.slice(0, 100));
  expect((await command(office, 'audit', '--limit', 1)).stdout).toMatch(/^20.* command:.* resume +queue=payroll\n$/);
});

test("a proxy's name is allowed by --web-host, and no other", async () => {
  const statusWith = async (headers) => (await admin('GET /jobs', undefined, { headers })).status;
  const origin = 'https://print.example.com';
  expect([await statusWith({ host: 'print.example.com', origin }), await statusWith({ origin })]).toEqual([200, 200]);
  expect(await statusWith({ host: 'other.example.com' })).toBe(403);
  expect(await statusWith({ host: 'print.example.com', origin: 'https://other.example.com' })).toBe(403);
});

needs('openssl')('--web-cert and --web-key serve HTTPS', async () => {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => path.join(scratch(), name));
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  tool('openssl', ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-out', cert, '-keyout', key]);
  await expect(newSite().start('--web', 0, '--web-cert', cert)).rejects.toThrow(/go together/);
  await expect(newSite().start('--web', 0, '--web-cert', key, '--web-key', key)).rejects.toThrow(/cannot serve HTTPS/);
  const site = await newSite().start('--web', 0, '--web-cert', cert, '--web-key', key, '--token', 't');
  const { headers } = await clientOf(site, { ca: fs.readFileSync(cert) })('POST /session', { token: 't' });
  expect([site.ready.web, headers['set-cookie'][0]]).toEqual([
    expect.stringMatching(/^https:/),
    expect.stringMatching(/Secure/),
  ]);
});
