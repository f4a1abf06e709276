// The SCS controls that the reading stages must know, apart from the table.
import { type Command, scs } from '../stream/tokens';

export const BLANK = 0x40;

export const NUL = scs(0x00);
export const ATRN = scs(0x03);
export const GRAPHIC_ESCAPE = scs(0x08);
export const FORM_FEED = scs(0x0c);
export const CARRIAGE_RETURN = scs(0x0d);
export const SHIFT_OUT = scs(0x0e);
export const SHIFT_IN = scs(0x0f);
export const NEW_LINE = scs(0x15);
export const TRN = scs(0x35);
export const SUBSTITUTE = scs(0x3f);
export const RESET_ATTRIBUTES = scs(0x2800);
export const CHARACTER_SET = scs(0x2843);
export const TO_COLUMN = scs(0x34c0);
export const COLUMNS_RIGHT = scs(0x34c8);
export const GRID_LINES = scs(0x2bfd00);
export const SHIFT_COLUMNS = scs(0x2bfd03);

/** The controls after which blanks before them make no difference. */
export const ENDS_GAP = [TO_COLUMN, NEW_LINE, CARRIAGE_RETURN, FORM_FEED];

export const DOUBLE_BYTE_SET = 0xf8;

/** Whether the text after a control is double-byte. */
export function isShiftedAfter({ code, params }: Command, wasShifted: boolean): boolean {
  if (code === SHIFT_OUT) return true;
  if (code === SHIFT_IN) return false;
  if (code === CHARACTER_SET) return params[0] === DOUBLE_BYTE_SET;
  return wasShifted && code !== RESET_ATTRIBUTES;
}

// Character mode as the host writes it. Its dollar sign is E0 in code page 930 and 5B in 939; both are taken in either.
export const TRIGGER_LENGTH = 4;

const AMPERSAND = 0x50;
const isDollar = (byte: number): boolean => byte === 0xe0 || byte === 0x5b;

/** The trigger whose four bytes begin at `at`, as the printer would get it. */
export function triggerAt(bytes: Uint8Array, at: number): '&$%$' | '$?!#' | undefined {
  const first = bytes[at];
  if (first === AMPERSAND && isDollar(bytes[at + 1]) && bytes[at + 2] === 0x6c && isDollar(bytes[at + 3]))
    return '&$%$';
  if (isDollar(first) && bytes[at + 1] === 0x6f && bytes[at + 2] === 0x5a && bytes[at + 3] === 0x7b) return '$?!#';
  return undefined;
}

/** Where the next trigger begins, or `end`. */
export function nextTrigger(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at + TRIGGER_LENGTH <= end; at++) if (triggerAt(bytes, at)) return at;
  return end;
}

export const NOT_IN_BLOCKS = 0xff;

/** The ASCII of each byte that a block may hold: the hex digits and the blank. */
export const BLOCK_ASCII = new Uint8Array(256).fill(NOT_IN_BLOCKS);
BLOCK_ASCII.set(Buffer.from(' '), 0x40);
BLOCK_ASCII.set(Buffer.from('abcdef'), 0x81);
BLOCK_ASCII.set(Buffer.from('ABCDEF'), 0xc1);
BLOCK_ASCII.set(Buffer.from('0123456789'), 0xf0);
