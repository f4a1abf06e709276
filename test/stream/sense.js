// How much of a job makes no sense, as the judge of junk sees it: node test/stream/sense.js FILE...
const fs = require('node:fs');
const zlib = require('node:zlib');
const { Emulator } = require('../../dist/emulator/emulator');
const { looksLikeScs } = require('../../dist/emulator/scs/recognise');
const { HEAD_BYTES } = require('../../dist/emulator/stream/head');
const { senselessShare } = require('../../dist/emulator/stream/junk/judge');
const { glyphChecker } = require('../../dist/job/fonts');
const { DEFAULT_SETTINGS: settings } = require('../../dist/job/settings');
const { ReportBuilder } = require('../../dist/page/report');

/** It throws for a job that is refused. */
function senseOf(file) {
  const bytes = file.endsWith('.gz') ? zlib.gunzipSync(fs.readFileSync(file)) : fs.readFileSync(file);
  const head = bytes.subarray(0, HEAD_BYTES);
  const language = looksLikeScs(head) ? 'scs' : 'pages';
  const environment = { settings, report: new ReportBuilder(), checkGlyph: glyphChecker(settings) };
  const emulator = new Emulator(head, { ...environment, language, refusesJunk: true });
  emulator.push(bytes);
  emulator.end();
  const { sense } = emulator.judge;
  return { share: senselessShare(sense), worstRun: sense.worstRun.excess };
}

if (require.main === module) {
  for (const file of process.argv.slice(2)) {
    try {
      const { share, worstRun } = senseOf(file);
      console.log(`${file}: ${(100 * share).toFixed(1)}% senseless, worst run ${worstRun} bytes`);
    } catch (error) {
      console.log(`${file}: ${error.message}`);
    }
  }
}

module.exports = { senseOf };
