import { type Message, msg } from '../../messages';
import { countCells } from '../../page/cells';
import type { Warn } from '../../page/report';
import { decodeLegacyText } from '../../system/text-file';
import type { ReadSettings, TextEncoding } from '../settings';
import type { FramerOptions } from '../stream/framer';
import { LONGEST_LINE } from '../stream/listing';
import * as t from '../stream/tokens';
import { ESC } from '../stream/tokens';
import { asPrinted, ebcdicReader } from './ebcdic';
import { shiftJisCode } from './shift-jis';
import { undefinedCharacter } from './text-decoder';
import { canonical, type CharacterReader, inColumns, INVALID, readUtf8, TOO_SHORT, utf8Length } from './unicode';

const known = new Map<number, string | undefined>();

function fromEuc(...bytes: number[]): string | undefined {
  const code = bytes.reduce((value, byte) => (value << 8) | byte);
  if (!known.has(code)) {
    const text = decodeLegacyText(Buffer.from(bytes), 'euc-jp');
    known.set(code, text.includes('\ufffd') ? undefined : text);
  }
  return known.get(code);
}

function eucReader(): CharacterReader {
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

function iso2022Reader(): CharacterReader {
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

type Transcoded = Exclude<TextEncoding, 'shift_jis' | 'utf-8'>;

const HOST_CONTROL = /[\x7f-\x9f]/;

function utf16Reader(highFirst: boolean): CharacterReader {
  const unit = (bytes: Uint8Array, at: number): number =>
    highFirst ? t.word(bytes, at) : bytes[at] | (bytes[at + 1] << 8);
  return (bytes, at) => {
    if (at + 2 > bytes.length) return undefined;
    const first = unit(bytes, at);
    if (first < 0xd800 || first > 0xdfff) return [2, String.fromCharCode(first)];
    if (at + 4 > bytes.length) return undefined;
    const second = unit(bytes, at + 2);
    return first < 0xdc00 && second >> 10 === 0xdc00 >> 10 ? [4, String.fromCharCode(first, second)] : [2];
  };
}

/** One byte is one column, whatever width the character has elsewhere. So is NUL, unless it only pads a line's end. */
function hostReader(read: CharacterReader): CharacterReader {
  let nuls = 0;
  return (bytes, at) => {
    const step = read(bytes, at);
    if (!step) return undefined;
    const [length, given] = step;
    const blanks = ' '.repeat(nuls);
    if (given !== '') nuls = given === '\0' ? Math.min(nuls + 1, LONGEST_LINE) : 0;
    // EBCDIC's own controls are undefined here, where the byte that the file holds is still known.
    if (given === undefined || HOST_CONTROL.test(given)) return [length];
    if (given < ' ') return given === '\0' ? [1, ''] : step;
    const text = asPrinted(given, length);
    return [length, blanks + (countCells(text) === length ? text : inColumns(text, length))];
  };
}

function readerFor(encoding: Transcoded, settings: ReadSettings): CharacterReader {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return utf16Reader(encoding === 'utf-16be');
  if (encoding === 'euc-jp') return eucReader();
  if (encoding === 'iso-2022-jp') return iso2022Reader();
  return hostReader(ebcdicReader(encoding, settings.shiftColumns === 'space'));
}

/** Converts a job to UTF-8 ahead of the framer, keeping each byte's offset in the original. */
export class Transcoder implements t.ByteSink {
  private readonly read: CharacterReader;
  private rest?: t.Chunk;

  constructor(
    private readonly sink: t.ByteSink,
    private readonly encoding: Transcoded,
    settings: ReadSettings,
    private readonly warn: Warn,
  ) {
    this.read = readerFor(encoding, settings);
  }

  push(piece: t.Chunk): void {
    const chunk = this.rest ? t.joinChunks([this.rest, piece]) : piece;
    const offsets: number[] = [];
    let text = '';
    let at = 0;
    for (let step; at < chunk.bytes.length && (step = this.read(chunk.bytes, at)); at += step[0]) {
      const offset = t.offsetAt(chunk, at);
      const [length, read] = step;
      const character = read ?? this.undefinedCode(chunk.bytes.subarray(at, at + length), offset);
      text += character;
      for (let i = Buffer.byteLength(character); i > 0; i--) offsets.push(offset);
    }
    this.rest = at < chunk.bytes.length ? t.copyChunk(chunk, at) : undefined;
    this.sink.push({ bytes: Buffer.from(text), offsets, fromBlock: false });
  }

  end(): void {
    if (this.rest?.bytes.some((byte) => byte !== t.NUL && byte !== t.END_MARK)) {
      this.warn('cut-off', msg('text.cutInCharacter', { encoding: this.encoding }), t.offsetAt(this.rest, 0));
    }
    this.sink.end();
  }

  private undefinedCode(bytes: Uint8Array, offset: number): string {
    const problem = (): Message => msg('text.notCharacter', { bytes: t.hexBytes(bytes), encoding: this.encoding });
    this.warn('undefined-character', () => undefinedCharacter(problem()), offset, 'transcoded');
    return bytes.length > 1 ? '\u3000' : ' ';
  }
}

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
