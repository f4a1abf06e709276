import { type Message, msg } from '../../messages';
import type { Warn } from '../../page/report';
import type { ReadSettings, TextEncoding } from '../settings';
import * as t from '../stream/tokens';
import { undefinedCharacter } from './text-decoder';
import type { CharacterReader } from './character-reader';
import { ebcdicReader } from './ebcdic';
import { eucReader, iso2022Reader } from './jis';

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

function readerFor(encoding: Transcoded, settings: ReadSettings): CharacterReader {
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return utf16Reader(encoding === 'utf-16be');
  if (encoding === 'euc-jp') return eucReader();
  if (encoding === 'iso-2022-jp') return iso2022Reader();
  return ebcdicReader(encoding, settings.shiftColumns === 'space');
}

/** Converts a job to UTF-8 ahead of the framer, keeping each byte's offset in the original. */
export class Transcoder implements t.ByteSink {
  private readonly read: CharacterReader;
  private readonly isEbcdic: boolean;
  private rest?: t.Chunk;

  constructor(
    private readonly sink: t.ByteSink,
    private readonly encoding: Transcoded,
    settings: ReadSettings,
    private readonly warn: Warn,
  ) {
    this.read = readerFor(encoding, settings);
    this.isEbcdic = encoding.startsWith('ibm');
  }

  push(piece: t.Chunk): void {
    const chunk = this.rest ? t.joinChunks([this.rest, piece]) : piece;
    const offsets: number[] = [];
    let text = '';
    let at = 0;
    for (let step; at < chunk.bytes.length && (step = this.read(chunk.bytes, at)); at += step[0]) {
      const offset = t.offsetAt(chunk, at);
      const [length, read] = step;
      // EBCDIC's own controls are reported here, where the byte that the file holds is still known.
      const isUndefined = read === undefined || (this.isEbcdic && HOST_CONTROL.test(read));
      const character = isUndefined ? this.undefinedCode(chunk.bytes.subarray(at, at + length), offset) : read;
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
