// An IPP printer on loopback that does what a test tells it to. It codes its answers by hand, to be no twin of ours.
const http = require('node:http');
const { buffer } = require('node:stream/consumers');
const ipp = require('@sealsystems/ipp');
const { listening } = require('../support/spool');

const TAGS = { integer: 0x21, enum: 0x23, range: 0x33, textWithLanguage: 0x35, name: 0x42, keyword: 0x44 };
const JOB_STATES = { pending: 3, held: 4, processing: 5, stopped: 6, canceled: 7, aborted: 8, completed: 9 };

const short = (value) => Buffer.from([value >> 8, value & 255]);
const counted = (bytes) => Buffer.concat([short(Buffer.byteLength(bytes)), Buffer.from(bytes)]);
const long = (value) => Buffer.concat([short(value >> 16), short(value & 0xffff)]);

function valueBytes(type, value) {
  if (type === 'range') return Buffer.concat(value.map(long));
  if (type === 'textWithLanguage') return Buffer.concat(value.map(counted));
  return typeof value === 'number' ? long(value) : value;
}

/** Attributes are name: [type, ...values]. */
function group(tag, attributes = {}) {
  const parts = Object.entries(attributes).flatMap(([name, [type, ...values]]) =>
    values.flatMap((value, at) => [Buffer.of(TAGS[type]), counted(at ? '' : name), counted(valueBytes(type, value))]),
  );
  return Buffer.concat([Buffer.of(tag), ...parts]);
}

function answer({ status = 0, operation, job, printer } = {}) {
  const groups = [group(1, operation), group(2, job), group(4, printer)];
  return Buffer.concat([Buffer.of(1, 1), short(status), long(1), ...groups, Buffer.of(3)]);
}

const inState = (state, more) => ({
  job: { 'job-id': ['integer', 7], 'job-state': ['enum', JOB_STATES[state]], ...more },
});

/**
 * `script` has a function for each operation that needs more than successful-ok. It gives an answer's parts, or an HTTP
 * status. `script.first(request, response)` may take a request over before its body is read, by giving true.
 */
async function mockIpp(script = {}) {
  const requests = [];
  const named = (operation) => requests.filter((request) => request.operation === operation);
  const server = http.createServer(async (request, response) => {
    if (script.first?.(request, response)) return;
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const message = { ...ipp.parse(body), headers: request.headers };
    requests.push(message);
    const result = await script[message.operation]?.(message, named(message.operation).length);
    if (typeof result === 'number') response.writeHead(result).end();
    else response.end(answer(result));
  });
  const port = await listening(server);
  return { uri: `ipp://127.0.0.1:${port}/ipp`, port, requests, named, jobs: () => named('Print-Job') };
}

module.exports = { answer, inState, mockIpp };
