// For the fuzzers: a session on an imaginary connection. The first byte sets the size of its packets and when the disk is full.
const assert = require('node:assert');
const { parseSession } = require('../../dist/spool/config/session-address');
const { runProtocol } = require('../../dist/spool/intake/sessions/session');
const { SessionError } = require('../../dist/spool/intake/sessions/telnet');

const MAX_JOB_BYTES = 200;

/** Gives a short account of what happened. */
async function runSession(uri, input) {
  const [manner = 0] = input;
  const size = [1 << 16, 1, 7, 100][manner % 4];
  const events = [];
  let at = 1;
  let [kept, bytes] = [0, 0];
  let isStoring = false;
  const transport = {
    read: async () => (at < input.length ? input.subarray(at, (at += size)) : 'closed'),
    write: () => assert(!isStoring, 'the host was answered before the bytes were stored'),
  };
  async function store(event, flow) {
    assert(events[0] === 'ready', 'a job came before the session had started');
    const isDiskFull = events.push(event) === manner >> 2;
    if (isDiskFull) flow?.suspend();
    isStoring = true;
    await null;
    isStoring = false;
    if (isDiskFull) flow?.resume();
  }
  const jobs = {
    ready: () => events.push('ready'),
    get isInJob() {
      return bytes > 0;
    },
    get isTooLarge() {
      return bytes > MAX_JOB_BYTES;
    },
    add(data, flow) {
      bytes += data.length;
      assert((kept += data.length) <= input.length, 'more was kept than was sent');
      return store('add', flow);
    },
    markFailed: () => events.push('failed'),
    endJob(flow) {
      bytes = 0;
      return store('end', flow);
    },
  };
  const error = await runProtocol(transport, parseSession(uri), jobs, () => 1000).catch((thrown) => thrown);
  if (!(error instanceof SessionError)) throw error;
  assert(/^[ -~]+$/.test(error.message), `the host's bytes reached a message: ${error.message}`);
  assert(error.id, `a message has no Japanese: ${error.message}`);
  return [events.slice(0, 6), error.message.replace(/code \S*|\d+/g, '')].join();
}

module.exports = { runSession };
