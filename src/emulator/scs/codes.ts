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

export const DOUBLE_BYTE_SET = 0xf8;

/** Whether the text after a control is double-byte. */
export function isShiftedAfter({ code, params }: Command, wasShifted: boolean): boolean {
  if (code === SHIFT_OUT) return true;
  if (code === SHIFT_IN) return false;
  if (code === CHARACTER_SET) return params[0] === DOUBLE_BYTE_SET;
  return wasShifted && code !== RESET_ATTRIBUTES;
}
