import { clauses, type Message, msg } from '../../messages';
import { countCells } from '../../page/cells';
import { FIRST_GRAPHIC } from '../encodings/ebcdic';
import type { Context } from '../printer/context';
import { hexByte } from '../stream/tokens';
import type { HostCharacters } from './characters';
import type { GatheredText } from './gathered-text';
import type { ScsPrinter } from './scs-printer';

const USE_TRN_PRINTER = msg('scs.useTrnPrinter');
const IF_MANY = msg('text.ifMany');

const isUserDefined = (unit: number): boolean => unit >= 0xe000 && unit <= 0xf8ff;

/** Decodes runs of host text by table. The tables fill as each code is first met; 0 sends a code the slow way. */
export class HostDecoder {
  private readonly singleUnits = new Uint16Array(0x100);
  private readonly doubleUnits = new Uint16Array(0x10000);
  /** The first byte of a character whose second has not come. */
  private lead?: { byte: number; offset: number };

  constructor(
    private readonly gathered: GatheredText,
    private readonly characters: HostCharacters,
    private readonly scs: ScsPrinter,
    private readonly context: Context,
  ) {}

  get isInCharacter(): boolean {
    return this.lead !== undefined;
  }

  /** `base` is the offset of `bytes` in the input. */
  singles(bytes: Uint8Array, start: number, end: number, base: number): void {
    if (this.characters.follow(this.scs.format.codePage)) this.singleUnits.fill(0);
    const { gathered, singleUnits } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (singleUnits[byte] !== 0) gathered.add(singleUnits[byte], 1, base + at);
      else this.learn(byte, this.characters.single(byte, bytes.subarray(start, end), base + at), 1, base + at);
    }
  }

  doubles(bytes: Uint8Array, start: number, end: number, base: number): void {
    let at = start;
    if (this.lead && at < end) this.double(this.lead.byte, bytes[at++], this.lead.offset);
    if (at > start) this.lead = undefined;
    for (; at + 1 < end; at += 2) this.double(bytes[at], bytes[at + 1], base + at);
    if (at < end) this.lead = { byte: bytes[at], offset: base + at };
  }

  /** Ends double-byte text, so that a first byte with no second keeps its column. */
  endDoubles(): void {
    if (!this.lead) return;
    const { byte, offset } = this.lead;
    this.lead = undefined;
    this.missing(() => msg('text.halfPair', { byte: hexByte(byte) }), offset, 'half');
  }

  /** Prints the job's error character, or a space, for a character of one column. */
  missing(cause: () => Message, offset: number, kind: string, remedy?: Message): void {
    const { errorCode } = this.scs.format;
    const standIn = (errorCode && this.characters.single(errorCode, Uint8Array.of(errorCode), offset)) || ' ';
    const message = (): Message => {
      const problem = cause();
      const printed =
        standIn === ' ' ? msg('text.asSpace', { problem }) : msg('text.asOther', { problem, character: standIn });
      return clauses(printed, remedy);
    };
    this.context.warnAt('undefined-character', message, offset, kind);
    this.gathered.addUnusual(standIn, 1, offset);
  }

  private double(first: number, second: number, offset: number): void {
    const code = (first << 8) | second;
    const unit = this.doubleUnits[code];
    if (unit !== 0) this.gathered.add(unit, 2, offset);
    else this.learn(code, this.characters.double(first, second), 2, offset);
  }

  /** Prints a character that is not in its table. A user-defined one stays out of it, so that each use is counted. */
  private learn(code: number, text: string | undefined, columns: 1 | 2, offset: number): void {
    if (!text) return this.undefinedCode(code, columns, offset);
    const { environment, warnAt } = this.context;
    for (const character of text) environment.checkGlyph(character.codePointAt(0) as number, offset, warnAt);
    if (text.length > 1 || countCells(text) !== columns) return this.gathered.addUnusual(text, columns, offset);
    const unit = text.charCodeAt(0);
    const table = columns === 1 ? this.singleUnits : this.doubleUnits;
    if (!isUserDefined(unit)) table[code] = unit;
    this.gathered.add(unit, columns, offset);
  }

  private undefinedCode(code: number, columns: 1 | 2, offset: number): void {
    // Only TRN can bring such a byte here.
    if (code < FIRST_GRAPHIC) {
      return this.missing(() => msg('scs.trnByte', { byte: hexByte(code) }), offset, 'TRN', USE_TRN_PRINTER);
    }
    const { encoding } = this.characters;
    this.missing(() => msg('text.notCharacter', { bytes: hexByte(code), encoding }), offset, 'host', IF_MANY);
    if (columns === 2) this.gathered.addUnusual(' ', 1, offset);
  }
}
