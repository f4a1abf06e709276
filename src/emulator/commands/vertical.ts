import { msg } from '../../messages';
import { TWIPS_PER_INCH } from '../../page/page';
import type { Printer } from '../printer/printer';
import { escPercent, esx, LF, VT, word } from '../stream/tokens';
import { action, ANY, ascendingStops, bytes, type CommandRow } from './row';

const FEED_UNIT = TWIPS_PER_INCH / 120;

function lineFeed({ carriage, newline }: Printer): void {
  if (newline !== 'keep-column') carriage.carriageReturn();
  carriage.lineFeed();
}

function verticalTab(printer: Printer): void {
  const { state, carriage, newline } = printer;
  const stop = state.verticalStops?.find((y) => y > carriage.y);
  if (stop === undefined) return lineFeed(printer);
  if (newline !== 'keep-column') carriage.carriageReturn();
  carriage.feedTo(stop);
}

export const VERTICAL: CommandRow[] = [
  {
    code: LF,
    name: 'Line feed',
    meaning: 'Down a line, keeping the column (see --newline)',
    level: 'D',
    run: lineFeed,
  },
  {
    code: VT,
    name: 'Vertical tab',
    meaning: 'To the next vertical stop',
    level: 'D',
    assumes: msg('commands.assumesNoStop'),
    run: verticalTab,
  },
  {
    code: escPercent(0x35),
    params: 'W',
    name: 'Move down',
    meaning: 'Down by W/120 in',
    level: 'O',
    run: ({ carriage }, p) => carriage.moveDown(word(p, 0) * FEED_UNIT),
  },
  {
    code: escPercent(0x38),
    params: 'W',
    name: 'Move up',
    meaning: msg('commands.meansUp'),
    level: 'A',
    run: ({ carriage }, p) => carriage.moveUp(word(p, 0) * FEED_UNIT),
  },
  {
    code: escPercent(0x39),
    params: 'W',
    name: 'Line pitch',
    meaning: 'W/120 in a line',
    level: 'D',
    fits: (p) => word(p, 0) > 0,
    run: (printer, p) => printer.setLinePitch(word(p, 0) * FEED_UNIT),
  },
  {
    code: esx(0x03),
    params: 'n',
    name: 'Line pitch',
    meaning: 'n/10 lines an inch: 14, 1E, 28, 32, 3C, 4B or 50',
    level: 'D',
    fits: bytes([0x14, 0x1e, 0x28, 0x32, 0x3c, 0x4b, 0x50]),
    run: (printer, [n]) => printer.setLinePitch((10 * TWIPS_PER_INCH) / n),
  },
  action(0x13, 'Half line up', 'Up by half the line pitch', 'D', ({ carriage }) =>
    carriage.moveUp(carriage.linePitch / 2),
  ),
  action(0x14, 'Half line down', 'Down by half the line pitch', 'D', ({ carriage }) =>
    carriage.moveDown(carriage.linePitch / 2),
  ),
  {
    code: esx(0x19),
    params: 't1..tn',
    name: 'Vertical stops',
    meaning: 'Up to 64 ascending lines, the top of the form being 1. None clears them; 00 restores one on every line',
    level: 'D',
    run: ({ state }, p) => void (state.verticalStops = ascendingStops(p.subarray(0, 64), state.linePitch)),
  },
  {
    code: esx(0x1d),
    params: '01 m',
    name: 'Move down',
    meaning: 'Down by m lines',
    level: 'D',
    fits: bytes(1, ANY),
    run({ carriage }, p) {
      for (let i = 0; i < p[1]; i++) carriage.lineFeed();
    },
  },
  {
    code: esx(0x1d),
    params: '03 W',
    name: 'Vertical position',
    meaning: msg('commands.meansToTwips'),
    level: 'A',
    pagesOnly: true,
    fits: bytes(3, ANY, ANY),
    run: ({ carriage }, p) => carriage.moveTo(word(p, 1)),
  },
  {
    code: esx(0x1d),
    params: '04 W',
    name: 'Move down',
    meaning: 'Down by W twips',
    level: 'O',
    pagesOnly: true,
    fits: bytes(4, ANY, ANY),
    run: ({ carriage }, p) => carriage.moveDown(word(p, 1)),
  },
  {
    code: esx(0x1f),
    params: 'W',
    name: 'Line pitch',
    meaning: 'A line pitch in a unit that is not confirmed',
    level: 'Unknown',
    pagesOnly: true,
    reported: msg('commands.unknownUnit'),
  },
];
