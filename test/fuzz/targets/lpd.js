// The LPD protocol on an imaginary connection. The first byte sets the size of its packets and how it ends.
const assert = require('node:assert');
const { fillTemplate } = require('../../../dist/documents/file-name');
const { serveLpd } = require('../../../dist/spool/intake/lpd');
const { SenderError } = require('../../../dist/spool/intake/connection');
const { job } = require('../../support/streams');

const MAX_JOB_BYTES = 5000;

const file = (code, name, content) => job(code, `${job(content).length} ${name}\n`, content, 0);
const control = (...lines) => file(2, 'cfA001host', `Hhost\nPclerk\n${lines.join('\n')}\n`);
const data = (letter) => file(3, `df${letter}001host`, '請求書\r\n\f');

function seeds() {
  const receive = job(2, 'lp\n');
  return [
    job(0, receive, control('J請求書', 'ldfA001host', 'UdfA001host', 'N/tmp/a.prn'), data('A'), 0),
    job(1, receive, data('B'), data('A'), control('fdfA001host', 'fdfA001host', 'Na', 'ldfB001host', 'Nb')),
    job(8, receive, control('ldfA001host'), data('A'), data('A'), control('J../x', 'ldfB001host'), data('B')),
    job(22, receive, data('A'), 1, '\n', control('ldfA001host'), 3, '0 dfA001host\n', 'STREAM\f'),
    job(3, receive, control('ldfA001host'), 3, '125899906843000 dfA001host\n', 0, 'STREAM\f'),
    job(4, receive, control('rdfA001host'), 3, '999999999999 dfA001host\n', '1STREAM\n'),
    job(4, 4, 'lp clerk\n'),
    job(5, 5, 'lp root 1\n'),
  ];
}

function transportOf(input, answers) {
  const size = [1 << 16, 1, 7, 100][(input[0] ?? 0) % 4];
  const ending = ['closed', 'idle', 'broken'][((input[0] ?? 0) >> 2) % 3];
  let at = 1;
  let returned;
  return {
    async read() {
      const bytes = returned ?? input.subarray(at, (at += size));
      returned = undefined;
      return bytes.length > 0 ? bytes : ending;
    },
    unread(bytes) {
      assert(!returned, 'bytes were given back twice');
      if (bytes.length > 0) returned = bytes;
    },
    write: (bytes) => answers.push(bytes[0]),
  };
}

function checkJob({ file: upload, name }) {
  assert(upload.isFlushed && !upload.isDiscarded, 'a job was made of a file that is not on disk');
  const stem = fillTemplate('{name}', { name, texts: [] });
  assert(/^[^./\\\0-\x1f][^/\\\0-\x1f]*$/.test(stem) && Buffer.byteLength(stem) < 230, `an unsafe name: ${stem}`);
}

async function run(input) {
  const [answers, uploads, submitted] = [[], [], []];
  const open = () => {
    const upload = {
      bytes: 0,
      write: async (bytes) => assert((upload.bytes += bytes.length) <= MAX_JOB_BYTES, 'the limit was passed'),
      flush: async () => (upload.isFlushed = true),
      discard: async () => (upload.isDiscarded = true),
    };
    uploads.push(upload);
    return upload;
  };
  const submit = async (_, jobs) => {
    new Set(jobs).forEach(checkJob);
    submitted.push(`${Math.min(jobs.length, 4)}${jobs[0].reason ? '!' : ''}`);
  };
  const findQueue = (name) => (name.startsWith('l') ? 'lp' : undefined);
  let refusal = '';
  try {
    await serveLpd(transportOf(input, answers), {
      maxJobBytes: MAX_JOB_BYTES,
      firstFileMs: 600_000,
      findQueue,
      status: () => 'ready',
      open,
      submit,
    });
  } catch (error) {
    if (!(error instanceof SenderError)) throw error;
    assert.equal(answers.at(-1), 1, 'the sender was not told');
    refusal = error.message.replace(/\d+|named .*/gs, '');
  }
  assert(
    uploads.every((upload) => upload.isDiscarded),
    'a file was left open',
  );
  return [Math.min(answers.length, 20), submitted.slice(0, 3), refusal].join();
}

module.exports = { run, seeds };
