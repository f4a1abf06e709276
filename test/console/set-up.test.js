// Queues that are made, changed, renamed and removed through the console's routes, or by editing the file.
const fs = require('node:fs');
const path = require('node:path');
const fc = require('fast-check');
const iconv = require('iconv-lite');
const { withKey, withKeyRenamed, withoutKey } = require('../../dist/system/json-edit');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { until } = require('../support/service');
const { freePort, listening, newSite, page, rawPrinter, registerForm, textOf } = require('../support/spool');
const { esx, job } = require('../support/streams');
const {
  command,
  configure,
  health,
  jsonOf,
  killAndRestart,
  send,
  startConfigured,
} = require('../spool/operator-helpers');
const { clientOf } = require('./client');

const TOKEN = { headers: { authorization: 'Bearer t' } };

/** Sends a change with the revision that is current. */
async function change(ask, route, body = {}) {
  const { revision } = (await ask('GET /set-up')).json;
  return route.startsWith('DELETE') ? ask(`${route}?revision=${revision}`) : ask(route, { revision, ...body });
}

test('an edit of JSON changes one key, however the text is laid out', () => {
  const key = fc.constantFrom('a', 'b', '請求', '"');
  const object = fc.dictionary(key, fc.oneof(fc.string(), fc.array(fc.nat())), { noNullPrototype: true });
  const layout = fc.constantFrom('', '  ', '\t');
  fc.assert(
    fc.property(object, object, key, layout, (outer, inner, name, indent) => {
      const text = JSON.stringify({ ...outer, inner }, null, indent).replaceAll('\n', '\r\n');
      const { [name]: old, ...rest } = inner;
      const withInner = (values) => ({ ...outer, inner: values });
      expect(JSON.parse(withKey(text, ['inner'], name, [1, 'x']))).toEqual(withInner({ ...rest, [name]: [1, 'x'] }));
      expect(JSON.parse(withoutKey(text, ['inner'], name))).toEqual(withInner(rest));
      expect(withoutKey(withKey(text, ['inner'], 'new', 1), ['inner'], 'new')).toBe(text);
      if (old !== undefined)
        expect(JSON.parse(withKeyRenamed(text, ['inner'], name, 'z'))).toEqual(withInner({ ...rest, z: old }));
    }),
    { seed: 21 },
  );
});

test('serve starts empty, and only its link, used once, may set paths until there is an administrator', async () => {
  const site = newSite();
  const link = await site.serve();
  expect(site.said).toContain(`The console is at ${site.ready.web}\n`);
  const [owner, guest] = [clientOf(site), clientOf(site)];
  await owner(`GET ${link}`);
  await guest(`GET ${link}`);
  const queue = { name: '請求書', values: { folder: '"in/a"', out: 'pdf' } };
  const account = { name: 'boss', password: 'long enough', role: 'admin' };
  expect([(await guest('GET /queues')).json, (await change(guest, 'POST /queues', queue)).status]).toEqual([[], 403]);
  expect((await guest('POST /users', account)).status).toBe(403);
  expect((await change(owner, 'POST /queues', queue)).status).toBe(200);
  const patch = (ask, values) => change(ask, `PATCH /queues/${queue.name}`, { values });
  for (const key of ['out', 'printer', 'session', 'raw', 'index', 'overlays', 'commands', 'bind']) {
    expect([key, (await patch(guest, { [key]: '1' })).status]).toEqual([key, 403]);
  }
  for (const key of ['user-font', 'state', 'token']) expect((await patch(guest, { [key]: 'x' })).status).toBe(422);
  expect((await patch(guest, { cpi: '１２' })).status).toBe(200);
  expect(fs.readFileSync(path.join(site.home, 'config.json'), 'utf8')).toBe(
    `${JSON.stringify({ version: 1, queues: { 請求書: { folder: 'in/a', out: 'pdf', cpi: 12 } } }, null, 2)}\n`,
  );
  expect(fs.readdirSync(site.home).sort()).toEqual(['.pagesprint', 'config.json', 'in', 'pdf']);

  expect((await owner('POST /users', { ...account, role: 'viewer' })).json.field).toBe('role');
  await owner('POST /users', account);
  expect([(await owner('GET /queues')).status, (await guest('GET /queues')).status]).toEqual([401, 401]);
  await owner('POST /session', { user: 'boss', password: 'long enough' });
  expect((await owner('DELETE /users/boss')).json.error).toMatch(/must be an administrator/);
  expect((await change(owner, `DELETE /queues/${queue.name}`)).status).toBe(200);
  await site.stop();
  expect([await site.serve(), site.ready.queues]).toEqual([site.ready.web, []]);
});

test('a change keeps the file as it was typed; a bad or a late one changes nothing, and names its field', async () => {
  const site = newSite();
  const file = path.join(site.root, 'config.json');
  const typed = (bills, more = '') =>
    `{\r\n\t"state":"state",  "web" : 0, "token": "t",\r\n\r\n\t"out": "請求書", "queues": {\r\n\t\t"bills": { ${bills} }${more}\r\n\t}\r\n}`;
  const holds = (text) => expect(fs.readFileSync(file)).toEqual(iconv.encode(text, 'cp932'));
  fs.writeFileSync(file, iconv.encode(typed('"folder": "in", "page-lines": 66'), 'cp932'), { mode: 0o600 });
  await site.run(['--config', file, '--lpi', 8]);
  const ask = clientOf(site, TOKEN);
  const patch = (values) => change(ask, 'PATCH /queues/bills', { values });
  const printer = `ipp://me:secret@127.0.0.1:${await freePort()}/p`;
  const { revision } = (await ask('GET /set-up')).json;
  expect((await patch({ pageLines: '72', field: ['宛先=1:1-8'], printer })).status).toBe(200);
  const bills = `"folder": "in", "page-lines": 72, "field": ["宛先=1:1-8"], "printer": "${printer}"`;
  holds(typed(bills));
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect((await ask('GET /set-up?queue=bills')).text + (await ask('GET /audit')).text).not.toContain('secret');

  const taken = await listening(require('node:net').createServer());
  for (const [values, field, japanese] of [
    [{ copies: '0' }, 'copies', /^部数 の値 "0" は使えません/],
    [{ folder: '請求書' }, 'folder', /出力フォルダーと同じにはできません/],
    [{ folder: '.' }, 'folder', /同じにはできません/],
    [{ raw: taken }, 'raw', /ポート/],
    [{ raw: 0, bind: '192.0.2.1' }, 'allow', /送信元/],
    [{ out: '' }, 'out', /全キュー共通/],
    [{ lpi: 6 }, 'lpi', /起動時のコマンド/],
    [{ printer: printer.replace('secret', '***') }, 'printer', /入力し直して/],
    [{ split: 'total' }, undefined, /「文書を分ける項目」/],
  ]) {
    const { status, json } = await patch(values);
    expect([status, json.field, json.japanese[json.error]]).toEqual([422, field, expect.stringMatching(japanese)]);
    holds(typed(bills));
  }
  expect((await ask('PATCH /queues/bills', { revision, values: { cpi: 12 } })).status).toBe(409);
  const byHand = typed(bills, ', "more": {}');
  fs.writeFileSync(file, iconv.encode(byHand, 'cp932'));
  expect((await patch({ cpi: 12 })).status).toBe(409);
  holds(byHand);
  expect((await ask('GET /queues/bills')).json).toMatchObject({ copies: 1, folder: site.in, settings: { cpi: 10 } });
  await ask('POST /reload');
  expect((await patch({ printer: '', pageLines: null, field: null })).status).toBe(200);
  holds(typed('"folder": "in"', ', "more": {}'));
});

test("a second queue leaves the first its top-level folder, and a queue of flags can't be changed", async () => {
  const site = newSite();
  configure(site, { web: 0, token: 't', folder: 'in', out: 'out' });
  await startConfigured(site);
  const ask = clientOf(site, TOKEN);
  expect((await change(ask, 'POST /queues', { name: 'Default', values: {} })).json.field).toBe('name');
  await change(ask, 'POST /queues', { name: 'second', values: { folder: 'in2' } });
  await change(ask, 'POST /queues/default/rename', { to: 'first' });
  expect(site.logged(/^reloaded/).at(-1).queues).toMatchObject([
    { name: 'first', folder: site.in },
    { name: 'second' },
  ]);
  await site.stop();
  await site.start('--web', 0, '--token', 't');
  expect((await ask('GET /set-up?queue=default')).json.isReadOnly).toBe(true);
  expect((await change(ask, 'PATCH /queues/default', { values: { cpi: 12 } })).status).toBe(422);
});

needs('pdftotext').each(['the console', 'a reload', 'a restart'])('a rename by %s keeps everything', async (way) => {
  const [site, printer] = [newSite(), await rawPrinter()];
  const queue = { folder: 'in', out: 'out', printer: printer.uri, fileName: '{counter}', overlay: '02' };
  const setUp = (name) => configure(site, { web: 0, token: 't', queues: { other: { out: 'out' }, [name]: queue } });
  setUp('old');
  await startConfigured(site);
  const ask = clientOf(site, TOKEN);
  await ask('PUT /queues/old/overlays/02?name=f.prn', job('\r\n\r\nLIBRARY'));
  await ask('POST /users', { name: 'clerk', password: 'long enough', role: 'viewer', queues: ['old'] });
  await ask('POST /queues/old/pause');
  site.drop('a', job(registerForm(1, 'STREAM'), page('A')));
  await site.reaches('paused', 1);
  expect((await change(ask, 'DELETE /queues/old')).json.error).toMatch(/still has waiting/);

  if (way === 'the console') await change(ask, 'POST /queues/old/rename', { to: 'new' });
  else setUp('new');
  if (way === 'a reload') await ask('POST /reload');
  if (way === 'a restart') await killAndRestart(site);
  site.drop('b', job(page('B'), esx(0x62, 0, 1), page('C')));
  expect(await site.reaches('paused', 1, 2)).toMatchObject([{ queue: 'new' }, { queue: 'new', warnings: [] }]);
  expect([(await health(site)).ok, (await ask('GET /users')).json[0].queues]).toEqual([true, ['new']]);
  expect((await ask('GET /search?search=new')).json.jobs).toHaveLength(2);
  await ask('POST /queues/new/resume');
  await site.reaches('done', 1, 2);
  expect([site.outputs(), printer.received.map((pdf) => textOf(saved('printed.pdf', pdf)))]).toEqual([
    ['000001.pdf', '000002.pdf'],
    ['A LIBRARY', expect.stringMatching(/^B LIBRARY C .*STREAM$/)],
  ]);
});

test('a rename in a burst, with the printer away, loses and doubles nothing', async () => {
  const [site, port] = [newSite(), await freePort()];
  const queue = { folder: 'in', out: 'out', printer: `socket://127.0.0.1:${port}`, fileName: '{counter}' };
  configure(site, { web: 0, token: 't', queues: { a: queue, b: { out: 'out' } } });
  await startConfigured(site);
  const ask = clientOf(site, TOKEN);
  site.drop('first', page('DATA'));
  await site.reaches('printing', 1);
  await change(ask, 'DELETE /queues/b');
  for (const [round, [from, to]] of ['ab', 'bc', 'ca'].entries()) {
    for (let number = 0; number < 15; number++) site.drop(`${round}-${number}`, page('DATA'));
    await until(async () => (await site.jobs()).length > 1 + 15 * round);
    expect((await change(ask, `POST /queues/${from}/rename`, { to })).json).toEqual({});
  }
  const printer = await rawPrinter({ port });
  const jobs = await site.finished(46);
  expect(jobs.map(({ queue, state, counter }) => [queue, state, counter])).toEqual(
    jobs.map(({ id }) => ['a', 'done', id]),
  );
  expect([jobs.length, printer.received.length, site.outputs().length]).toEqual([46, 46, 46]);
});

test('the jobs of a paused queue that is removed can be resumed, or after a restart moved', async () => {
  const [site, printer, spare] = [newSite(), await rawPrinter(), await rawPrinter()];
  const rest = { spare: { folder: 'in', printer: spare.uri }, files: { out: 'out' } };
  async function removeWithJob(id) {
    configure(site, { web: 0, queues: { gone: { raw: 0, printer: printer.uri }, ...rest } });
    await killAndRestart(site);
    await command(site, 'queue', 'pause', 'gone');
    await send(site, page('A'));
    await site.reaches('paused', id);
    configure(site, { web: 0, queues: rest });
    await command(site, 'queue', 'reload');
    expect((await health(site)).problems).toEqual([expect.stringMatching(/no longer configured; move them/)]);
  }
  await removeWithJob(1);
  expect((await command(site, 'queue', 'resume', 'gone')).status).toBe(0);
  await site.reaches('done', 1);
  await removeWithJob(2);
  await killAndRestart(site);
  expect((await command(site, 'queue', 'resume', 'gone')).stderr).toMatch(/jobs move/);
  expect((await command(site, 'jobs', 'move', 2, '--to', 'files')).stderr).toMatch(/files has no printer/);
  expect((await command(site, 'jobs', 'move', 2, '--to', 'spare')).stdout).toBe('job 2 is moved\n');
  await site.reaches('done', 2);
  await until(async () => (await health(site)).ok);
  expect([printer.received.length, spare.received.length]).toEqual([1, 1]);
  expect((await jsonOf(site, 'audit'))[0]).toMatchObject({ action: 'move', queue: 'gone', job: 2 });
});

test('of two people who reprint a job or line up a form at once, the second is told', async () => {
  const site = await newSite().start('--web', 0, '--raw', 0);
  const ask = clientOf(site);
  const both = async (route, body) =>
    (await Promise.all([ask(route, body), ask(route, body)])).map(({ status }) => status);
  await send(site, page('A'));
  await site.finished(1);
  expect((await both('POST /jobs/1/reprint', {})).sort()).toEqual([200, 409]);
  await site.finished(2);
  expect((await ask('POST /jobs/1/reprint', { seen: 0 })).json.error).toMatch(/just been reprinted/);
  expect((await ask('POST /jobs/1/reprint', { seen: 1 })).status).toBe(200);

  await ask('PUT /queues/default/overlays/01?name=f.prn', page('FORM'));
  const [seen] = (await ask('GET /queues/default/overlays')).json;
  expect((await both('PATCH /queues/default/overlays/01', { xMm: 2, yMm: 0, scale: 1, seen })).sort()).toEqual([
    200, 409,
  ]);
  const isUsed = async () => (await ask('GET /queues/default/overlays')).json[0].isUsed;
  expect(await isUsed()).toBe(false);
  await send(site, job(esx(0x62, 0, 1), page('CALLS')));
  await until(isUsed);
});
