import { rowsOf } from '../commands/table';
import { type Chunk, type Command, ESC, PERCENT, scs, TILDE } from '../stream/tokens';
import { ATRN, BLANK, CARRIAGE_RETURN, FORM_FEED, NEW_LINE, NUL, SHIFT_OUT } from './codes';
import { frameHead } from './head';

const LOOKED_AT = 8192;
const MARKERS_TO_A_STRAY = 4;
const PADDING = [NUL, FORM_FEED, CARRIAGE_RETURN, NEW_LINE];
/** Controls that SCS has and hardly uses, but which are LF and digits in ASCII. */
const COMMON_IN_ASCII = [0x0a, 0x33, 0x36, 0x38, 0x39].map(scs);
// No text has a control byte straight after 2B and a class, but nearly every format control has.
const LARGEST_TELLING_COUNT = 0x08;

const isCapitalOrDigit = (byte: number): boolean => byte >= 0xc1 && byte <= 0xf9;

/** Counts what speaks for SCS and against it. */
class Tally {
  beginsWithFormat = false;
  /** Known controls of several bytes, which plain EBCDIC text has not. */
  markers = 0;
  /** Blanks, line ends and the like, as EBCDIC writes them. */
  hostSigns = 0;
  strays = 0;
  /** Of the strays, those that are no control of SCS at all. */
  unknown = 0;
  /** A command of PAGES lies outside transparency. */
  hasPagesCommand = false;
  hasText = false;
  hasDataForPrinter = false;
  private hasBegun = false;

  constructor(private readonly head: Uint8Array) {
    frameHead(head, this, LOOKED_AT);
  }

  text({ bytes }: Chunk, start: number, end: number): void {
    this.hasBegun = true;
    this.hasText = true;
    if (bytes.subarray(start, end).every((byte) => byte === BLANK || isCapitalOrDigit(byte))) this.hostSigns++;
  }

  command({ code, bytes, params, offset }: Command): void {
    const isControl = rowsOf(code) !== undefined;
    if (!isControl) this.unknown++;
    this.hasPagesCommand ||= code === scs(ESC) && [TILDE, PERCENT].includes(this.head[offset + 1]);
    const isKnown = isControl && !COMMON_IN_ASCII.includes(code);
    if (!isKnown) this.strays++;
    else if (code === ATRN) this.transparency(params);
    else if (bytes.length > 2) this.markers++;
    if (code === NEW_LINE || code === SHIFT_OUT || code === FORM_FEED) this.hostSigns++;
    if (!this.hasBegun) this.beginsWithFormat = isKnown && bytes[0] === 0x2b && bytes[2] <= LARGEST_TELLING_COUNT;
    this.hasBegun ||= !PADDING.includes(code);
  }

  private transparency(data: Uint8Array): void {
    // 03 is also a corner of a PAGES rule, and then only other pieces follow it.
    this.hasDataForPrinter ||= data.some((byte) => byte >= ESC);
    if (data.includes(ESC)) this.markers++;
  }
}

/** Whether a job that looks like SCS may only do so by chance. */
export function isDoubtfulScs(head: Uint8Array): boolean {
  const { beginsWithFormat, unknown } = new Tally(head);
  return !beginsWithFormat && unknown > 0;
}

/**
 * Whether a job is SCS, by its first bytes. A host may leave the format out of a job that follows another, so after
 * an SCS job plain EBCDIC text is SCS too.
 */
export function looksLikeScs(head: Uint8Array, followsScs = false): boolean {
  const tally = new Tally(head);
  const { markers, hostSigns, strays } = tally;
  if (tally.beginsWithFormat) return true;
  if (tally.hasPagesCommand) return false;
  if (markers > 1 + strays * MARKERS_TO_A_STRAY) return true;
  if (strays > 0) return false;
  const isAllTransparent = tally.hasDataForPrinter && !tally.hasText;
  if (isAllTransparent) return true;
  if (markers > 0) return hostSigns > 0;
  return followsScs && (head.includes(0x15) || (hostSigns > 1 && head.includes(BLANK)));
}
