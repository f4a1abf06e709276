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
