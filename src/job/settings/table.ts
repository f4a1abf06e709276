// Every setting of a job, in the groups and the order that help, the manual and the console show.
import * as z from 'zod/mini';
import { FIELD_NAME, parseField, respellField } from '../../documents/fields';
import { DEFAULT_TEMPLATE, parseTemplate, respellTemplate } from '../../documents/file-name';
import { parsePageRanges } from '../../documents/page-ranges';
import { parseFormRule } from '../../documents/plan';
import { HOST_PAGES } from '../../emulator/encodings/ebcdic';
import { CELL_DOTS } from '../../emulator/printer/panel';
import { parseChannels } from '../../emulator/stream/records/paper-feed';
import { msg } from '../../messages';
import { parseOverlayId } from '../../overlays/record';
import { PAPER_NAMES, parsePaper } from '../../page/paper';
import {
  choice,
  commaList,
  flag,
  integer,
  lenient,
  number,
  path,
  repeatable,
  respelt,
  type Setting,
  text,
} from './kinds';

/** 20 mm, in twips. */
const SHORTEST_SIDE = 1133;

function paper(none: string): Setting<string> {
  function isValid(name: string): boolean {
    const size = parsePaper(name);
    return size ? Math.min(size.width, size.height) >= SHORTEST_SIDE : name === none;
  }
  const respell = (value: unknown): unknown => (String(value).toLowerCase() === none ? none : value);
  const expected = msg('settings.paper', { names: [none, ...PAPER_NAMES].join(', ') });
  return {
    schema: () => lenient(respell, z.string().check(z.refine(isValid))),
    default: none,
    argument: 'paper',
    expected,
  };
}

const FURTHEST_SHIFT = 500;

const isDistance = (mm: string | number): boolean =>
  /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(String(mm)) && Math.abs(Number(mm)) <= FURTHEST_SHIFT;

const shift: Setting<string> = {
  schema: () =>
    commaList((pair) => (pair.length === 2 && pair.every(isDistance) ? pair.map(Number).join() : undefined)),
  default: '0,0',
  argument: 'x,y',
  expected: msg('settings.shift', { most: FURTHEST_SHIFT }),
};

const ENCODINGS = [
  'auto',
  'shift_jis',
  'utf-8',
  'utf-16le',
  'utf-16be',
  'euc-jp',
  'iso-2022-jp',
  ...HOST_PAGES,
] as const;

const ENCODING_ALIASES: Record<string, (typeof ENCODINGS)[number]> = {
  sjis: 'shift_jis',
  932: 'shift_jis',
  943: 'shift_jis',
  windows31j: 'shift_jis',
  utf16: 'utf-16le',
  37: 'ibm037',
  5026: 'ibm930',
  5035: 'ibm939',
};

function encodingNamed(given: string): unknown {
  const bare = (name: string): string => name.replace(/[-_]/g, '').replace(/^(ibm|cp|ccsid)/, '');
  return ENCODINGS.find((name) => bare(name) === bare(given)) ?? ENCODING_ALIASES[bare(given)];
}

function parseOverlayIds(items: (string | number)[]): string | undefined {
  const ids = items.filter((id) => id !== '');
  const isValid = ids.length <= 16 && ids.every((id) => typeof id === 'string' && parseOverlayId(id) !== undefined);
  return isValid ? ids.join() : undefined;
}

const overlayIds: Setting<string> = {
  schema: () => commaList(parseOverlayIds),
  default: '',
  argument: 'ids',
  expected: msg('settings.ids'),
};

const fieldName = text('name', msg('settings.fieldName'), (name) => FIELD_NAME.test(name));

const NAME_PARTS = '{name}, {queue}, {id}, {counter}, {date}, {time}, {year}, {month}, {day}, {field:NAME}';
const nameTemplate = msg('settings.fileName', { parts: NAME_PARTS, last: '{text:LINE:FIRST-LAST}' });

export const SETTING_GROUPS = {
  /** What a printer's panel would hold. */
  panel: {
    paper: paper('auto'),
    forcePaper: flag(),
    fixedSheet: flag(),
    landscape: flag(),
    reduce: paper('off'),
    border: number(5, 0, 50),
    blankPages: choice(['keep', 'skip']),
    font: choice(['mincho', 'gothic']),
    cpi: choice<number>([...CELL_DOTS.keys()]),
    lpi: number(6, 1, 20),
    pageLines: integer(0, 0, 1000),
    shift,
    preferForms: choice(['job', 'library']),
    rulePosition: choice(['edge', 'centre']),
  },
  /** How bytes become commands and text. */
  reading: {
    inputFormat: choice(['auto', 'pages', 'scs', 'g3', 'g4']),
    model: choice(['pages', '5577']),
    encoding: choice(ENCODINGS, encodingNamed),
    newline: choice(['auto', 'keep-column', 'return', 'cr']),
    charMode: choice(['auto', 'off', '&$%$', '$?!#']),
    jisOrder: choice(['1990', '1978']),
    shiftColumns: choice(['none', 'space']),
    recordLength: integer(0, 0, 32767),
    records: choice(['off', 'rdw']),
    carriage: choice(['auto', 'none', 'asa', 'prtctl', 'machine']),
    asa: flag(),
    machineControl: flag(),
    channels: text('list', msg('settings.channels'), parseChannels),
    commands: path('file'),
    scsTrn: choice(['text', 'printer']),
    scsShifts: choice(['blank', 'none', 'right']),
    scsNul: choice(['auto', 'skip', 'blank']),
  },
  /** The site's forms and characters. */
  forms: {
    overlays: path('dir'),
    overlay: overlayIds,
    userFont: path('file'),
    userMap: path('file'),
  },
  fax: {
    faxWidth: integer(0, 0, 65535),
    faxDpi: text('n|XxY', msg('settings.resolution'), (dpi) => /^[1-9]\d{1,3}(x[1-9]\d{1,3})?$/.test(dpi), '200'),
  },
  /** Which pages are printed, how they are grouped, and what the files are named. */
  documents: {
    pages: text('ranges', msg('settings.pages'), parsePageRanges),
    field: respelt(repeatable('field', msg('settings.field'), parseField), respellField),
    trailingDash: choice(['auto', 'minus', 'closing']),
    era: choice(['auto', 'western', 'reiwa', 'heisei']),
    dateOrder: choice(['auto', 'ymd', 'mdy', 'dmy']),
    split: fieldName,
    bookmark: fieldName,
    skipMatching: repeatable('text', msg('settings.notBlank'), (value) => value.trim()),
    fileName: respelt(text('template', nameTemplate, parseTemplate, DEFAULT_TEMPLATE), respellTemplate),
    index: path('file'),
    overlayWhen: repeatable('rule', msg('settings.formRule'), parseFormRule),
    parts: overlayIds,
    up: integer(1, 1, 64),
  },
  output: {
    dpi: integer(300, 10, 2400),
    pdfa: flag(),
    strict: flag(),
  },
  limits: {
    maxImagePixels: integer(150_000_000, 1),
    maxSheetMm: integer(3300, 1),
    maxMarks: integer(500_000, 1),
    maxPages: integer(250_000, 1),
    maxBlankPages: integer(10_000, 1),
    maxOverlayDepth: integer(8, 1, 100),
    maxFormBytes: integer(64 * 1024 * 1024, 1),
  },
};
