// A host's variable-length records. Each begins with a word of four bytes: its length, the word included; its place
// in a record that spans blocks; and 00. A block of records may begin with a word of the same shape.
import { word } from '../tokens';

export const WORD_BYTES = 4;
/** The places of a segment that more of its record follows: first and middle. */
const CONTINUED = [1, 3];
const LONGEST = 0x7fff;
/** Opens the word of a large block, whose length takes the other three bytes. */
const LARGE_BLOCK = 0x80;

/** The length that the record word at `at` gives, or undefined if it cannot be one. */
export function recordLengthAt(bytes: Uint8Array, at: number): number | undefined {
  const length = word(bytes, at);
  const isWord = length >= WORD_BYTES && length <= LONGEST && bytes[at + 2] <= 3 && bytes[at + 3] === 0;
  return isWord ? length : undefined;
}

export const isContinued = (bytes: Uint8Array, at: number): boolean => CONTINUED.includes(bytes[at + 2]);

export function blockLengthAt(bytes: Uint8Array, at: number): number | undefined {
  if (bytes[at] === LARGE_BLOCK) return (bytes[at + 1] << 16) | word(bytes, at + 2);
  return bytes[at + 2] === 0 ? recordLengthAt(bytes, at) : undefined;
}

/** Follows record words from `at`. Gives how many there are, and where the chain leaves `end` or breaks. */
function followWords(bytes: Uint8Array, at: number, end: number): { count: number; stop: number } {
  let count = 0;
  let stop = at;
  for (; stop + WORD_BYTES <= end; count++) {
    const length = recordLengthAt(bytes, stop);
    if (length === undefined) break;
    stop += length;
  }
  return { count, stop };
}

/** Whether the first word is a block's: record words then fill what it counts, as far as the bytes go. */
export function beginsWithBlock(bytes: Uint8Array): boolean {
  const length = blockLengthAt(bytes, 0) ?? 0;
  const end = Math.min(length, bytes.length);
  const { count, stop } = followWords(bytes, WORD_BYTES, end);
  if (count === 0) return false;
  return end === length ? stop === length : stop <= length && stop + WORD_BYTES > end;
}

/** Whether the head of a job is a chain of record or block words. */
export function hasRecordWords(head: Uint8Array): boolean {
  const { count, stop } = followWords(head, 0, head.length);
  const reachesEnd = stop + WORD_BYTES > head.length;
  return beginsWithBlock(head) || (count > 0 && stop === head.length) || count >= (reachesEnd ? 3 : 8);
}
