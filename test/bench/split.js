const assert = require('node:assert');
const fs = require('node:fs');
const path = require('node:path');
const { writeLedger } = require('./ledger');
const { checkLedgerPdf, inTurn, measured, render, timed } = require('./measure');

const PAGES = 2000;
// The whole of a line of figures, which differs from page to page.
const BY_PAGE = ['--field', 'row=5:1-78', '--split', 'row', '--file-name', '{counter}'];

/** Splits a ledger into a PDF for each page, beside one `render` and `qpdf --split-pages`. */
function run(folder) {
  const at = (name) => path.join(folder, name);
  const emptied = (name) => {
    fs.rmSync(at(name), { recursive: true, force: true });
    fs.mkdirSync(at(name));
    return at(name);
  };
  let latest;
  const split = (input) => (latest = measured(render(input, '-o', emptied('ours'), ...BY_PAGE), at('rss')));
  const ledger = writeLedger(at('split.prn'), PAGES);
  const [ours, peer] = inTurn(
    3,
    () => split(ledger).seconds,
    () =>
      timed(render(ledger, '-o', at('whole.pdf'))) +
      timed(['qpdf', '--split-pages', at('whole.pdf'), path.join(emptied('peer'), '%d.pdf')]),
  );
  for (const side of ['ours', 'peer']) assert.equal(fs.readdirSync(at(side)).length, PAGES);
  checkLedgerPdf(at(`ours/00${PAGES}.pdf`), ledger, 1);
  const memory = [latest.megabytes, split(writeLedger(at('split.prn'), 5 * PAGES)).megabytes];
  return { ours, peer, memory };
}

module.exports = { run };
