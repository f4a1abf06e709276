// usage: npm run bench [-- [--against DIR] pdf png g4 start scale many split scs escp spool search documents]
// DIR is a built checkout of another release, which then does each piece of work too.
const assert = require('node:assert');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { findTool } = require('../support/needs');
const { writeLedger } = require('./ledger');
const { against, checkLedgerPdf, inTurn, measured, pageCount, render, timed } = require('./measure');

const TEXTTOPDF = '/usr/lib/cups/filter/texttopdf';
const PEER_FONT = '/usr/share/fonts/opentype/ipafont-mincho/ipam.ttf';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-bench-'));
const at = (name) => path.join(folder, name);
const ledger = (pages) =>
  fs.existsSync(at(`${pages}.prn`)) ? at(`${pages}.prn`) : writeLedger(at(`${pages}.prn`), pages);
const seconds = (value) => `${value.toFixed(2)} s`;
const versus = (ours, peer, name) => `${seconds(ours)}, ${name} ${seconds(peer)}: ${(peer / ours).toFixed(2)}x as fast`;

function texttopdf(input, output) {
  const ranges = ['0000 04FF ltor single', '3000 9FFF ltor double', 'FF00 FFFF ltor single'];
  fs.mkdirSync(at('charsets'), { recursive: true });
  fs.writeFileSync(
    at('charsets/pdf.utf-8'),
    `charset utf8\n${ranges.map((range) => `${range} ${PEER_FONT}\n`).join('')}`,
  );
  const descriptor = fs.openSync(output, 'w');
  const options = { env: { CUPS_DATADIR: folder, CHARSET: 'utf-8' }, stdio: ['ignore', descriptor, 'ignore'] };
  const time = timed([TEXTTOPDF, '1', 'user', 'title', '1', 'PageSize=A4 cpi=12', input], options);
  fs.closeSync(descriptor);
  return time;
}

const BENCHMARKS = {
  pdf: {
    work: '5,000 ledger pages to PDF',
    needs: [TEXTTOPDF, PEER_FONT, 'pdftotext'],
    run() {
      const [input, text] = [ledger(5000), writeLedger(at('ledger.txt'), 5000, { utf8: true })];
      const [ours, peer] = inTurn(
        9,
        () => timed(render(input, '-o', at('ours.pdf'))),
        () => texttopdf(text, at('peer.pdf')),
      );
      checkLedgerPdf(at('ours.pdf'), input, 5000);
      assert.equal(pageCount(at('peer.pdf')), 5000);
      return `${versus(ours, peer, 'texttopdf')}; ${(fs.statSync(at('ours.pdf')).size / 5e6).toFixed(2)} KB a page`;
    },
  },
  png: {
    work: '100 ledger pages to PNG at 300 dpi',
    needs: ['gs', 'pngtopnm'],
    run() {
      timed(render(ledger(100), '-o', at('100.pdf')));
      const gs = ['gs', '-q', '-sDEVICE=pngmono', '-r300', '-o', at('peer-%d.png'), at('100.pdf')];
      const [ours, peer] = inTurn(
        3,
        () => timed(render(ledger(100), '-o', at('ours-%d.png'))),
        () => timed(gs),
      );
      const ink = (name) => execFileSync('pngtopnm', [at(name)], { maxBuffer: 1 << 24 }).filter(Boolean).length;
      assert(Math.abs(ink('ours-100.png') / ink('peer-100.png') - 1) < 0.2, 'page 100 differs from what gs draws');
      return versus(ours, peer, 'gs');
    },
  },
  g4: {
    work: 'G4 decoding, warm',
    needs: ['tiffcp'],
    async run() {
      const { ours, peer, note } = await require('./g4').run();
      return `${versus(ours, peer, 'libtiff')}; ${note}`;
    },
  },
  start: {
    work: 'One invoice with its form, cold start',
    needs: ['pdfinfo'],
    run() {
      const invoice = path.join(__dirname, '../../examples/invoice.prn');
      const [ours, bare] = inTurn(
        15,
        () => timed(render(invoice, '-o', at('invoice.pdf'))),
        () => timed([process.execPath, '-e', '0']),
      );
      assert.equal(pageCount(at('invoice.pdf')), 3);
      const more = ours - bare;
      return `${seconds(ours)}, node -e 0 ${seconds(bare)}: ${seconds(more)} more`;
    },
  },
  scale: {
    work: '50,000 ledger pages against 5,000',
    needs: ['time', 'pdftotext'],
    run() {
      const latest = {};
      const work = (pages) => () => {
        latest[pages] = measured(render(ledger(pages), '-o', at(`${pages}.pdf`)), at('rss'));
        return latest[pages].seconds;
      };
      const [long, short] = inTurn(3, work(50_000), work(5000));
      checkLedgerPdf(at('50000.pdf'), ledger(50_000), 50_000);
      const times = `${seconds(long)} against ${seconds(short)}: ${(long / short).toFixed(1)}x the time`;
      return `${times}, ${latest[50_000].megabytes} MB against ${latest[5000].megabytes} MB`;
    },
  },
  many: {
    work: '200 files of 100 pages in one render',
    needs: ['taskset', 'pdftotext'],
    run() {
      const inputs = Array.from({ length: 200 }, (_, i) => at(`many-${i}.prn`));
      for (const input of inputs) fs.copyFileSync(ledger(100), input);
      const command = () => render(...inputs, '-o', at('many/'));
      const [all, one] = inTurn(
        3,
        () => timed(command()),
        () => timed(['taskset', '-c', '0', ...command()]),
      );
      checkLedgerPdf(at('many/many-199.pdf'), ledger(100), 100);
      return `${seconds(all)}, on one core ${seconds(one)}: ${(one / all).toFixed(2)}x`;
    },
  },
  split: {
    work: '2,000 ledger pages into 2,000 PDFs',
    needs: ['qpdf', 'time', 'pdftotext'],
    run() {
      const { ours, peer, memory } = require('./split').run(folder);
      return `${versus(ours, peer, 'render and qpdf')}; ${memory[0]} MB, and ${memory[1]} MB for 10,000`;
    },
  },
  scs: {
    work: '5,000 ledger pages in SCS against PAGES',
    needs: ['time', 'pdftotext'],
    run() {
      const { ours, peer, memory } = require('./scs').run(folder);
      const times = `${seconds(ours)}, PAGES ${seconds(peer)}: ${(ours / peer).toFixed(2)}x the time`;
      return `${times}; ${memory[0]} MB, and ${memory[1]} MB for 25,000`;
    },
  },
  escp: {
    work: '100 ledger pages in ESC/P',
    needs: ['gs', 'time'],
    async run() {
      const { ours, peer, start, megabytes, bytes, tenfold } = await require('./escp').run(folder);
      return [
        `${versus(ours, peer, 'render and gs')}, in ${megabytes} MB; ${bytes[0]} bytes against ${bytes[1]}`,
        `one page: ${seconds(start)}`,
        `1,000 pages: ${versus(tenfold.seconds, tenfold.peer, 'render and gs')}, in ${tenfold.megabytes} MB`,
      ].join('\n  ');
    },
  },
  spool: {
    work: '1,000 one-page jobs dropped at once',
    needs: [],
    async run() {
      const { burstSeconds, busy, idle } = await require('./spool').run();
      const memory = `with the console and child processes, MB after each 1,000: ${busy.join(' ')}; then ${idle} MB idle`;
      return `${seconds(burstSeconds)}, with 2 s of settling; ${memory}`;
    },
  },
  search: {
    work: 'A search among 100,000 jobs against 10,000',
    needs: [],
    async run() {
      const { slowest, speedUp, note } = await require('./search').run();
      return `at most ${slowest.toFixed(1)}x the time, and ${Math.round(speedUp)}x as fast as reading every record; ${note}`;
    },
  },
  documents: {
    work: 'A search by fields among 1,000,000 documents',
    needs: ['awk'],
    run: () => require('./documents').run(path.join(folder, 'documents')),
  },
};

/** Work that is more than a `render` depends on a release's insides, and is left to its own benchmark. */
function otherResult(name) {
  if (!against.times) {
    const script = path.join(against.folder, 'test/bench/run.js');
    const { status, stdout } = spawnSync(process.execPath, [script, name], { encoding: 'utf8' });
    return status === 0 ? stdout.trim().split('\n').slice(1).join('\n') : 'its benchmark fails, or lacks this work';
  }
  const { ours, theirs } = against.times;
  if (Number.isNaN(theirs)) return 'it fails at this work';
  return `${seconds(theirs)}; ours takes ${seconds(ours)}, ${(ours / theirs).toFixed(2)}x the time`;
}

async function main() {
  const { values, positionals: names } = parseArgs({
    options: { against: { type: 'string' } },
    allowPositionals: true,
  });
  against.folder = values.against && path.resolve(process.env.INIT_CWD ?? '.', values.against);
  assert(
    !against.folder || fs.existsSync(path.join(against.folder, 'dist/cli/main.js')),
    '--against needs a built release',
  );
  console.log(`${os.availableParallelism()} cores, ${os.cpus()[0].model}, Node ${process.version}`);
  for (const name of names.length > 0 ? names : Object.keys(BENCHMARKS)) {
    assert(name in BENCHMARKS, `the benchmarks are: ${Object.keys(BENCHMARKS).join(', ')}`);
    const { work, needs, run } = BENCHMARKS[name];
    const missing = needs.filter((tool) => !findTool(tool));
    against.times = undefined;
    console.log(`${work}: ${missing.length > 0 ? `skipped, needs ${missing.join(', ')}` : await run()}`);
    if (against.folder && missing.length === 0) console.log(`  ${path.basename(against.folder)}: ${otherResult(name)}`);
  }
}

main().finally(() => fs.rmSync(folder, { recursive: true, force: true }));
