import { type Message, msg } from '../../../messages';
import { TWIPS_PER_INCH } from '../../../page/page';
import type { CommandRow } from '../../commands/row';
import type { Printer } from '../../printer/printer';
import { TEN_CPI } from '../../printer/state';
import { scs, word } from '../../stream/tokens';
import { COLUMNS_RIGHT, TO_COLUMN } from '../codes';
import { move, notCarriedOut, statedWord, stops } from './row';

const SMALL_BACKSPACE = TWIPS_PER_INCH / 60;
const STOP_BYTES = 3;
const IN_TWIPS = 0x01;

function setColumns({ scs, context }: Printer, p: Uint8Array): Message | void {
  const [last, left, right] = p;
  if (last > 0 && left > last) return msg('scs.leftPastLast');
  if (right > 0 && right < last)
    context.assume('SCS 2B C1 m l r t1..tn', 'Line format (SHF)', msg('scs.assumesNoRight'));
  const leftColumn = left > 1 ? left : undefined;
  scs.set({
    lastColumn: last || undefined,
    rightEdge: undefined,
    leftColumn,
    tabColumns: stops(p.subarray(3)),
    tabStops: undefined,
  });
  scs.moves.applyMargin();
}

function setMargins({ scs }: Printer, p: Uint8Array): Message | void {
  const left = statedWord(p, 0) ?? 0;
  const rightEdge = statedWord(p, 2);
  if (rightEdge && rightEdge <= left) return msg('scs.rightBeforeLeft');
  // IBM i sends 1 for no margin, with a right margin that leaves no twip to spare.
  scs.set({ leftEdge: left > 1 ? left : undefined, rightEdge });
  if (rightEdge) scs.set({ lastColumn: undefined });
  scs.moves.applyMargin();
}

/** After the flag byte, each stop as 00 and two bytes. */
function wideStops(p: Uint8Array): number[] | undefined {
  const columns: number[] = [];
  for (let at = 1; at < p.length; at += STOP_BYTES) {
    if (p[at] !== 0 || at + STOP_BYTES > p.length) return undefined;
    columns.push(word(p, at + 1));
  }
  return columns;
}

function setTabs({ scs }: Printer, p: Uint8Array): Message | void {
  const wide = wideStops(p);
  const values = wide ?? [...p.subarray(1)];
  // No stop lies less than a column from the margin. IBM i sends flag 01 with a stop at 1.
  const areTwips = p[0] === IN_TWIPS && values.some((stop) => stop >= TEN_CPI);
  if (p[0] === IN_TWIPS && !wide && p.length > 2) return msg('commands.unknownLayout');
  scs.set({ tabColumns: areTwips ? undefined : stops(values), tabStops: areTwips ? stops(values) : undefined });
}

const isOff = (p: Uint8Array): boolean => !p[0];

export const HORIZONTAL: CommandRow[] = [
  move(0x0d, 'Carriage return (CR)', 'To the left margin of the same line', 'D', ({ carriage }) =>
    carriage.carriageReturn(),
  ),
  move(0x16, 'Backspace (BS)', 'Left one column; two in double-byte text, which is assumed', 'D', ({ scs }) =>
    scs.moves.back(scs.isShifted ? 2 : 1),
  ),
  {
    ...move(0x1a, 'Unit backspace (UBS)', 'Left a small step', 'O', ({ scs }) => scs.moves.back(0, SMALL_BACKSPACE)),
    assumes: msg('scs.assumesStep'),
  },
  {
    ...move(0x36, 'Numeric backspace (NBS)', 'Left by a digit', 'O', ({ scs }) => scs.moves.back(1)),
    assumes: msg('scs.assumesDigit'),
  },
  move(0x05, 'Horizontal tab (HT)', 'To the next stop, else one blank', 'O', ({ scs }) => scs.moves.tab()),
  {
    ...move(0x39, 'Indent tab (IT)', 'As HT, and later lines begin there', 'O', ({ scs }) => scs.moves.indent()),
    assumes: msg('scs.assumesIndent'),
  },
  {
    code: TO_COLUMN,
    params: 'n',
    name: 'Move to column (AHPP)',
    meaning: 'To column n, counted from 1 at the current pitch',
    level: 'O',
    routine: true,
    run({ scs }, p) {
      if (p[0] > 0) scs.moves.toColumn(p[0]);
    },
  },
  {
    code: COLUMNS_RIGHT,
    params: 'n',
    name: 'Move right (RHPP)',
    meaning: 'Right by n columns',
    level: 'O',
    routine: true,
    run: ({ scs }, p) => scs.moves.right(p[0]),
  },
  {
    code: scs(0x2bc1),
    params: 'm l r t1..tn',
    name: 'Line format (SHF)',
    meaning: 'The last column, after which text wraps; the left margin; a right margin, not used; tab stops',
    level: 'O',
    run: setColumns,
  },
  {
    code: scs(0x2bd211),
    params: 'W W',
    name: 'Margins (SHM)',
    meaning: 'Left and right, in twips from the left edge. Column 1 is at the left margin',
    level: 'O',
    run: setMargins,
  },
  {
    code: scs(0x2bd201),
    params: 'f t1..tn',
    name: 'Tab stops (STAB)',
    meaning: 'A flag byte, then the stops: in twips after flag 01, else in columns',
    level: 'O',
    assumes: msg('scs.assumesStops'),
    run: setTabs,
  },
  { code: scs(0x2bd20d), params: '00 ...', name: 'Justify mode (SJM)', meaning: 'Off', level: 'D', fits: isOff },
  notCarriedOut(0x2bd20d, 'Justify mode (SJM)', 'On; lines print as they are sent'),
  { code: scs(0x2bd203), params: '00 ...', name: 'Justify field (JTF)', meaning: 'Off', level: 'D', fits: isOff },
  notCarriedOut(0x2bd203, 'Justify field (JTF)', 'On; lines print as they are sent'),
  notCarriedOut(0x2bd207, 'Indent level (SIL)', 'Sets an indent'),
  notCarriedOut(0x2bd20b, 'Release left margin (RLM)', 'Lets text begin left of the margin'),
];
