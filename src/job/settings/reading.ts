// How bytes become commands and text.
import { parseChannels } from '../../emulator/stream/records/channels';
import { choice, flag, number, path, type Setting } from './kinds';

const ENCODINGS = [
  'auto',
  'shift_jis',
  'utf-8',
  'utf-16le',
  'utf-16be',
  'euc-jp',
  'iso-2022-jp',
  'ibm037',
  'ibm930',
  'ibm939',
  'ibm1390',
  'ibm1399',
] as const;

const ENCODING_ALIASES: Record<string, (typeof ENCODINGS)[number]> = {
  sjis: 'shift_jis',
  932: 'shift_jis',
  943: 'shift_jis',
  windows31j: 'shift_jis',
  utf16: 'utf-16le',
  37: 'ibm037',
  930: 'ibm930',
  5026: 'ibm930',
  939: 'ibm939',
  5035: 'ibm939',
  1390: 'ibm1390',
  1399: 'ibm1399',
};

function parseEncoding(value: unknown): (typeof ENCODINGS)[number] | undefined {
  const bare = (name: string): string => name.replace(/[-_]/g, '').replace(/^(ibm|cp|ccsid)/, '');
  const wanted = bare(String(value).toLowerCase());
  const alias = Object.hasOwn(ENCODING_ALIASES, wanted) ? ENCODING_ALIASES[wanted] : undefined;
  return ENCODINGS.find((name) => bare(name) === wanted) ?? alias;
}

export const READING_SETTINGS = {
  inputFormat: choice(['auto', 'pages', 'scs', 'g3', 'g4'], 'what the input is; only raw G4 cannot be recognised'),
  model: choice(['pages', '5577'], 'the printer to act as; a 5577 skips the commands that only PAGES has'),
  encoding: { ...choice(ENCODINGS, 'the encoding of the text outside character-mode blocks'), parse: parseEncoding },
  newline: choice(
    ['auto', 'keep-column', 'return', 'cr'],
    'whether LF keeps the column or also returns; cr makes a lone CR end a line',
  ),
  charMode: choice(['auto', 'off', '&$%$', '$?!#'], 'the character-mode trigger; auto takes both'),
  jisOrder: choice(['1990', '1978'], 'the order of the kanji that JIS swapped in 1983'),
  shiftColumns: choice(['none', 'space'], "whether EBCDIC's SO and SI each print as a space"),
  recordLength: number(0, 0, 32767, 'read fixed-length records of this many bytes, each one line'),
  records: choice(
    ['off', 'rdw'],
    "rdw reads a host's variable-length records, with or without block words, each one line",
  ),
  asa: flag('the first character of each line is ASA carriage control'),
  machineControl: flag('the first byte of each record is machine carriage control'),
  channels: {
    default: '',
    argument: 'list',
    expected: 'channels from 1 to C, each with its line, such as 2=10,C=60',
    about: 'the line of each channel that carriage control skips to, such as 2=10,C=60; channel 1 is line 1',
    parse: (value) => (typeof value === 'string' && parseChannels(value) ? value : undefined),
  } as Setting<string>,
  commands: path('file', "the site's rules for commands that pagesprint does not know"),
};
