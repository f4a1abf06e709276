import { PAPER_NAMES, parsePaper } from '../page/paper';
import { PagesprintError } from '../page/problems';

const ENCODINGS = [
  'auto',
  'shift_jis',
  'utf-8',
  'utf-16le',
  'utf-16be',
  'euc-jp',
  'iso-2022-jp',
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
  930: 'ibm930',
  5026: 'ibm930',
  939: 'ibm939',
  5035: 'ibm939',
  1390: 'ibm1390',
  1399: 'ibm1399',
};

/** One setting. `parse` takes a flag's text or a JSON value, and gives undefined for one that it cannot use. */
export interface Setting<Value> {
  default: Value;
  /** The flag's argument in help. A switch has none. */
  argument?: string;
  expected: string;
  about: string;
  parse(value: unknown): Value | undefined;
}

function choice<const Choices extends readonly string[]>(choices: Choices, about: string): Setting<Choices[number]> {
  return {
    default: choices[0],
    argument: choices.join('|'),
    expected: `one of ${choices.join(', ')}`,
    about,
    parse: (value) => choices.find((candidate) => candidate === String(value).toLowerCase()),
  };
}

function number(initial: number, min: number, max: number, about: string, whole = true): Setting<number> {
  return {
    default: initial,
    argument: 'n',
    expected: `a ${whole ? 'whole ' : ''}number from ${min} to ${max}`,
    about,
    parse(value) {
      const parsed = typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
      if (typeof parsed !== 'number' || (whole && !Number.isInteger(parsed))) return undefined;
      return parsed >= min && parsed <= max ? parsed : undefined;
    },
  };
}

function limit(initial: number, about: string): Setting<number> {
  return number(initial, 1, 2 ** 31 - 1, about);
}

function flag(about: string): Setting<boolean> {
  const parse = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);
  return { default: false, expected: 'true or false', about, parse };
}

function path(argument: 'dir' | 'file', about: string): Setting<string> {
  const parse = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return { default: '', argument, expected: 'a path', about, parse };
}

function paper(none: string, about: string): Setting<string> {
  return {
    default: none,
    argument: 'paper',
    expected: `${none}, ${PAPER_NAMES.join(', ')}, or a size of at least 20 mm a side such as 210x297mm or 15x11in`,
    about,
    parse(value) {
      if (typeof value !== 'string') return undefined;
      if (value.toLowerCase() === none) return none;
      const size = parsePaper(value);
      return size && Math.min(size.width, size.height) >= 1133 ? value : undefined;
    },
  };
}

function parseEncoding(value: unknown): (typeof ENCODINGS)[number] | undefined {
  const bare = (name: string): string => name.replace(/[-_]/g, '').replace(/^(ibm|cp|ccsid)/, '');
  const wanted = bare(String(value).toLowerCase());
  const alias = Object.hasOwn(ENCODING_ALIASES, wanted) ? ENCODING_ALIASES[wanted] : undefined;
  return ENCODINGS.find((name) => bare(name) === wanted) ?? alias;
}

/** Reads an overlay id: one or two hex digits, 00 to FE. */
export function parseOverlayId(text: string): number | undefined {
  const id = /^[0-9a-f]{1,2}$/i.test(text.trim()) ? parseInt(text, 16) : 0xff;
  return id === 0xff ? undefined : id;
}

function parseOverlayList(value: unknown): string | undefined {
  const ids: unknown = typeof value === 'string' ? value.split(',').filter(Boolean) : value;
  if (!Array.isArray(ids) || ids.length > 16) return undefined;
  return ids.every((id) => typeof id === 'string' && parseOverlayId(id) !== undefined) ? ids.join(',') : undefined;
}

/** Every setting of a job. `charMode` here, in the API and in a config file is `--char-mode` on the command line. */
export const SETTINGS = {
  dpi: number(300, 10, 2400, 'resolution of bitmap output'),
  paper: paper('auto', 'the sheet, where the job names none'),
  landscape: flag('turn the sheet, where the job sets no orientation'),
  reduce: paper('off', 'shrink every sheet to fit this paper'),
  model: choice(['pages', '5577'], 'the printer to act as; a 5577 skips the commands that only PAGES has'),
  encoding: { ...choice(ENCODINGS, 'the encoding of the text outside character-mode blocks'), parse: parseEncoding },
  newline: choice(
    ['auto', 'keep-column', 'return', 'cr'],
    'whether LF keeps the column or also returns; cr makes a lone CR end a line',
  ),
  charMode: choice(['auto', 'off', '&$%$', '$?!#'], 'the character-mode trigger; auto takes both'),
  blankPages: choice(['keep', 'skip'], 'what becomes of sheets with no data'),
  jisOrder: choice(['1990', '1978'], 'the order of the kanji that JIS swapped in 1983'),
  font: choice(['mincho', 'gothic'], 'the face, where the job selects none'),
  lpi: number(6, 1, 20, 'lines an inch, where the job sets none', false),
  pageLines: number(0, 0, 1000, 'lines a page, where the job sets none; 0 leaves it to the paper'),
  rulePosition: choice(['edge', 'centre'], "where ESX 16's rules lie: on a cell's top and left edges, or its centre"),
  shiftColumns: choice(['none', 'space'], "whether EBCDIC's SO and SI each print as a space"),
  recordLength: number(0, 0, 32767, 'read fixed-length records of this many bytes, each one line'),
  asa: flag('the first character of each line is ASA carriage control'),
  overlays: path('dir', 'the overlay library'),
  overlay: {
    default: '',
    argument: 'ids',
    expected: '1 to 16 hex ids from 00 to FE, such as 03,01',
    about: 'forms to put on the pages in turn, where the job names none',
    parse: parseOverlayList,
  } as Setting<string>,
  userFont: path('file', 'a TrueType font with the user-defined characters, such as EUDC.TTE'),
  userMap: path('file', 'a map from user-defined characters to Unicode, for search'),
  inputFormat: choice(['auto', 'pages', 'g3', 'g4'], 'what the input is; only raw G4 cannot be recognised'),
  faxWidth: number(0, 0, 65535, 'pixels a row of raw fax data; raw G4 needs it'),
  faxDpi: {
    default: '200',
    argument: 'n|XxY',
    expected: 'a resolution such as 200 or 204x98',
    about: 'the resolution of a fax file that states none',
    parse: (value) => (/^[1-9]\d{1,3}(x[1-9]\d{1,3})?$/.test(String(value)) ? String(value) : undefined),
  } as Setting<string>,
  pdfa: flag('write PDF/A-2b'),
  strict: flag('fail on any warning'),
  maxImagePixels: limit(150_000_000, 'limit: pixels an image'),
  maxSheetMm: limit(3300, "limit: a sheet's longer side, in mm"),
  maxMarks: limit(500_000, 'limit: marks a page'),
  maxPages: limit(250_000, 'limit: pages a job'),
  maxBlankPages: limit(10_000, 'limit: blank pages in a row'),
  maxOverlayDepth: number(8, 1, 100, 'limit: forms within forms'),
  maxFormBytes: limit(64 * 1024 * 1024, 'limit: bytes of one stored form, and of all forms that jobs register'),
};

export type SettingName = keyof typeof SETTINGS;
export type Settings = { [Name in SettingName]: (typeof SETTINGS)[Name]['default'] };

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTING_NAMES.map((name) => [name, SETTINGS[name].default]),
) as Settings;

export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Checks the given values and lays them over `base`. A name may be spelt as its flag is. */
export function resolveSettings(given: object, base: Settings = DEFAULT_SETTINGS): Settings {
  const settings: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(given)) {
    const name = SETTING_NAMES.find((candidate) => candidate === key || flagName(candidate) === key);
    if (!name) throw new PagesprintError('settings', `there is no setting named ${JSON.stringify(key)}`);
    if (value === undefined) continue;
    settings[name] = SETTINGS[name].parse(value);
    if (settings[name] === undefined) {
      throw new PagesprintError('settings', `${key} must be ${SETTINGS[name].expected}, not ${JSON.stringify(value)}`);
    }
  }
  return settings as Settings;
}
