import { clauses, type Message, msg } from '../../messages';
import type { Warn } from '../../page/report';
import { composeMarks } from '../../system/typed-text';
import type { ReadSettings, TextEncoding } from '../settings';
import * as t from '../stream/tokens';
import { guessUtf8 } from './detect';
import { doubles, FULL_WIDTH_SPACE, isLead, isTrail, SINGLES } from './shift-jis';
import { canonical, columnsOf, IN_COLUMNS, readUtf8, REPLACEMENT, utf8Length } from './unicode';

export interface DecoderOptions {
  jisOrder: ReadSettings['jisOrder'];
  warn: Warn;
  /** Called for each character that a font may lack: user-defined ones, and those from Unicode text. */
  checkGlyph(codePoint: number, offset: number): void;
}

const LONGEST_PIECE = 4096;
const units = new Uint16Array(LONGEST_PIECE + 1);
const unitBytes = Buffer.from(units.buffer);
const NO_DOUBLES = new Uint16Array(0x10000);
const INVISIBLE = /[\u200b-\u200f\u2060\ufeff\p{Variation_Selector}]/u;

const isUserDefined = (unit: number): boolean => (unit & 0xf800) === 0xe000;

export const undefinedCharacter = (problem: Message): Message =>
  clauses(msg('text.asSpace', { problem }), msg('text.ifMany'));

/** Decodes Shift_JIS that may be split anywhere. */
export class ShiftJisDecoder {
  private lead = 0;
  private leadOffset = 0;
  private table?: Uint16Array;

  constructor(
    private readonly emit: t.CommandSink['text'],
    private readonly options: DecoderOptions,
  ) {}

  decode(chunk: t.Chunk, start: number, end: number): void {
    for (let at = start; at < end; at += LONGEST_PIECE) this.decodePiece(chunk, at, Math.min(end, at + LONGEST_PIECE));
  }

  /** Ends a run of text, so that a first byte with no second becomes a space. */
  flush(): void {
    if (this.lead === 0) return;
    this.loneByte(this.lead, this.leadOffset);
    this.lead = 0;
    this.emit(' ', this.leadOffset);
  }

  private decodePiece(chunk: t.Chunk, start: number, end: number): void {
    const { bytes } = chunk;
    let at = start;
    let length = 0;
    if (this.lead && !isTrail(bytes[at])) this.flush();
    const offset = this.lead ? this.leadOffset : t.offsetAt(chunk, start);
    const carried = this.lead ? 1 : 0;
    if (this.lead) units[length++] = this.double((this.lead << 8) | bytes[at++], offset);
    this.lead = 0;
    const singles = SINGLES;
    const table = this.table ?? NO_DOUBLES;
    const decoded = units;
    while (at < end) {
      const byte = bytes[at++];
      let unit = singles[byte];
      if (unit === 0) {
        unit = at < end ? table[(byte << 8) | bytes[at]] : 0;
        if (unit !== 0 && !isUserDefined(unit)) {
          at++;
        } else if (at === end && isLead(byte)) {
          this.lead = byte;
          this.leadOffset = t.offsetAt(chunk, at - 1);
          break;
        } else {
          const isPair = isLead(byte) && isTrail(bytes[at]);
          const where = t.offsetAt(chunk, at - 1);
          unit = isPair ? this.double((byte << 8) | bytes[at++], where) : this.loneByte(byte, where);
        }
      }
      decoded[length++] = unit;
    }
    // In Shift_JIS a character takes as many cells as it has bytes.
    const cells = end - start + carried - (this.lead ? 1 : 0);
    if (length > 0) this.emit(unitBytes.toString('utf16le', 0, length * 2), offset, cells);
  }

  private double(code: number, offset: number): number {
    const character = (this.table ??= doubles(this.options.jisOrder))[code];
    if (isUserDefined(character)) this.options.checkGlyph(character, offset);
    if (character) return character;
    const message = (): Message => undefinedCharacter(msg('text.badPair', { code: t.hexByte(code) }));
    this.options.warn('undefined-character', message, offset, 'double');
    return FULL_WIDTH_SPACE;
  }

  private loneByte(byte: number, offset: number): number {
    const message = (): Message =>
      isLead(byte)
        ? msg('text.asSpace', { problem: msg('text.halfPair', { byte: t.hexByte(byte) }) })
        : undefinedCharacter(msg('text.badByte', { byte: t.hexByte(byte) }));
    this.options.warn('undefined-character', message, offset, isLead(byte) ? 'half' : 'single');
    return t.SPACE;
  }
}

/** Turns the tokenizer's text into characters. */
export class TextDecoder implements t.TokenSink {
  private readonly shiftJis: ShiftJisDecoder;
  /** Text that is or may be UTF-8 waits for the end of its run, since a mark may follow any character. */
  private run: t.Chunk[] = [];
  private runLength = 0;

  constructor(
    private readonly sink: t.CommandSink,
    private encoding: TextEncoding | undefined,
    private readonly options: DecoderOptions,
  ) {
    this.shiftJis = new ShiftJisDecoder((text, offset, cells) => sink.text(text, offset, cells), options);
  }

  text(chunk: t.Chunk, start: number, end: number): void {
    if (chunk.fromBlock || this.encoding === 'shift_jis') {
      this.flushRun();
      return this.shiftJis.decode(chunk, start, end);
    }
    let at = start;
    if (!this.encoding && this.runLength === 0) {
      while (at < end && chunk.bytes[at] < 0x80) at++;
      this.shiftJis.decode(chunk, start, at);
    }
    // A very long run is cut at a place that its own bytes decide, between characters.
    let cut = Math.max(at, at + LONGEST_PIECE - this.runLength);
    while (cut < end && this.runLength + cut - at < 2 * LONGEST_PIECE && !startsCharacter(chunk.bytes[cut])) cut++;
    cut = Math.min(cut, end);
    if (cut > at) this.run.push(t.copyChunk(chunk, at, cut));
    this.runLength += cut - at;
    if (cut === end) return;
    this.flushRun();
    this.text(chunk, cut, end);
  }

  command(command: t.Command): void {
    this.flushRun();
    this.shiftJis.flush();
    this.sink.command(command);
  }

  end(): void {
    this.flushRun();
    this.shiftJis.flush();
    this.sink.end();
  }

  private flushRun(): void {
    if (this.runLength === 0) return;
    const run = t.joinChunks(this.run);
    this.run = [];
    this.runLength = 0;
    this.encoding ??= guessUtf8(run.bytes, (message) => this.options.warn('encoding', message, t.offsetAt(run, 0)));
    if (!this.encoding || this.encoding === 'shift_jis') return this.shiftJis.decode(run, 0, run.bytes.length);
    this.shiftJis.flush();
    if (this.encoding.startsWith('ibm')) this.decodeHostText(run);
    else this.decodeUtf8(run);
  }

  /** The transcoder has chosen each character, and marked those of an unusual width. */
  private decodeHostText(run: t.Chunk): void {
    let at = 0;
    for (const [whole, mark, marked] of Buffer.from(run.bytes).toString().matchAll(IN_COLUMNS)) {
      const offset = t.offsetAt(run, at);
      for (const character of whole) {
        const codePoint = character.codePointAt(0) as number;
        const isMark = codePoint >> 4 === 0xfdd;
        if (codePoint >= 0x80 && !isMark) this.options.checkGlyph(codePoint, t.offsetAt(run, at));
        at += utf8Length(codePoint);
      }
      this.sink.text(marked ?? whole, offset, mark ? columnsOf(mark) : undefined);
    }
  }

  private reportBadByte(byte: number, offset: number): void {
    this.options.warn('encoding', () => msg('text.badUtf8', { byte: t.hexByte(byte) }), offset, 'utf-8');
  }

  private decodeUtf8(run: t.Chunk): void {
    const characters: number[] = [];
    const offsets = new Map<number, number>();
    for (let at = 0, read; at < run.bytes.length; at += utf8Length(read)) {
      read = readUtf8(run.bytes, at);
      const offset = t.offsetAt(run, at);
      if (read < 0) this.reportBadByte(run.bytes[at], offset);
      if (read >= 0x200b && INVISIBLE.test(String.fromCodePoint(read))) continue;
      characters.push(read < 0 ? REPLACEMENT : canonical(read));
      if (read >= 0x7f && !offsets.has(read)) offsets.set(read, offset);
    }
    const text = composeMarks(String.fromCodePoint(...characters));
    for (const character of offsets.size > 0 ? text : '') {
      const codePoint = character.codePointAt(0) as number;
      const reported = codePoint === REPLACEMENT && !offsets.has(REPLACEMENT);
      if (codePoint >= 0x7f && !reported)
        this.options.checkGlyph(codePoint, offsets.get(codePoint) ?? t.offsetAt(run, 0));
    }
    if (text) this.sink.text(text, t.offsetAt(run, 0));
  }
}

/** Whether a UTF-8 byte begins a character that is no mark. Those that begin as marks do are passed over. */
function startsCharacter(byte: number): boolean {
  return byte < 0x80 || (byte > 0xe3 && byte !== 0xef);
}
