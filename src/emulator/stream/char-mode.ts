import { msg } from '../../messages';
import { resolveMessage, type Warn } from '../../page/report';
import { isShortCommand } from '../commands/table';
import { replacementBytes, type RuleSet, type RuleText, type SiteRule } from '../site-rules/rule';
import { Framer, type FramerOptions } from './framer';
import * as t from './tokens';

/** Hears of what never reaches the printer: the start of a block, and each command that is ignored or replaced. */
export interface CharModeObserver {
  block(header: Uint8Array, offset: number): void;
  ignored(command: t.Command): void;
  replaced(command: t.Command, rule: RuleText): void;
}

export interface CharModeOptions {
  triggers: string[];
  /** Whether ESX 14 is a command of this printer. */
  canIgnore: boolean;
  siteRules?: RuleSet;
  warn: Warn;
  observer?: CharModeObserver;
}

type Held = t.Chunk | t.Command;

const AMPERSAND = 0x26;
const DOLLAR = 0x24;
const IGNORE_MODE = t.esx(0x14);
const TRIGGER_LENGTH = 4;
const HEADER_LENGTH = 8;
// More padding than this inside a count cannot come from a host's line length.
const MOST_HELD = 40_000;
const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(byte < 0x80 ? String.fromCharCode(byte).toLowerCase() : '?'),
);

function indexOrEnd(bytes: Uint8Array, byte: number, from: number): number {
  const at = bytes.indexOf(byte, from);
  return at < 0 ? bytes.length : at;
}

/**
 * Replaces character-mode blocks by the text and commands that they hold, and applies ESX 14's ignore mode. A site's
 * rules act here too, since what they give may change how the bytes after it are read.
 */
export class CharMode implements t.TokenSink {
  /** For every framer that feeds this stage. */
  readonly framerOptions: FramerOptions;
  /** Kept here because only commands that are not ignored may change it. */
  private columnBytes = 3;
  private ignoring = false;
  private readonly blockFramer: Framer;
  private readonly replacementFramer: Framer;
  /** A trigger and count as far as they have come, and all that was read for them, in case they turn out to be text. */
  private header = '';
  private held: Held[] = [];
  private blockOffset = 0;
  private remaining = 0;
  private search?: { chunk: t.Chunk; ampersand: number; dollar: number };
  private firstDigit?: { byte: number; offset: number };

  constructor(
    private readonly sink: t.TokenSink,
    private readonly options: CharModeOptions,
  ) {
    const { warn, siteRules } = options;
    const columnBytes = (): number => this.columnBytes;
    const decodedTo = (command: t.TokenSink['command']): t.TokenSink => ({
      text: (chunk, start, end) => sink.text(chunk, start, end),
      command,
      end: () => sink.end(),
    });
    this.framerOptions = {
      warn,
      columnBytes,
      isShort: (code) => isShortCommand(code) && !siteRules?.allowsLong(code),
      taughtLength: siteRules && ((bytes, at) => siteRules.lengthAt(bytes, at)),
    };
    this.blockFramer = new Framer(
      decodedTo((command) => this.pass(command)),
      this.framerOptions,
    );
    this.replacementFramer = new Framer(
      decodedTo((command) => this.passAsItIs(command)),
      {
        warn: (code, message, offset) =>
          warn(code, msg('siteRules.inOutput', { message: resolveMessage(message) }), offset, 'rule'),
        columnBytes,
        isShort: () => false,
      },
    );
  }

  /** No block, and nothing that may be the start of one, is being read. */
  get isIdle(): boolean {
    return !this.header && this.remaining === 0;
  }

  get isIgnoring(): boolean {
    return this.ignoring;
  }

  /** Text follows that cannot be part of a block. */
  interrupt(): void {
    while (this.header) this.release();
    if (this.remaining > 0) this.cutShort();
  }

  text(chunk: t.Chunk, start: number, end: number): void {
    for (let at = start; at < end;) {
      if (this.remaining > 0) at = this.readHex(chunk, at, end);
      else if (this.header) at = this.readHeader(chunk, at);
      else at = this.readText(chunk, at, end);
    }
  }

  command(command: t.Command): void {
    if (this.remaining > 0 || this.dropsOutsideBlocks(command)) return this.options.observer?.ignored(command);
    if (this.header.length >= TRIGGER_LENGTH && this.held.length < MOST_HELD) {
      this.held.push(t.copyCommand(command));
    } else if (this.header) {
      this.release();
      this.command(command);
    } else {
      this.pass(command);
    }
  }

  end(): void {
    if (this.header.length >= TRIGGER_LENGTH) {
      const message = msg('commands.triggerAtEnd');
      this.options.warn('cut-off', message, this.blockOffset);
    }
    while (this.header) this.release();
    if (this.remaining > 0) {
      const message = msg('commands.blockCutOff', { missing: this.remaining });
      this.options.warn('cut-off', message, this.blockOffset, 'block');
    }
    this.blockFramer.end();
  }

  private dropsOutsideBlocks({ code }: t.Command): boolean {
    // Rule pieces are characters, for all their low codes.
    return this.ignoring && code !== IGNORE_MODE && !t.RULE_PIECES.includes(code);
  }

  private pass(command: t.Command): void {
    const rule = command.code >= t.SPACE ? this.options.siteRules?.find(command) : undefined;
    if (rule) this.replace(command, rule);
    else this.passAsItIs(command);
  }

  private replace(command: t.Command, rule: SiteRule): void {
    const { observer, warn } = this.options;
    observer?.replaced(command, rule);
    const bytes = replacementBytes(rule, command.params);
    if (!bytes) return warn('bad-parameter', msg('siteRules.tooLong', { name: rule.name }), command.offset);
    this.replacementFramer.push({ bytes, offsets: Array(bytes.length).fill(command.offset), fromBlock: true });
    this.replacementFramer.flush();
  }

  private passAsItIs(command: t.Command): void {
    if (command.code >= t.SPACE) this.follow(command);
    this.sink.command(command);
  }

  private follow({ code, params }: t.Command): void {
    const only = params.length === 1 ? params[0] : undefined;
    const switchesIgnoring = code === IGNORE_MODE && this.options.canIgnore && (only === 0 || only === 1);
    const setsTwoByteColumns = code === t.esc(0x29) || (code === t.esx(0x0e) && only === 0x16);
    const setsThreeByteColumns = code === t.esc(0x28) || (code === t.esx(0x0e) && only === 0x15);
    const resets = code === t.esx(0x01);
    if (switchesIgnoring) this.ignoring = only === 0;
    if (setsTwoByteColumns) this.columnBytes = 2;
    if (setsThreeByteColumns || resets) this.columnBytes = 3;
  }

  private readText(chunk: t.Chunk, start: number, end: number): number {
    const { bytes } = chunk;
    const at = this.options.triggers.length > 0 ? Math.min(end, this.nextTriggerStart(chunk, start)) : end;
    if (at > start) this.sink.text(chunk, start, at);
    if (at === end) return end;
    this.blockOffset = t.offsetAt(chunk, at);
    // A header is nearly always in one piece, and then nothing need be held.
    this.header = String.fromCharCode(...bytes.subarray(at, Math.min(end, at + HEADER_LENGTH)));
    if (this.options.triggers.includes(this.header.slice(0, TRIGGER_LENGTH)) && /^.{4}[\da-f]{4}$/i.test(this.header)) {
      this.startBlock();
      return at + HEADER_LENGTH;
    }
    this.header = this.header[0];
    this.held = [t.copyChunk(chunk, at, at + 1)];
    return at + 1;
  }

  /** Triggers begin with & or $, and neither can be the second byte of a character. A chunk is searched only once. */
  private nextTriggerStart(chunk: t.Chunk, from: number): number {
    if (this.search?.chunk !== chunk) this.search = { chunk, ampersand: -1, dollar: -1 };
    const { search } = this;
    if (search.ampersand < from) search.ampersand = indexOrEnd(chunk.bytes, AMPERSAND, from);
    if (search.dollar < from) search.dollar = indexOrEnd(chunk.bytes, DOLLAR, from);
    return Math.min(search.ampersand, search.dollar);
  }

  private readHeader(chunk: t.Chunk, at: number): number {
    const byte = chunk.bytes[at];
    const longer = this.header + String.fromCharCode(byte);
    const inCount = this.header.length >= TRIGGER_LENGTH;
    const goesOn = inCount ? DIGITS[byte] >= 0 : this.options.triggers.some((trigger) => trigger.startsWith(longer));
    const isPadding = inCount && byte === t.SPACE && this.held.length < MOST_HELD;
    if (goesOn) {
      this.header = longer;
    } else if (!isPadding) {
      this.release();
      return at;
    }
    this.held.push(t.copyChunk(chunk, at, at + 1));
    if (this.header.length === HEADER_LENGTH) this.startBlock();
    return at + 1;
  }

  private startBlock(): void {
    const { observer } = this.options;
    observer?.block(Buffer.from(this.header), this.blockOffset);
    for (const item of this.held) if ('code' in item) observer?.ignored(item);
    this.remaining = parseInt(this.header.slice(TRIGGER_LENGTH), 16);
    this.header = '';
    this.held = [];
  }

  /** What looked like a header is text. Only its first byte is sure to be, since a trigger may begin at the next. */
  private release(): void {
    const [first, ...rest] = this.held;
    this.header = '';
    this.held = [];
    this.sink.text(first as t.Chunk, 0, 1);
    for (const item of rest) {
      if ('code' in item) this.command(item);
      else this.text(item, 0, 1);
    }
  }

  private readHex(chunk: t.Chunk, start: number, end: number): number {
    const bytes = Buffer.allocUnsafe(Math.min(this.remaining, (end - start + 1) >> 1));
    const offsets: number[] = [];
    let at = start;
    for (; at < end && this.remaining > 0; at++) {
      const byte = chunk.bytes[at];
      if (byte === t.SPACE) continue;
      if (DIGITS[byte] < 0) break;
      if (this.firstDigit) {
        bytes[offsets.length] = (DIGITS[this.firstDigit.byte] << 4) | DIGITS[byte];
        offsets.push(this.firstDigit.offset);
        this.firstDigit = undefined;
        this.remaining--;
      } else if (at + 1 < end && DIGITS[chunk.bytes[at + 1]] >= 0) {
        // The usual case: both digits together.
        bytes[offsets.length] = (DIGITS[byte] << 4) | DIGITS[chunk.bytes[at + 1]];
        offsets.push(t.offsetAt(chunk, at++));
        this.remaining--;
      } else {
        this.firstDigit = { byte, offset: t.offsetAt(chunk, at) };
      }
    }
    this.blockFramer.push({ bytes: bytes.subarray(0, offsets.length), offsets, fromBlock: true });
    if (at < end && this.remaining > 0) this.cutShort();
    return at;
  }

  private cutShort(): void {
    const message = msg('commands.blockCutShort', { missing: this.remaining });
    this.options.warn('block-cut-short', message, this.blockOffset, '');
    this.remaining = 0;
    this.blockFramer.flush();
    if (!this.firstDigit) return;
    this.sink.text(
      { bytes: Uint8Array.of(this.firstDigit.byte), offsets: this.firstDigit.offset, fromBlock: false },
      0,
      1,
    );
    this.firstDigit = undefined;
  }
}
