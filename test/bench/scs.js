// The ledger in SCS against the same in PAGES. Its kanji stand between blanks, which the host's SO and SI take.
const fs = require('node:fs');
const path = require('node:path');
const iconv = require('iconv-lite');
const { ebcdic, line, long, scsJob } = require('../scs/host');
const { writeLedger } = require('./ledger');
const { checkLedgerPdf, inTurn, measured, render, timed } = require('./measure');

const PAGES_PROLOGUE_BYTES = 17;
/** As IBM's Toolbox for Java sends it before every page. */
const FORMAT = scsJob(long('C8'), long('C1', 132), long('D229', 0, 10), long('C6', 12), long('FD03', 0, 1), line(1));

function writeScsLedger(file, ledger) {
  const text = iconv.decode(fs.readFileSync(ledger).subarray(PAGES_PROLOGUE_BYTES), 'cp932');
  const descriptor = fs.openSync(file, 'w');
  for (const page of text.split('\f').slice(0, -1)) {
    const lines = page.replaceAll('\r', '').replace(/ ([\u4e00-\u9fff]+) /g, '$1');
    fs.writeSync(descriptor, Buffer.concat([FORMAT, ebcdic(`${lines}\f`, 'ibm930')]));
  }
  fs.closeSync(descriptor);
  return file;
}

/** Gives the seconds for SCS and for PAGES, and the peak MB of SCS at this length and at five times it. */
function run(folder, pages = 5000) {
  const at = (name) => path.join(folder, name);
  const ledger = writeLedger(at('scs-peer.prn'), pages);
  const short = writeScsLedger(at('short.scs'), ledger);
  const [ours, peer] = inTurn(
    3,
    () => timed(render(short, '-o', at('scs.pdf'))),
    () => timed(render(ledger, '-o', at('scs-peer.pdf'))),
  );
  checkLedgerPdf(at('scs.pdf'), ledger, pages);
  fs.writeFileSync(at('long.scs'), Buffer.concat(Array(5).fill(fs.readFileSync(short))));
  const memory = [short, at('long.scs')].map(
    (input) => measured(render(input, '-o', at('scs.pdf')), at('rss')).megabytes,
  );
  return { ours, peer, memory };
}

module.exports = { run, writeScsLedger };
