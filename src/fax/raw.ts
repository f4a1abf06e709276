import { BitReader } from '../images/ccitt/bits';
import { decodePage } from '../images/ccitt/decode';
import { detectG3, type G3Layout, widthFinder } from '../images/ccitt/detect';
import { type Coding, lostRows, noRowsOf, type Outcome, readPage, surveyPage } from '../images/ccitt/page';
import { asBuffer } from '../images/colour/sequence';
import {
  type Bitmap,
  checkPixelLimit,
  commaList,
  type FilePart,
  ImageError,
  type Picture,
  type ReadOptions,
} from '../images/picture';
import { type Message, msg } from '../messages';
import { withoutIdleOnes } from './sniff';

interface RawPage {
  /** In bits. */
  start: number;
  end: number;
  width: number;
  outcome: Outcome;
}

/** Junk after the last page can pass for a few rows, but not for this many, nor for a page with its end mark. */
const FEWEST_UNMARKED_ROWS = 64;
const IDLE_BITS = 15;

/** Whether only one byte value follows, as where a transfer has filled its last record. */
function onlyPaddingAhead({ view, position, length }: BitReader): boolean {
  for (let at = ((position + 7) >> 3) + 1; at < length >> 3; at++) {
    if (view.getUint8(at) !== view.getUint8(at - 1)) return false;
  }
  return true;
}

/** Passes the ones that a modem gives between pages, where an EOL follows them. */
function skipIdleOnes(bits: BitReader): boolean {
  const start = bits.position;
  bits.position += -start & 7;
  const isIdle = bits.peek(IDLE_BITS) === 2 ** IDLE_BITS - 1;
  while (isIdle && bits.peek(1) === 1) bits.position++;
  if (isIdle && bits.atRowEnd()) return true;
  bits.position = start;
  return false;
}

/** Moves past the rest of an RTC. Its last EOL is kept for the next page, where one follows. */
function finishRtc(bits: BitReader, coding: Coding): void {
  for (let start = bits.position; bits.takeEol(); start = bits.position) {
    if (coding === 'mr') bits.position++;
    if (bits.atRowEnd()) continue;
    if (!onlyPaddingAhead(bits) && !skipIdleOnes(bits)) bits.position = start;
    return;
  }
}

/** Pages follow each other, each ending in an RTC or an EOFB. */
function* findPages(bits: BitReader, coding: Coding, nextWidth: () => number, maxPixels: number): Generator<RawPage> {
  do {
    const start = bits.position;
    const width = nextWidth();
    const outcome = readPage(bits, { coding, width, maxRows: maxPixels / width }, noRowsOf(width));
    if (outcome.end !== 'mark') bits.position = bits.length;
    else if (coding === 'g4') bits.position += -bits.position & 7;
    else finishRtc(bits, coding);
    const end = bits.position;
    yield { start, end, width, outcome };
    bits.position = end;
  } while (!onlyPaddingAhead(bits));
}

function* decodePages(
  bits: BitReader,
  coding: Coding,
  pages: Iterable<RawPage>,
  options: ReadOptions,
): Generator<Picture<Bitmap>> {
  let count = 0;
  for (const { start, width, outcome } of pages) {
    const offset = start >> 3;
    checkPixelLimit(width, outcome.rows, options.maxPixels);
    const goodRows = outcome.rows - lostRows(outcome);
    if (count > 0 && goodRows < (outcome.end === 'mark' ? 1 : FEWEST_UNMARKED_ROWS)) {
      options.warn(msg('fax.trailingJunk', { page: count }), offset);
      continue;
    }
    const page = ++count;
    const doubtsWidth = coding === 'g4' && outcome.end === 'damage';
    const warn = (problem: Message): void => {
      const message = doubtsWidth ? msg('fax.widthHint', { message: problem }) : problem;
      options.warn(msg('fax.onPage', { page, message }), offset);
    };
    bits.position = start;
    yield { pixels: decodePage(bits, { coding, width, height: 0 }, width, { ...options, warn }) };
  }
}

function openG3(
  bytes: Uint8Array,
  width: number,
  maxPixels: number,
): G3Layout & { bits: BitReader; pages: Iterable<RawPage> } {
  const rows = withoutIdleOnes(asBuffer(bytes));
  const layout = detectG3(rows, width);
  if (!layout) throw new ImageError('damaged', width ? msg('fax.noRowsOfWidth', { width }) : msg('fax.noG3'));
  const bits = new BitReader(rows, layout.lowBitFirst);
  const findWidth = widthFinder(bits, layout.coding);
  return {
    ...layout,
    bits,
    pages: findPages(bits, layout.coding, () => width || findWidth() || layout.width, maxPixels),
  };
}

/** The pages of raw T.4 data. MH or MR and the bit order are detected, and so is a width of 0. */
export function* readRawG3(bytes: Uint8Array, options: ReadOptions, width: number): Generator<Picture<Bitmap>> {
  const { bits, coding, pages } = openG3(bytes, width, options.maxPixels);
  yield* decodePages(bits, coding, pages, options);
}

/** The pages of raw T.6 data, in whichever bit order decodes further, unless it is known to be the line's. */
export function* readRawG4(
  bytes: Uint8Array,
  options: ReadOptions,
  width: number,
  isLowBitFirst = false,
): Generator<Picture<Bitmap>> {
  const merit = (bits: BitReader): number => {
    const { end, rows } = surveyPage(bits, { coding: 'g4', width, maxRows: options.maxPixels / width });
    return end === 'mark' ? Infinity : rows;
  };
  const [high, low] = [new BitReader(bytes), new BitReader(bytes, true)];
  const bits = isLowBitFirst || merit(low) > merit(high) ? low : high;
  if (merit(bits) === 0) throw new ImageError('damaged', msg('fax.noG4', { width }));
  const pages = findPages(bits, 'g4', () => width, options.maxPixels);
  yield* decodePages(bits, 'g4', pages, options);
}

export function* describeRawG3(bytes: Uint8Array): Generator<FilePart> {
  const { coding, lowBitFirst, pages } = openG3(bytes, 0, Infinity);
  for (const { start, end, width, outcome } of pages) {
    const meaning = commaList(
      msg('parts.pixels', { width, height: outcome.rows }),
      coding.toUpperCase(),
      msg(lowBitFirst ? 'parts.lowBitFirst' : 'parts.highBitFirst'),
      outcome.gaps.length > 0 && msg('parts.damagedRows', { count: lostRows(outcome) }),
      outcome.end !== 'mark' && msg('parts.noRtc'),
    );
    const offset = (start + 7) >> 3;
    yield { offset, length: ((end + 7) >> 3) - offset, name: 'G3 page', meaning };
  }
}
