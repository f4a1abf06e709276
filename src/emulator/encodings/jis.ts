import { decodeLegacyText } from '../../system/legacy-text';
import { ESC } from '../stream/tokens';
import type { CharacterReader } from './character-reader';

const known = new Map<number, string | undefined>();

function fromEuc(...bytes: number[]): string | undefined {
  const code = bytes.reduce((value, byte) => (value << 8) | byte);
  if (!known.has(code)) {
    const text = decodeLegacyText(Buffer.from(bytes), 'euc-jp');
    known.set(code, text.includes('\ufffd') ? undefined : text);
  }
  return known.get(code);
}

export function eucReader(): CharacterReader {
  return (bytes, at) => {
    const first = bytes[at];
    if (first < 0x80) return [1, String.fromCharCode(first)];
    if (first < 0xa1 && first !== 0x8e && first !== 0x8f) return [1];
    const length = first === 0x8f ? 3 : 2;
    const code = bytes.subarray(at, at + length);
    // A lone high byte is most likely a command's parameter, and is kept as the byte it is in Shift_JIS.
    if (code.subarray(1).some((byte) => byte < 0xa1)) return [1, fromEuc(0x8e, first)];
    return code.length < length ? undefined : [length, fromEuc(...code)];
  };
}

const DESIGNATIONS: Record<string, 'ascii' | 'kanji' | 'kana' | undefined> = {
  '(B': 'ascii',
  '(J': 'ascii',
  '(I': 'kana',
  $B: 'kanji',
  '$@': 'kanji',
};

export function iso2022Reader(): CharacterReader {
  let set = 'ascii';
  return (bytes, at) => {
    const first = bytes[at];
    if (first === ESC) {
      const undecided = at + 1 === bytes.length || (at + 2 === bytes.length && [0x24, 0x28].includes(bytes[at + 1]));
      if (undecided) return undefined;
      const designated = DESIGNATIONS[String.fromCharCode(bytes[at + 1], bytes[at + 2])];
      // Any other escape sequence is the printer's, and its bytes are not kanji.
      set = designated ?? 'ascii';
      return designated ? [3, ''] : [1, '\x1b'];
    }
    if (first >= 0x80) return [1, fromEuc(0x8e, first)];
    if (set === 'ascii' || first <= 0x20) return [1, String.fromCharCode(first)];
    if (set === 'kana') return [1, fromEuc(0x8e, first | 0x80)];
    if (at + 1 === bytes.length) return undefined;
    return bytes[at + 1] <= 0x20 ? [1] : [2, fromEuc(first | 0x80, bytes[at + 1] | 0x80)];
  };
}
