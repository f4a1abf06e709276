import { msg } from '../../messages';
import type { Duplex } from '../../page/page';
import type { PaperName } from '../../page/paper';
import { esx, word } from '../stream/tokens';
import { ANY, bytes, type CommandRow } from './row';

const SIZES: Record<number, PaperName | undefined> = {
  0x11: 'A3',
  0x12: 'B4',
  0x13: 'A4',
  0x14: 'B5',
  0x15: 'A5',
  0x18: 'Letter',
  0x19: 'Legal',
  0x1a: 'Postcard',
  0x1b: 'Executive',
};
const DUPLEX: Duplex[] = ['off', 'long-edge', 'short-edge'];
const SMALLEST_AREA = 240;
const LAST_TRAY = 5;

const PAGES_PAPER: CommandRow[] = [
  {
    code: esx(0x33),
    params: 'a b',
    name: 'Copies',
    meaning: 'A number of copies, in a byte that is not confirmed',
    level: 'Unknown',
    reported: msg('commands.copies'),
  },
  {
    code: esx(0x38),
    params: 'x y w h 02',
    name: 'Page area',
    meaning: 'The origin and the extent, each a W in twips. The sheet is the extent plus twice the offset',
    level: 'O',
    fits: (p) => p.length === 9 && p[8] === 2 && Math.min(word(p, 4), word(p, 6)) >= SMALLEST_AREA,
    run: ({ carriage }, p) =>
      carriage.changePaper({ area: { x: word(p, 0), y: word(p, 2), width: word(p, 4), height: word(p, 6) } }),
  },
  {
    code: esx(0x3b),
    params: '00 00 00 n',
    name: 'Duplex',
    meaning: msg('commands.meansDuplex'),
    level: 'A',
    fits: bytes(0, 0, 0, [0, 1, 2]),
    run: ({ state }, p) => void (state.duplex = DUPLEX[p[3]]),
  },
  { code: esx(0x3c), params: '...', name: 'Offset stacking', meaning: msg('commands.meansOffset'), level: 'A' },
  {
    code: esx(0x46),
    params: '00 00 n 00 00',
    name: 'Tray',
    meaning:
      'By size: 11 A3, 12 B4, 13 A4, 14 B5, 15 A5, 18 Letter, 19 Legal, 1A postcard, 1B Executive. ' +
      '00 to 05 are trays by place, for --trays, and FE is the usual one; they leave the paper to the settings',
    level: 'D',
    fits: bytes(0, 0, (n) => n <= LAST_TRAY || n === 0xfe || n in SIZES, 0, 0),
    run({ carriage }, [, , tray]) {
      carriage.changePaper({ tray: SIZES[tray] ?? null });
      carriage.selectTray(tray <= LAST_TRAY ? { number: tray, isUsual: false } : null);
    },
  },
  {
    code: esx(0x47),
    params: '00 00 bin face ... 00 00',
    name: 'Output bin',
    meaning: 'Where sheets come out: 00 main, 01 face up, 02 to 04 finisher, FA automatic',
    level: 'D',
  },
  {
    code: esx(0x50),
    params: '00 or 03',
    name: 'Orientation',
    meaning: '00 portrait, 03 landscape',
    level: 'D',
    fits: bytes([0, 3]),
    run: ({ carriage }, [n]) => carriage.changePaper({ landscape: n === 3 }),
  },
  {
    code: esx(0x50),
    params: '01 or 02',
    name: 'Orientation, upside down',
    meaning: msg('commands.meansTurns'),
    level: 'A',
    fits: bytes([1, 2]),
    run: ({ carriage }, [n]) => carriage.changePaper({ landscape: n === 1 }),
  },
  {
    code: esx(0x51),
    params: '02',
    name: 'Page format',
    meaning: 'The continuous form, reduced to fit B4 inside --border',
    level: 'D',
    fits: bytes(2),
    run: ({ carriage }) => carriage.changePaper({ formToB4: true }),
  },
  {
    code: esx(0x51),
    params: 'n',
    name: 'Page format',
    meaning: 'Any other format',
    level: 'Unknown',
    fits: bytes(ANY),
    reported: msg('commands.pageFormat'),
  },
  {
    code: esx(0x53),
    params: 'ten of 00',
    name: 'Logical origin',
    meaning: 'No shift',
    level: 'D',
    fits: (p) => p.length === 10 && p.every((byte) => byte === 0),
  },
  {
    code: esx(0x53),
    params: '...',
    name: 'Logical origin',
    meaning: 'A shift whose layout is not known',
    level: 'Unknown',
    reported: msg('commands.origin'),
  },
];

export const PAPER: CommandRow[] = [
  {
    code: esx(0x10),
    params: 'n',
    name: 'Paper feed',
    meaning: '01 continuous forms, 02 cut sheets',
    level: 'O',
    fits: bytes([1, 2]),
  },
  ...PAGES_PAPER.map((row) => ({ ...row, pagesOnly: true })),
];
