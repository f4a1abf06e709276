import { type Message, msg } from '../../messages';
import type { Box, Mark, Rotation, Size, TextMark } from '../../page/page';
import { layBars } from './bars';
import type { BarcodeFormat } from './format';
import { SYMBOLOGIES } from './symbologies';

const HEADER_BYTES = 5;
// Far more than fits any sheet, and within what the encoder takes.
const MAX_CHARACTERS = 255;

const NO_TEXT = 0x80;
const TEXT_PLACE = 0x60;
const TEXT_ABOVE = 0x40;
const SHOW_ASTERISKS = 0x10;
const UNKNOWN_FLAGS = 0x0f;

// OCR-B at 10 cpi, in twips.
const TEXT_CELL = 144;
const TEXT_HEIGHT = 192;
const TEXT_GAP = 24;

type Point = Pick<Box, 'x' | 'y'>;

function refusal(format: BarcodeFormat, data: string): Message | undefined {
  const { widths, refuse } = SYMBOLOGIES[format.type];
  if (widths === 'two' && (format.wideBar <= format.narrowBar || format.wideSpace <= format.narrowSpace)) {
    return msg('commands.barcodeWidths');
  }
  const tooLong = data.length > MAX_CHARACTERS;
  const reason = tooLong ? msg('commands.barcodeTooLong', { most: MAX_CHARACTERS }) : refuse(data, format.checkDigit);
  const shown = data.slice(0, 40).replace(/[^ -~]/g, '?') + (data.length > 40 ? '...' : '');
  return reason && msg('commands.barcodeData', { type: format.type, data: shown, reason });
}

/** Turns points of a code so that the top left corner of its bars, as they then lie, is at `corner`. */
function turner(rotation: Rotation, { width, height }: Size, corner: Point): (x: number, y: number) => Point {
  if (rotation === 90) return (x, y) => ({ x: corner.x + height - y, y: corner.y + x });
  if (rotation === 180) return (x, y) => ({ x: corner.x + width - x, y: corner.y + height - y });
  if (rotation === 270) return (x, y) => ({ x: corner.x + y, y: corner.y + width - x });
  return (x, y) => ({ x: corner.x + x, y: corner.y + y });
}

/** Centred on the bars, and shrunk where it would be wider than they are. */
function readableText(text: string, bars: Size, above: boolean): TextMark {
  const cell = Math.min(TEXT_CELL, bars.width / text.length);
  const height = (TEXT_HEIGHT * cell) / TEXT_CELL;
  const glyphs = { halfGlyphWidth: cell, fullGlyphWidth: 2 * cell, halfFace: 'ocr-b', fullFace: 'gothic' } as const;
  return {
    kind: 'text',
    x: (bars.width - cell * text.length) / 2,
    y: above ? -TEXT_GAP - height : bars.height + TEXT_GAP,
    text: text.replace(/[^ -~]/g, ' '),
    style: { cell, height, ...glyphs, bold: false, vertical: false },
  };
}

function marksOf(format: BarcodeFormat, data: string, flags: number, corner: Point): Mark[] {
  const { bars, text } = layBars(format, data);
  const last = bars[bars.length - 1];
  const size = { width: last.x + last.width, height: format.height };
  const { rotation } = format;
  const turn = turner(rotation, size, corner);
  const marks = bars.map(({ x, y, width, height }): Mark => {
    const [from, to] = [turn(x, y), turn(x + width, y + height)];
    const extent = rotation % 180 === 0 ? { width, height } : { width: height, height: width };
    return { kind: 'rect', x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), ...extent };
  });
  if (flags & NO_TEXT) return marks;
  const shown = format.type === 'Code 39' && !(flags & SHOW_ASTERISKS) ? text.slice(1, -1) : text;
  const line = readableText(shown, size, (flags & TEXT_PLACE) === TEXT_ABOVE);
  const turnedLine: TextMark = { ...line, ...turn(line.x, line.y) };
  if (rotation !== 0) turnedLine.rotation = rotation;
  return [...marks, turnedLine];
}

/** Draws ESX 42's parameters at the position (x, y), or gives the reason that no code is drawn. */
export function drawBarcode(
  format: BarcodeFormat,
  params: Uint8Array,
  x: number,
  y: number,
): { marks: Mark[]; doubt?: Message } | { problem: Message } {
  if (params.length <= HEADER_BYTES) return { problem: msg('commands.barcodeNoData') };
  const bytes = Buffer.from(params.buffer, params.byteOffset, params.length);
  const flags = bytes[4];
  if (flags & UNKNOWN_FLAGS || (flags & TEXT_PLACE) === TEXT_PLACE) {
    return { problem: msg('commands.barcodeFlag', { flag: bytes.toString('hex', 4, 5).toUpperCase() }) };
  }
  const data = bytes.toString('latin1', HEADER_BYTES);
  const problem = refusal(format, data);
  if (problem) return { problem };
  const corner = { x: x + bytes.readInt16BE(0), y: y + bytes.readUInt16BE(2) };
  return { marks: marksOf(format, data, flags, corner), doubt: SYMBOLOGIES[format.type].doubt?.(data) };
}
