import { type Message, msg } from '../../../messages';
import type { Duplex } from '../../../page/page';
import type { CommandRow } from '../../commands/row';
import type { Printer } from '../../printer/printer';
import { scs, word } from '../../stream/tokens';
import { move, notCarriedOut, statedWord, stops } from './row';

const DUPLEX: Record<number, Duplex | undefined> = { 1: 'off', 2: 'long-edge', 3: 'short-edge' };
const [DRAWER_AT, DUPLEX_AT] = [3, 7];
const SMALLEST_PAGE = 240;

const [UPRIGHT, QUARTER_TURN, HALF_TURN, THREE_QUARTER_TURN] = [0x0000, 0x2d00, 0x5a00, 0x8700];
const [REDUCED, AUTOMATIC] = [0xfffe, 0xffff];
const CHARACTER_TURNS = [UPRIGHT, THREE_QUARTER_TURN, AUTOMATIC];
const PAGE_TURNS = [UPRIGHT, QUARTER_TURN, HALF_TURN, THREE_QUARTER_TURN, AUTOMATIC];

function setLines({ scs }: Printer, p: Uint8Array): Message | void {
  // A page of one line is how a host says that it does not count them.
  const pageLines = p[0] > 1 ? p[0] : undefined;
  const topLine = p[1] > 1 ? p[1] : undefined;
  const bottomLine = pageLines && p[2] > 0 && p[2] < pageLines ? p[2] : undefined;
  if (topLine && topLine > (bottomLine ?? pageLines ?? Infinity)) return msg('scs.topBelowLast');
  scs.page.setLines({ pageLines, topLine, bottomLine, tabLines: stops(p.subarray(3)) });
}

function setSize({ scs }: Printer, p: Uint8Array): Message | void {
  const width = statedWord(p, 0) ?? scs.format.pageSize?.width;
  const height = statedWord(p, 2) ?? scs.format.pageSize?.height;
  if (!width && !height) return;
  if (!width || !height || Math.min(width, height) < SMALLEST_PAGE) return msg('scs.badPageSize');
  scs.page.setSize({ width, height });
}

function turn({ state, scs, context }: Printer, p: Uint8Array): void {
  state.vertical = word(p, 0) === THREE_QUARTER_TURN;
  if (p.length < 4) return;
  const page = word(p, 2);
  const isOnItsSide = page === QUARTER_TURN || page === THREE_QUARTER_TURN;
  if (isOnItsSide || page === HALF_TURN)
    context.assume('SCS 2B D3 F6 W W', 'Rotation (STO)', msg('scs.assumesUpright'));
  scs.page.setOrientation(page === AUTOMATIC ? null : isOnItsSide, page === REDUCED);
}

function setMedia({ state, carriage }: Printer, p: Uint8Array): void {
  state.duplex = DUPLEX[p[DUPLEX_AT]] ?? state.duplex;
  const number = p[DRAWER_AT];
  if (number > 0) carriage.selectTray({ number, isUsual: number === 1 });
}

const turnsCharacters = (p: Uint8Array): boolean => CHARACTER_TURNS.includes(word(p, 0));

const ignored = (bytes: number, name: string): CommandRow => move(bytes, name, 'Of no effect on the page', 'D');

export const PAGE: CommandRow[] = [
  move(0x0c, 'Form feed (FF)', 'To the top and left margins of the next page', 'D', ({ scs }) => scs.moves.formFeed()),
  move(0x3a, 'Required form feed (RFF)', 'As FF, and ends an indent', 'O', ({ scs }) => {
    scs.moves.dropIndent();
    scs.moves.formFeed();
  }),
  {
    code: scs(0x2bc2),
    params: 'm t b t1..tn',
    name: 'Page format (SVF)',
    meaning: 'The lines of a page, at the pitch in force when its first line begins; the first and last line; stops',
    level: 'O',
    run: setLines,
  },
  {
    code: scs(0x2bd249),
    params: 'W W',
    name: 'Top and bottom margins (SVM)',
    meaning: "Each from its own edge; the top one is to the first line's baseline",
    level: 'O',
    assumes: msg('scs.assumesMargins'),
    run: ({ scs }, p) => scs.page.setMargins(statedWord(p, 0), statedWord(p, 2)),
  },
  {
    code: scs(0x2bd240),
    params: 'W W',
    name: 'Page size (SPPS)',
    meaning: "The sheet's width and height in twips. Line 1 and column 1 are at its corner",
    level: 'O',
    run: setSize,
  },
  {
    code: scs(0x2bd3f6),
    params: 'W W',
    name: 'Rotation (STO)',
    meaning:
      'Characters: 8700 turns double-byte ones 90° anticlockwise, and 0000 ends that. ' +
      'Then the page, which is shown upright: 2D00 and 8700 the way round that holds it; 0000, 5A00 and FFFF as its size is',
    level: 'O',
    fits: (p) => turnsCharacters(p) && (p.length < 4 || PAGE_TURNS.includes(word(p, 2))),
    run: turn,
  },
  {
    code: scs(0x2bd3f6),
    params: 'W FF FE',
    name: 'Rotation, reduced (STO)',
    meaning: 'The page is reduced',
    level: 'O',
    assumes: msg('scs.assumesB4'),
    fits: (p) => turnsCharacters(p) && word(p, 2) === REDUCED,
    run: turn,
  },
  {
    code: scs(0x2bd248),
    params: '00 00 f s o b q d',
    name: 'Media (PPM)',
    meaning:
      's: the drawer, for --trays. d: 1 one side, 2 long edge, 3 short edge. 0 changes neither. The rest leave no mark',
    level: 'O',
    run: setMedia,
  },
  {
    code: scs(0x2bd245),
    params: 'm',
    name: 'Initialise (SIC)',
    meaning: 'End a marked page and restore the defaults. Forms and a continuous overlay stay',
    level: 'D',
    run: ({ scs }) => scs.initialise(),
  },
  { code: scs(0x2bd24c), params: '...', name: 'Feed setup (SPSU)', meaning: 'Of no effect on the page', level: 'D' },
  {
    code: scs(0x2bd285),
    params: '...',
    name: 'Exception actions (SEA)',
    meaning: msg('commands.meansNothing'),
    level: 'D',
  },
  {
    code: scs(0x2bd187),
    params: 'n',
    name: 'Form feeds a sheet (SFFC)',
    meaning: msg('scs.meansSheets'),
    level: 'A',
    fits: ([feeds = 1]) => feeds <= 1,
  },
  notCarriedOut(0x2bd187, 'Form feeds a sheet (SFFC)', 'More than one; each FF still ends a sheet'),
  ignored(0x00, 'Null (NUL)'),
  ignored(0x0a, 'Repeat (RPT)'),
  ignored(0x14, 'Enable presentation (ENP)'),
  ignored(0x24, 'Inhibit presentation (INP)'),
  ignored(0x2a, 'Switch (SW)'),
  ignored(0x2f, 'Bell (BEL)'),
];
