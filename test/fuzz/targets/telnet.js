// Telnet's framing must give the same messages however the bytes are divided, and read back what it writes.
const assert = require('node:assert');
const { framedRecord, SessionError, TelnetParser } = require('../../../dist/spool/intake/sessions/telnet');

const seeds = () =>
  ['fffd27fffa2701034445fff0c1ffffc2ffef', 'fff1fffb19c1fffd06c2ffefffef', 'fffa2802ffff04fff0fffafff0fffe00'].map(
    (hex) => Buffer.from(hex, 'hex'),
  );

function parse(input, size) {
  const parser = new TelnetParser();
  const messages = [];
  try {
    for (let at = 0; at < input.length; at += size) {
      for (const message of parser.feed(input.subarray(at, at + size))) messages.push(message);
    }
  } catch (error) {
    if (!(error instanceof SessionError)) throw error;
    messages.push({ kind: error.message });
  }
  return messages;
}

function run(input) {
  const messages = parse(input, Infinity);
  for (const size of [1, 7]) assert.equal(JSON.stringify(parse(input, size)), JSON.stringify(messages));
  const [echo, ...more] = parse(framedRecord(input), Infinity);
  assert(echo.data.equals(input) && more.length === 0, 'a record did not come back as it went');
  return messages
    .slice(0, 5)
    .map(({ kind }) => kind)
    .join();
}

module.exports = { run, seeds };
