// The soak's senders. Each tries once, and tells whether it has reason to think that the service has the job.
const assert = require('node:assert');
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');
const { sleep } = require('../support/service');

const YES = 0;

/** Every page says which it is, so that a PDF shows by itself whether it is whole. */
function pagesOf({ id, pages }) {
  return Array.from({ length: pages }, (_, index) => Buffer.from(`JOB ${id} PAGE ${index + 1} OF ${pages} END\r\n\f`));
}

async function withConnection(port, talk) {
  assert(port > 0, 'the service has no such port');
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true, allowHalfOpen: true }).on('error', () => {});
  const answers = socket.iterator({ destroyOnReturn: false });
  // A byte, 'closed' or 'reset'.
  const answer = () =>
    answers.next().then(
      ({ done, value }) => (done ? 'closed' : value[0]),
      () => 'reset',
    );
  try {
    return await talk(socket, answer);
  } finally {
    socket.destroy();
  }
}

/** With pauses, so that kills fall inside jobs. */
async function writeSlowly(write, job, random) {
  for (const page of pagesOf(job)) {
    await sleep(random(12));
    write(page);
  }
}

async function folder(site, job, { random }) {
  const file = path.join(site.in, `${job.id}.prn`);
  await writeSlowly((page) => fs.appendFileSync(`${file}.part`, page), job, random);
  fs.renameSync(`${file}.part`, file);
  return true;
}

function lpd(site, job, { random }) {
  return withConnection(site.ports.lpd, async (socket, answer) => {
    const isTaken = async (text) => {
      socket.write(text);
      return (await answer()) === YES;
    };
    const control = `Hhost\nPsoak\nJ${job.id}\nldfA001host\n`;
    const sendControl = async () => (await isTaken(`\x02${control.length} cfA001host\n`)) && isTaken(`${control}\0`);
    async function sendData() {
      if (!(await isTaken(`\x03${Buffer.concat(pagesOf(job)).length} dfA001host\n`))) return false;
      await writeSlowly((page) => socket.write(page), job, random);
      return isTaken('\0');
    }
    const [first, second] = random(2) ? [sendControl, sendData] : [sendData, sendControl];
    return (await isTaken('\x02default\n')) && (await first()) && second();
  });
}

/** As CUPS does: it sends, closes its own side, and takes an orderly close for success. */
function raw(site, job, { random, onHalfClose }) {
  return withConnection(site.ports.raw, async (socket, answer) => {
    const ending = answer();
    await writeSlowly((page) => socket.write(page), job, random);
    socket.end(onHalfClose);
    return (await ending) === 'closed';
  });
}

module.exports = { folder, lpd, raw };
