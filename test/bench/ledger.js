const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const iconv = require('iconv-lite');
const { findTool, shared } = require('../support/needs');
const { seeded } = require('../support/random');
const { esx, job } = require('../support/streams');

const KANJI = '東西南北中央本新大小山川田野原村島崎森林商工業産電気運送建設食品化学製作所機械金属印刷物流';
const KANA = 'ｱｶｻﾀﾅﾊﾏﾔﾗﾜｲｷｼﾁﾆﾋﾐﾘｳｸｽﾂﾇﾌﾑ';

function writeOwn(descriptor, pages, utf8) {
  const random = seeded(1);
  const pick = (letters, count) => Array.from({ length: count }, () => letters[random(letters.length)]).join('');
  const figure = (digits, width) =>
    String(random(10 ** digits))
      .replace(/\B(?=(\d{3})+$)/g, ',')
      .padStart(width);
  const line = () =>
    `${pick('0123456789', 7)} 株式会社${pick(KANJI, 8)} ${pick(KANA, 12)}${figure(3, 6)}${figure(6, 11)}${figure(9, 16)}`;
  if (!utf8) fs.writeSync(descriptor, job(esx(0x01), esx(0x03, 0x3c), esx(0x02, 0x32)));
  for (let page = 0; page < pages; page++) {
    fs.writeSync(
      descriptor,
      iconv.encode(`${Array.from({ length: 55 }, line).join('\r\n')}\r\f`, utf8 ? 'utf8' : 'cp932'),
    );
  }
}

/** Writes a sales ledger of 55 lines a page: the shared one, or one of the same shape where that is missing. */
function writeLedger(file, pages, { utf8 = false } = {}) {
  const descriptor = fs.openSync(file, 'w');
  const script = shared('tools/ledger.py');
  if (fs.existsSync(script) && findTool('python3')) {
    execFileSync('python3', [script, String(pages), ...(utf8 ? ['--utf8'] : [])], {
      stdio: ['ignore', descriptor, 'inherit'],
    });
  } else {
    writeOwn(descriptor, pages, utf8);
  }
  fs.closeSync(descriptor);
  return file;
}

module.exports = { writeLedger };
