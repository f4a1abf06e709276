// For the fuzzers: a session on an imaginary connection. The first byte sets the size of its packets and where it stalls.
const assert = require('node:assert');
const { parseSession } = require('../../dist/spool/config/session-address');
const { actAsPrinter } = require('../../dist/spool/sessions/printer');
const { SessionProblem } = require('../../dist/spool/sessions/telnet');

const MAX_JOB_BYTES = 200;

/** Gives a short account of what happened. */
async function runSession(uri, input) {
  const [manner = 0] = input;
  const size = [1 << 16, 1, 7, 100][manner % 4];
  const events = [];
  let at = 1;
  let [kept, bytes] = [0, 0];
  let isStoring = false;
  const wire = {
    read: async () => (at < input.length ? input.subarray(at, (at += size)) : 'closed'),
    write: () => assert(!isStoring, 'the host was answered before the bytes were stored'),
  };
  async function store(event, stall) {
    assert(events[0] === 'ready', 'a job came before the session had started');
    const isDiskFull = events.push(event) === manner >> 2;
    if (isDiskFull) stall?.begin();
    isStoring = true;
    await null;
    isStoring = false;
    if (isDiskFull) stall?.end();
  }
  const jobs = {
    ready: () => events.push('ready'),
    get isInJob() {
      return bytes > 0;
    },
    get isTooLarge() {
      return bytes > MAX_JOB_BYTES;
    },
    add(data, stall) {
      bytes += data.length;
      assert((kept += data.length) <= input.length, 'more was kept than was sent');
      return store('add', stall);
    },
    doubt: () => events.push('doubt'),
    endJob(stall) {
      bytes = 0;
      return store('end', stall);
    },
  };
  const error = await actAsPrinter(wire, parseSession(uri), jobs, () => 1000).catch((thrown) => thrown);
  if (!(error instanceof SessionProblem)) throw error;
  assert(/^[ -~]+$/.test(error.message), `the host's bytes reached a message: ${error.message}`);
  return [events.slice(0, 6), error.message.replace(/code \S*|\d+/g, '')].join();
}

module.exports = { runSession };
