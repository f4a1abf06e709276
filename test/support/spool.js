// For tests of the spool: sites, senders and stand-in printers, all on loopback and all stopped after each test.
const assert = require('node:assert');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const { PARTS, StateFolder } = require('../../dist/spool/store/folder');
const { openStore } = require('../../dist/spool/store/open');
const { pagesprint, scratch, tool } = require('./run');
const { Site } = require('./service');
const { esx, job } = require('./streams');

const cleanUps = [];
const afterTest = (cleanUp) => cleanUps.unshift(cleanUp);
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
});

function newSite(root = scratch()) {
  const site = new Site(root);
  afterTest(() => site.stop('SIGKILL'));
  return site;
}

/** A store in this process, with no service around it. */
function newStore() {
  const folder = new StateFolder(scratch());
  for (const part of PARTS) fs.mkdirSync(folder.path(part));
  return openStore(folder, { queues: [], warn: assert.fail, fail: assert.fail });
}

const jobsCommand = (site, ...args) => pagesprint(['jobs', ...args.map(String), '--state', site.state]);
const textOf = (pdf) => tool('pdftotext', ['-layout', pdf, '-']).toString().replace(/\s+/g, ' ').trim();
const page = (text) => job(text, '\r\n\f');
const registerForm = (id, text) => job(esx(0x01, 0x68, id), '\r\n'.repeat(5), text, esx(0x01, 0x65, 0x00));

/** A sender's connection. `answer` gives the next byte that comes back, or undefined when none will. */
async function connect(port, options) {
  assert(port > 0, 'the service has no such port');
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true, allowHalfOpen: true, ...options });
  afterTest(() => socket.destroy());
  const bytes = (async function* () {
    for await (const chunk of socket.iterator({ destroyOnReturn: false })) yield* chunk;
  })();
  socket.on('error', () => {});
  await once(socket, 'connect').catch(() => {});
  const answer = async () => (await bytes.next().catch(() => ({}))).value;
  const say = (...parts) => {
    socket.write(job(...parts));
    return answer();
  };
  return { socket, answer, say };
}

/** Sends LPD files, given as [name, content]; a name that starts with c is a control file. Gives every answer. */
async function sendLpd(port, files, queue = 'default') {
  const link = await connect(port);
  const answers = [await link.say(2, `${queue}\n`)];
  for (const [name, content] of files) {
    answers.push(await link.say(name[0] === 'c' ? 2 : 3, `${job(content).length} ${name}\n`));
    if (answers.at(-1) !== 0) break;
    answers.push(await link.say(content, 0));
  }
  return { ...link, answers, accepted: answers.every((answer) => answer === 0) };
}

async function lpdJob(port, name, bytes, queue) {
  const files = [
    ['cfA001host', `Hhost\nPclerk\nJ${name}\nldfA001host\n`],
    ['dfA001host', bytes],
  ];
  const { socket, accepted } = await sendLpd(port, files, queue);
  socket.end();
  return accepted;
}

/** Tells whether the service closed the connection in good order. */
async function rawJob(port, bytes) {
  const { socket, answer } = await connect(port);
  socket.end(bytes);
  await answer();
  return !socket.errored;
}

async function listening(server, port = 0) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  afterTest(() => {
    sockets.forEach((socket) => socket.destroy());
    server.close();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A port that nothing listens on yet. */
async function freePort() {
  const server = net.createServer();
  const port = await listening(server);
  await once(server.close(), 'close');
  return port;
}

/** A printer's raw port. `behave(socket, count)` may take a connection over by giving true. */
async function rawPrinter({ port, behave = () => false, close = (socket) => socket.end() } = {}) {
  const received = [];
  let count = 0;
  const server = net.createServer({ allowHalfOpen: true, pauseOnConnect: true }, (socket) => {
    if (behave(socket, ++count)) return;
    const parts = [];
    socket.on('data', (part) => parts.push(part)).resume();
    socket.on('end', () => {
      if (parts.length > 0) received.push(Buffer.concat(parts));
      close(socket);
    });
  });
  return { uri: `socket://127.0.0.1:${await listening(server, port)}`, received };
}

module.exports = {
  afterTest,
  connect,
  freePort,
  jobsCommand,
  listening,
  lpdJob,
  newSite,
  newStore,
  page,
  rawJob,
  rawPrinter,
  registerForm,
  sendLpd,
  textOf,
};
