const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const { buffer } = require('node:stream/consumers');
const { translated } = require('../../dist/console/server/translation');
const { cannotRead } = require('../../dist/system/files');
const { needs } = require('../support/needs');
const { saved } = require('../support/run');
const { newSite, page, rawJob, textOf } = require('../support/spool');

jest.setTimeout(120_000);

/** Starts the service. `ask` is a plain client, since fetch will not send a Host of our choosing. */
async function startConsole(...flags) {
  const site = await newSite().start('--web', 0, ...flags);
  const ask = async (route, { body, ...options } = {}) => {
    const [response] = await once(http.request(site.ready.web + route, options).end(body), 'response');
    const bytes = await buffer(response);
    const isJson = response.headers['content-type']?.includes('json');
    return { status: response.statusCode, headers: response.headers, bytes, json: isJson && JSON.parse(bytes) };
  };
  return { site, ask };
}

test('only its own pages may use the console', async () => {
  const { site, ask } = await startConsole();
  const { host, port } = new URL(site.ready.web);
  expect(host).toBe(`127.0.0.1:${port}`);
  const statusWith = async (headers, route = 'api/jobs', method = 'GET') =>
    (await ask(route, { headers, method })).status;
  expect(await statusWith({ host: `localhost:${port}` })).toBe(200);
  expect(await statusWith({ origin: `http://${host}` })).toBe(200);
  expect(await statusWith({ 'sec-fetch-site': 'cross-site' }, '')).toBe(200);
  for (const headers of [
    { host: 'other.test' },
    { host: `127.0.0.1.other.test:${port}` },
    { origin: 'http://other.test' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    expect([await statusWith(headers), await statusWith(headers, 'api/jobs/1/reprint', 'POST')]).toEqual([403, 403]);
  }
  const policy = (await ask('')).headers['content-security-policy'];
  expect(policy).toMatch(/default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe/);
});

test('a token is needed off loopback, and guards all but the bare state of health', async () => {
  await expect(newSite().start('--web', 0, '--web-bind', '0.0.0.0')).rejects.toThrow(/token/);
  const { ask } = await startConsole('--token', 'open sesame');
  for (const route of ['', 'api/jobs', 'api/events', 'api/queues/default/overlays']) {
    expect((await ask(route)).status).toBe(401);
    expect((await ask(route, { headers: { authorization: 'Bearer open' } })).status).toBe(401);
  }
  expect((await ask('health')).json).toEqual({ ok: true });
  const headers = { authorization: 'Bearer open sesame' };
  expect((await ask('health', { headers })).json).toMatchObject({ queues: [{ name: 'default', waiting: 0 }] });
  expect((await ask('api/jobs', { headers: { ...headers, host: 'other.test' } })).status).toBe(403);
});

test('bad requests are answered with their cause', async () => {
  const { ask } = await startConsole();
  const form = 'api/queues/default/overlays';
  const json = { 'content-type': 'application/json' };
  for (const [method, route, body, status, error] of [
    ['GET', 'api/jobs/9', undefined, 404, /no job 9/],
    ['GET', 'api/jobs/..%2Flock/original', undefined, 400, /^id/],
    ['GET', 'api/jobs?state=lost', undefined, 400, /^state/],
    ['GET', 'api/queues/other/overlays', undefined, 404, /no such queue/],
    ['GET', '..%2F..%2Fpackage.json', undefined, 404, /no such page/],
    ['POST', 'api/queues/default/trial', '%PDF-1.4', 422, /is PDF/],
    ['PUT', `${form}/FF?name=x`, 'FORM', 400, /00 to FE/],
    ['PUT', `${form}/01?name=x`, '', 422, /empty/],
    ['PATCH', `${form}/01`, '{"xMm":0,"yMm":0,"scale":1}', 422, /no overlay 01/],
    ['PATCH', `${form}/01`, '{', 400, /JSON/],
  ]) {
    const answer = await ask(route, { method, body, headers: json });
    expect([route, answer.status, answer.json.error]).toEqual([route, status, expect.stringMatching(error)]);
  }
});

needs('pdftotext')(
  'a download is the archived bytes, or a copy that says so when another PDF has taken their name',
  async () => {
    const { site, ask } = await startConsole();
    site.drop('請求 "1".prn', page('FIRST'));
    const [{ pdf }] = await site.finished(1);
    const archived = await ask('api/jobs/1/pdf');
    expect([archived.bytes, archived.headers['pagesprint-notice']]).toEqual([fs.readFileSync(pdf), undefined]);
    fs.writeFileSync(pdf, '%PDF-1.4 another job');
    const download = await ask('api/jobs/1/pdf');
    expect(textOf(saved('job.pdf', download.bytes))).toBe('FIRST');
    expect(download.headers['content-disposition']).toContain(encodeURIComponent('請求 _1__copy.pdf'));
    expect(download.headers['pagesprint-notice']).toMatch(/gone .* copy/);
    const original = await ask('api/jobs/1/original');
    expect([original.bytes, original.headers['content-type']]).toEqual([page('FIRST'), 'application/octet-stream']);
  },
);

test('jobs are taken and delivered while the console is busy', async () => {
  const { site, ask } = await startConsole('--raw', 0);
  // This keeps the PDF parser busy until its time limit.
  const endless = '%PDF-1.6\n1 0 obj<</Type/XRef/W[1 999999999999 1]/Size 7/Length 1>>stream\nx\nendstream endobj';
  let answered = 0;
  for (let i = 0; i < 2; i++) {
    ask(`api/queues/default/overlays/0${i}?name=x`, { method: 'PUT', body: endless }).then(
      () => answered++,
      () => {},
    );
  }
  await rawJob(site.ports.raw, page('MEANWHILE'));
  expect(await site.finished(1)).toMatchObject([{ state: 'done' }]);
  expect((await ask('health')).status).toBe(200);
  expect(answered).toBe(0);
});

test("a file's name stays as it is in the Japanese", () => {
  const names = ['/in/save as copy.prn', '/in/a--cpi 15.prn'];
  const { japanese, advice } = translated(
    {},
    names.map((name) => cannotRead(name, { code: 'EACCES' })),
  );
  expect(Object.values(japanese).map((text) => text.split(' を読めません: ')[0])).toEqual(names);
  expect(advice).toBeUndefined();
});
