// The ledger in ESC/P, sent to a raw port, against its PDF through Ghostscript's lq850.
const assert = require('node:assert');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { Worker } = require('node:worker_threads');
const { readEscp } = require('../printers/escp-reader');
const { writeLedger } = require('./ledger');
const { inTurn, measured, render, timed } = require('./measure');

// This thread is blocked while a process is timed.
const PRINTER = `
  const { parentPort, workerData } = require('node:worker_threads');
  const server = require('node:net').createServer({ allowHalfOpen: true }, (socket) =>
    socket.pipe(require('node:fs').createWriteStream(workerData)).on('close', () => socket.end()));
  server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));`;

/** `start` is our time for one page, and `tenfold` is one run of ten times the pages. */
async function run(folder, pages = 100) {
  const at = (name) => path.join(folder, name);
  const printer = new Worker(PRINTER, { eval: true, workerData: at('ours.escp') });
  const [port] = await once(printer, 'message');
  printer.unref();
  const print = (input) => render(input, '--printer', `socket://127.0.0.1:${port}`, '--printer-language', 'escp');
  const [one, short, long] = [1, pages, 10 * pages].map((count) => writeLedger(at(`escp-${count}.prn`), count));
  const gs = ['gs', '-q', '-sDEVICE=lq850', '-r180', '-o', at('peer.escp'), at('escp.pdf')];
  const byPeer = (input) => timed(render(input, '-o', at('escp.pdf'))) + timed(gs);
  const tenfold = { ...measured(print(long), at('rss')), peer: byPeer(long) };
  const [ours, peer, start] = inTurn(
    9,
    () => timed(print(short)),
    () => byPeer(short),
    () => timed(print(one)),
  );
  const { megabytes } = measured(print(short), at('rss'));
  const passes = Array.from(readEscp(fs.readFileSync(at('ours.escp'))), (page) => page.passes.length);
  assert.deepEqual(passes, Array(pages).fill(55));
  const bytes = ['ours.escp', 'peer.escp'].map((name) => fs.statSync(at(name)).size);
  return { ours, peer, start, megabytes, bytes, tenfold };
}

module.exports = { run };
