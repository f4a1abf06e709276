// A program that uses the console's routes, and keeps its cookie as a browser would.
const { once } = require('node:events');
const http = require('node:http');
const https = require('node:https');
const { buffer } = require('node:stream/consumers');

/** `ask('POST /jobs/1/reprint', body)` gives the answer. fetch would not send a Host of our choosing. */
function clientOf(site, usual = {}) {
  let cookie = '';
  async function open(route, body, options = {}) {
    const [method, path] = route.split(' ');
    const url = new URL(path.startsWith('http') ? path : `api${path}`, site.ready.web);
    const isJson = body !== undefined && !Buffer.isBuffer(body);
    const headers = {
      cookie,
      ...(isJson && { 'content-type': 'application/json' }),
      ...usual.headers,
      ...options.headers,
    };
    const request = (url.protocol === 'https:' ? https : http).request(url, { ...usual, method, headers });
    const [response] = await once(request.end(isJson ? JSON.stringify(body) : body), 'response');
    cookie = response.headers['set-cookie']?.[0].split(';')[0] ?? cookie;
    return response;
  }
  async function ask(...request) {
    const response = await open(...request);
    const bytes = await buffer(response);
    const json = response.headers['content-type']?.includes('json') ? JSON.parse(bytes) : undefined;
    return { status: response.statusCode, headers: response.headers, text: bytes.toString(), bytes, json };
  }
  return Object.assign(ask, { open });
}

module.exports = { clientOf };
