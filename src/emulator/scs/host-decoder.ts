import { countCells } from '../../page/cells';
import { FIRST_GRAPHIC } from '../encodings/ebcdic';
import type { Context } from '../printer/context';
import { hexByte } from '../stream/tokens';
import type { HostCharacters } from './characters';
import type { ScsPrinter } from './scs-printer';

/** Takes the host's characters. One byte is one column, whatever width the character has elsewhere. */
export interface HostTextSink {
  /** Characters of one UTF-16 unit each, and of their usual width. */
  run(text: string, columnsEach: 1 | 2, offset: number): void;
  /** One character of any other kind. */
  character(text: string, columns: 1 | 2, offset: number): void;
}

// More than the framer's longest run.
const units = new Uint16Array(8192);
const unitBytes = Buffer.from(units.buffer);

const isUserDefined = (unit: number): boolean => unit >= 0xe000 && unit <= 0xf8ff;

/** Decodes runs of host text by table. The tables fill as each code is first met; 0 sends a code the slow way. */
export class HostDecoder {
  private readonly singleUnits = new Uint16Array(0x100);
  private readonly doubleUnits = new Uint16Array(0x10000);
  /** The first byte of a character whose second has not come. */
  private lead?: { byte: number; offset: number };

  constructor(
    private readonly sink: HostTextSink,
    private readonly characters: HostCharacters,
    private readonly scs: ScsPrinter,
    private readonly context: Context,
  ) {}

  /** `base` is the offset of `bytes` in the input. */
  singles(bytes: Uint8Array, start: number, end: number, base: number): void {
    if (this.characters.follow(this.scs.format.codePage)) this.singleUnits.fill(0);
    const table = this.singleUnits;
    let length = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (table[byte] === 0) {
        const text = this.characters.single(byte, bytes.subarray(start, end), base + at);
        if (!this.learn(table, byte, text, 1, base + at)) {
          this.emit(length, 1, base + at);
          length = 0;
          this.unusual(text, byte, 1, base + at);
          continue;
        }
      }
      units[length++] = table[byte];
    }
    this.emit(length, 1, base + end);
  }

  doubles(bytes: Uint8Array, start: number, end: number, base: number): void {
    let at = start;
    if (this.lead && at < end) {
      const { byte, offset } = this.lead;
      this.lead = undefined;
      this.doubles(Uint8Array.of(byte, bytes[at++]), 0, 2, offset);
    }
    const table = this.doubleUnits;
    let length = 0;
    for (; at + 1 < end; at += 2) {
      const code = (bytes[at] << 8) | bytes[at + 1];
      if (table[code] === 0) {
        const text = this.characters.double(bytes[at], bytes[at + 1]);
        if (!this.learn(table, code, text, 2, base + at)) {
          this.emit(length, 2, base + at);
          length = 0;
          this.unusual(text, code, 2, base + at);
          continue;
        }
      }
      units[length++] = table[code];
    }
    this.emit(length, 2, base + at);
    if (at < end) this.lead = { byte: bytes[at], offset: base + at };
  }

  /** Ends double-byte text, so that a first byte with no second keeps its column. */
  flush(): void {
    if (!this.lead) return;
    const { byte, offset } = this.lead;
    this.lead = undefined;
    this.missing(`a two-byte character is cut off after its first byte (${hexByte(byte)})`, offset, 'half');
  }

  /** Prints the job's error character, or a space, for a character of one column. */
  missing(problem: string, offset: number, kind: string, remedy = ''): void {
    const { errorCode } = this.scs.format;
    const standIn = (errorCode && this.characters.single(errorCode, Uint8Array.of(errorCode), offset)) || ' ';
    const message = `${problem}, and prints as ${standIn === ' ' ? 'a space' : standIn}${remedy}`;
    this.context.warnAt('undefined-character', message, offset, kind);
    this.sink.character(standIn, 1, offset);
  }

  /** Whether the character can go in the table. A user-defined one cannot, so that each use is counted. */
  private learn(table: Uint16Array, code: number, text: string | undefined, columns: 1 | 2, offset: number): boolean {
    if (!text) return false;
    const { environment, warnAt } = this.context;
    for (const character of text) environment.checkGlyph(character.codePointAt(0) as number, offset, warnAt);
    if (text.length > 1 || countCells(text) !== columns || isUserDefined(text.charCodeAt(0))) return false;
    table[code] = text.charCodeAt(0);
    return true;
  }

  private emit(length: number, columnsEach: 1 | 2, endOffset: number): void {
    if (length === 0) return;
    this.sink.run(unitBytes.toString('utf16le', 0, 2 * length), columnsEach, endOffset - length * columnsEach);
  }

  private unusual(text: string | undefined, code: number, columns: 1 | 2, offset: number): void {
    if (text) return this.sink.character(text, columns, offset);
    // Only TRN can bring such a byte here.
    if (code < FIRST_GRAPHIC) {
      const remedy = '; if it is meant for the printer, use --scs-trn printer';
      return this.missing(`TRN holds the byte ${hexByte(code)}, which is no character`, offset, 'TRN', remedy);
    }
    const problem = `${hexByte(code)} is not a character of ${this.characters.encoding}`;
    this.missing(problem, offset, 'host', '; if there are many, check --encoding');
    if (columns === 2) this.sink.character(' ', 1, offset);
  }
}
