import { clauses, type Message, msg } from '../../messages';
import { TWIPS_PER_DOT, TWIPS_PER_INCH } from '../../page/page';
import { FORM_LINE_WIDTH } from '../printer/layout';
import type { Printer } from '../printer/printer';
import { cellWidth, columnWidth, TEN_CPI } from '../printer/state';
import { CR, escPercent, esx, word } from '../stream/tokens';
import { ANY, ascendingStops, bytes, type CommandRow, NOT_ZERO } from './row';

const TAB_COLUMNS = 8;
const MOST_TABS = 28;

function tab({ state, carriage, typesetter }: Printer): void {
  const { x } = carriage;
  // The default stops are set at a reset, and do not move with a pitch that the job sets afterwards.
  const step = TAB_COLUMNS * (carriage.pitches.acrossIsPanels ? state.pitch : TEN_CPI);
  const stop = state.tabs ? state.tabs.find((tab) => tab > x) : (Math.floor(x / step) + 1) * step;
  if (stop === undefined) return;
  if (stop + 1 < carriage.rightMargin) typesetter.moveTo(stop);
  else carriage.folds.lostTab(stop + step);
}

function moveToColumn({ state, carriage, typesetter }: Printer, [, columns]: Uint8Array): Message | void {
  const x = state.leftMargin + columns * columnWidth(state);
  const needed = x + columnWidth(state);
  if (needed <= carriage.rightMargin) return typesetter.moveTo(x, carriage.host.marginColumn + columns);
  const { folds } = carriage;
  return clauses(msg('commands.pastMargin'), folds.marginIsOurs && folds.remedy(needed));
}

function setMargins({ state, carriage }: Printer, [first, last]: Uint8Array): Message | void {
  const [left, right] = [(first - 1) * columnWidth(state), last * columnWidth(state)];
  const valid = right - left >= TWIPS_PER_INCH / 2 && right <= FORM_LINE_WIDTH;
  if (valid) return carriage.setMargins(left, right);
  carriage.setMargins(0, null);
  return msg('commands.badMargins');
}

function moveLeft({ carriage }: Printer, distance: number, limit = 0): void {
  carriage.moveAlong(Math.max(carriage.x - distance, Math.min(carriage.x, limit)));
}

function moveRightWrapping({ state, carriage, typesetter }: Printer, columns: number): void {
  const width = columnWidth(state);
  for (let i = 0; i < columns; i++) {
    if (carriage.x + width > carriage.rightMargin) carriage.wrap();
    typesetter.moveRight(width);
  }
}

export const HORIZONTAL: CommandRow[] = [
  {
    code: CR,
    name: 'Carriage return',
    meaning: 'To the left margin. Under --newline cr, also down a line',
    level: 'D',
    run: ({ carriage, typesetter, newline }) => (newline === 'cr' ? typesetter.newLine() : carriage.carriageReturn()),
  },
  {
    code: 0x08,
    name: 'Backspace',
    meaning: 'Left one half-width character, as far as column 1',
    level: 'D',
    run: (printer) => moveLeft(printer, cellWidth(printer.state)),
  },
  { code: 0x09, name: 'Horizontal tab', meaning: 'To the next stop inside the right margin', level: 'D', run: tab },
  {
    code: escPercent(0x33),
    params: 'W',
    name: 'Move right',
    meaning: msg('commands.meansRight'),
    level: 'A',
    run: ({ typesetter }, p) => typesetter.moveRight(word(p, 0) * TWIPS_PER_DOT),
  },
  {
    code: escPercent(0x34),
    params: 'W',
    name: 'Move left',
    meaning: msg('commands.meansLeft'),
    level: 'A',
    run: (printer, p) => moveLeft(printer, word(p, 0) * TWIPS_PER_DOT, printer.state.leftMargin),
  },
  {
    code: escPercent(0x36),
    params: 'W',
    name: 'Move to dot',
    meaning: msg('commands.meansToDot'),
    level: 'A',
    fits: (p) => word(p, 0) > 0,
    run: ({ typesetter }, p) => typesetter.moveTo((word(p, 0) - 1) * TWIPS_PER_DOT),
  },
  {
    code: esx(0x18),
    params: 't1..tn',
    name: 'Tab stops',
    meaning:
      'Ascending columns at the current pitch; with more than 28, all are ignored. None clears them; 00 restores the default',
    level: 'D',
    fits: (p) => p.length <= MOST_TABS,
    run: ({ state }, p) => void (state.tabs = ascendingStops(p, columnWidth(state))),
  },
  {
    code: esx(0x1a),
    params: 'l r',
    name: 'Margins',
    meaning: 'The first and last column, at the current pitch',
    level: 'D',
    fits: bytes(NOT_ZERO, NOT_ZERO),
    run: setMargins,
  },
  {
    code: esx(0x1c),
    params: '00 m',
    name: 'Move to column',
    meaning: 'To m columns from the left margin; ignored past the right one. Scaling does not widen the columns',
    level: 'D',
    fits: bytes(0, ANY),
    run: moveToColumn,
  },
  {
    code: esx(0x1c),
    params: '01 m',
    name: 'Move right',
    meaning: 'Right by m columns, on to the next line if need be',
    level: 'D',
    fits: bytes(1, ANY),
    run: (printer, p) => moveRightWrapping(printer, p[1]),
  },
  {
    code: esx(0x1c),
    params: '02 m',
    name: 'Move left',
    meaning: 'Left by m columns, as far as column 1',
    level: 'D',
    fits: bytes(2, ANY),
    run: (printer, p) => moveLeft(printer, p[1] * columnWidth(printer.state)),
  },
  {
    code: esx(0x1c),
    params: '03 W',
    name: 'Horizontal position',
    meaning: msg('commands.meansToTwips'),
    level: 'A',
    pagesOnly: true,
    fits: bytes(3, ANY, ANY),
    run: ({ carriage }, p) => carriage.moveAlong(word(p, 1)),
  },
];
