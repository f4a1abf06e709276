import type { FramerOptions } from '../stream/framer';
import { shiftJisCode } from './shift-jis';
import { canonical, INVALID, readUtf8, TOO_SHORT, utf8Length } from './unicode';

/**
 * An editor that saves a Shift_JIS job as Unicode converts the high bytes of its commands too: the AE of code page
 * 03AE becomes ｮ. This undoes that. Bytes that are not such characters were written as binary, and are left alone.
 */
export const restoreShiftJis: NonNullable<FramerOptions['restore']> = (bytes, at, count) => {
  const original: number[] = [];
  let end = at;
  while (original.length < count) {
    const codePoint = readUtf8(bytes, end);
    if (codePoint === TOO_SHORT) return Math.max(1, (count - original.length - 3) >> 1);
    if (codePoint === INVALID) return undefined;
    const code = codePoint <= 0x80 ? codePoint : shiftJisCode(canonical(codePoint));
    if (code === 0 && codePoint !== 0) return undefined;
    if (code > 0xff) original.push(code >> 8);
    original.push(code & 0xff);
    end += utf8Length(codePoint);
  }
  return { bytes: Uint8Array.from(original), end };
};
