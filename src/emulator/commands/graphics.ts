import { msg } from '../../messages';
import { rowBytes } from '../../images/picture';
import { parseBarcodeFormat } from '../barcodes/format';
import { parseImageControl } from '../printer/image-control';
import type { Printer } from '../printer/printer';
import { columnWidth } from '../printer/state';
import { withoutFigures } from '../../page/report';
import { esc, escPercent, esx, RULE_PIECES, word } from '../stream/tokens';
import { action, type CommandRow } from './row';
import { drawBarcode } from '../barcodes/draw';

const PIECE_SHAPES = '┌┐└┘│─┼┴┬┤├';

const RASTER_DPI: Record<number, number> = { 0x00: 240, 0x01: 360, 0x10: 300, 0x40: 600 };

function rasterAt(resolutions: number[]): Pick<CommandRow, 'code' | 'params' | 'pagesOnly' | 'long' | 'fits' | 'run'> {
  return {
    code: esx(0x84),
    params: 'r w h rows',
    pagesOnly: true,
    long: true,
    fits: (p) => resolutions.includes(p[0]) && p.length > 5 && p.length === 5 + rowBytes(word(p, 1)) * word(p, 3),
    run: ({ graphics }, p) =>
      graphics.raster({ width: word(p, 1), height: word(p, 3), data: p.subarray(5) }, RASTER_DPI[p[0]]),
  };
}

function ruledLines({ state, carriage }: Printer, p: Uint8Array): void {
  const [left, cell] = [state.leftMargin, columnWidth(state)];
  const cells = p.subarray(1);
  const room = Math.max(0, Math.floor((carriage.rightMargin - left) / cell));
  const ruled = cells.findLastIndex((kinds) => kinds !== 0) + 1;
  if (ruled > room) carriage.folds.lostRules(left + ruled * cell);
  carriage.addRules({ cells: Uint8Array.from(cells.subarray(0, room)), left, cell });
}

function printBarcode({ state, carriage, context }: Printer, p: Uint8Array): void {
  const drawn = state.barcode
    ? drawBarcode(state.barcode, p, carriage.x, 0)
    : { problem: msg('commands.barcodeNoFormat') };
  if ('problem' in drawn) {
    const kind = withoutFigures(drawn.problem.message.replace(/".*"/, ''));
    return context.warn('bad-barcode', msg('commands.barcode', drawn), kind);
  }
  if (drawn.doubt) context.warn('bad-barcode', drawn.doubt);
  for (const mark of drawn.marks) {
    const line = carriage.openLine();
    if (mark.kind === 'text') {
      // The host sent no such line of text, so it counts as being where it lies.
      mark.line = Math.floor(mark.y / line.pitch + 0.25);
      mark.column = Math.max(1, carriage.host.column + Math.round((mark.x - carriage.x) / columnWidth(state)));
    }
    line.add(mark);
  }
}

// The framer reads the size of a column, since it must know where an image ends.
const COLUMN_SIZES: CommandRow[] = [
  { code: esc(0x28), name: '3-byte columns', meaning: 'Column images are 24 dots high', level: 'D', run: () => {} },
  { code: esc(0x29), name: '2-byte columns', meaning: 'Column images are 16 dots high', level: 'D', run: () => {} },
  action(0x15, '3-byte columns', 'Column images are 24 dots high', 'D', () => {}),
  action(0x16, '2-byte columns', 'Column images are 16 dots high', 'D', () => {}),
];

export const GRAPHICS: CommandRow[] = [
  ...RULE_PIECES.map((code, i): CommandRow => ({
    code,
    name: `Rule piece ${PIECE_SHAPES[i]}`,
    meaning: 'A half-width piece that joins its neighbours',
    level: 'O',
    run: ({ typesetter }) => typesetter.rulePiece(code),
  })),
  {
    code: esx(0x16),
    params: '01 c1..cn',
    name: 'Ruled lines',
    meaning:
      'A byte a cell of the line that follows; high nibble horizontal, low vertical: 0 none, 1 solid, 2 thick, 3 dashed. ' +
      'Those past the right margin are ignored',
    level: 'D',
    assumes: msg('commands.assumesRules'),
    fits: (p) => p[0] === 1 && p.every((kinds) => (kinds & 0xcc) === 0),
    run: ruledLines,
  },
  {
    code: escPercent(0x31),
    params: 'W data',
    name: 'Column image',
    meaning:
      "W columns at 180 dpi, in the rows of the line's glyphs and as far as the right margin; the position moves right",
    level: 'O',
    run: ({ graphics }, p) => graphics.columns(word(p, 0), p.subarray(2), 1),
  },
  {
    code: escPercent(0x32),
    params: 'W data',
    name: 'Column image, doubled',
    meaning: msg('commands.meansDoubled'),
    level: 'A',
    run: ({ graphics }, p) => graphics.columns(word(p, 0), p.subarray(2), 2),
  },
  ...COLUMN_SIZES,
  {
    ...rasterAt([0x00, 0x01]),
    name: 'Raster',
    meaning: 'Uncompressed rows; r is 00 for 240 dpi, 01 for 360',
    level: 'O',
  },
  { ...rasterAt([0x10, 0x40]), name: 'Raster, other', meaning: msg('commands.meansRaster'), level: 'A' },
  {
    code: esx(0x28),
    params: 'fields',
    name: 'Image control',
    meaning: msg('commands.meansImageControl'),
    level: 'A',
    pagesOnly: true,
    fits: (p) => parseImageControl(p) !== undefined,
    run: ({ graphics }, p) => void Object.assign(graphics.control, parseImageControl(p)),
  },
  {
    code: esx(0x89),
    params: 'fields',
    name: 'Image',
    meaning: 'IBM MMR, G4, RunLength 4 or uncompressed, in one command or several',
    level: 'D',
    assumes: msg('commands.assumesIoca'),
    pagesOnly: true,
    long: true,
    run: ({ graphics }, p) => graphics.imageData(p),
  },
  {
    code: esx(0x40),
    params: 'fields',
    name: 'Bar code format',
    meaning: msg('commands.meansBarcodeFormat'),
    level: 'A',
    run({ state }, p) {
      // The old format is dropped too: a code of the wrong type is worse than none.
      state.barcode = parseBarcodeFormat(p) ?? null;
      return state.barcode ? undefined : msg('commands.unknownFormat');
    },
  },
  {
    code: esx(0x42),
    params: 'X Y flag data',
    name: 'Bar code',
    meaning: msg('commands.meansBarcode'),
    level: 'A',
    run: printBarcode,
  },
];
