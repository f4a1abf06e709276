const { parseRules } = require('../../../dist/emulator/site-rules/parse');
const { tokenizer } = require('../../../dist/emulator/stream/tokenizer');
const { DEFAULT_SETTINGS } = require('../../../dist/job/settings');
const { PagesprintError } = require('../../../dist/page/problems');
const { block, esx, job } = require('../../support/streams');

const RULES = [
  { name: 'Start form', match: 'ESX F1 [01 {id}]', as: 'ESX 01 [68 {id}]' },
  { name: 'Stapling', match: 'ESX F2 [{rest*}]', as: '' },
  { name: 'Twice', match: 'ESX F3 [{a} {rest*}]', as: 'ESX 08 [{rest*} {rest*}] {a} 0D0A' },
  { name: 'Feed', match: 'ESC 7A 01 {a} {b}', as: '1B 25 35 {a} {b}' },
  { name: 'Image', match: '1B 25 31 {rest*}', as: 'ESC 25 32 {rest*}' },
];
const JOB = job(esx(0xf1, 1, 2), esx(0xf2, 1), block(esx(0xf3, 'ABC')), '\x1bz\x01AB\x1b%1\0\x01xyz\x1bz\x01');

/** Most changes to JSON only break it, so an input that is not JSON is taken as one rule's match and as. */
function fileText(bytes) {
  const text = bytes.toString();
  const [match, as] = text.split('=');
  return text.startsWith('{"') ? text : JSON.stringify({ version: 1, commands: [{ name: 'Rule', match, as }] });
}

const seeds = () => [
  JSON.stringify({ version: 1, commands: RULES }),
  ...RULES.map(({ match, as }) => `${match}=${as}`),
];

function run(bytes) {
  try {
    const settings = { ...DEFAULT_SETTINGS, siteRules: parseRules(fileText(bytes)) };
    const codes = new Set();
    const sink = { text() {}, command: ({ code }) => codes.add(code), end() {} };
    const input = tokenizer(sink, settings, 'shift_jis', (code) => codes.add(code));
    input.push({ bytes: JOB, offsets: 0, fromBlock: false });
    input.end();
    return [...codes].join();
  } catch (error) {
    if (error instanceof PagesprintError && error.code === 'settings') return error.message.slice(-20);
    throw error;
  }
}

module.exports = { seeds, run };
