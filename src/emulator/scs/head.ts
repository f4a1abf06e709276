import { msg } from '../../messages';
import type { Warn } from '../../page/report';
import { AS_OWN_FILE, type Newline, type ReadSettings } from '../settings';
import { HEAD_BYTES, settleFromHead } from '../stream/head';
import type { Chunk, Command, TokenSink } from '../stream/tokens';
import {
  ATRN,
  BLANK,
  BLOCK_ASCII,
  GRID_LINES,
  isShiftedAfter,
  nextTrigger,
  NOT_IN_BLOCKS,
  SHIFT_COLUMNS,
  TRIGGER_LENGTH,
  TRN,
} from './codes';
import type { ScsSettings } from './format';
import { ScsFramer } from './framer';
import { type JapanesePage, likelierPage, readsAsKatakana } from './likelier-page';

/** What the head of an SCS job settles. */
export interface SettledScs {
  /** For the PAGES commands inside it. */
  newline: Newline;
  /** Undefined while the text is the same in both. */
  likelierPage?: JapanesePage;
  /** Whether its single bytes make more sense as katakana than as small letters. */
  isKatakana(): boolean;
  hasGridLines: boolean;
  /** It has double-byte text, or is written for a printer that takes it. */
  isJapanese: boolean;
}

export function isForPrinter({ code }: Command, { scsTrn }: ScsSettings): boolean {
  return code === ATRN || (code === TRN && scsTrn === 'printer');
}

/** Gives each run and control of a job's head to `sink`. */
export function frameHead(head: Uint8Array, sink: Omit<TokenSink, 'end'>, length = HEAD_BYTES): void {
  const framer = new ScsFramer(
    { text: (...run) => sink.text(...run), command: (command) => sink.command(command), end() {} },
    () => {},
  );
  framer.push({ bytes: head.subarray(0, length), offsets: 0, fromBlock: false });
  framer.end();
}

class Head {
  readonly transparent: Uint8Array[] = [];
  /** The single-byte text outside character-mode blocks, with a blank after each run. */
  readonly singles: number[] = [];
  hasGridLines = false;
  isJapanese = false;
  private isShifted = false;
  private inBlock = false;

  constructor(
    head: Uint8Array,
    private readonly settings: ScsSettings,
  ) {
    frameHead(head, this);
  }

  text({ bytes }: Chunk, start: number, end: number): void {
    if (this.isShifted) return;
    for (let at = start; at < end; at += TRIGGER_LENGTH) {
      for (const trigger = nextTrigger(bytes, at, end); at < trigger; at++) {
        this.inBlock &&= BLOCK_ASCII[bytes[at]] !== NOT_IN_BLOCKS;
        if (!this.inBlock) this.singles.push(bytes[at]);
      }
      if (at < end) this.inBlock = true;
    }
    this.singles.push(BLANK);
  }

  command(command: Command): void {
    this.isShifted = isShiftedAfter(command, this.isShifted);
    this.isJapanese ||= this.isShifted || command.code === SHIFT_COLUMNS;
    this.hasGridLines ||= command.code === GRID_LINES;
    if (isForPrinter(command, this.settings)) this.transparent.push(command.params);
  }
}

/** The bytes that the head of a job holds for the printer itself. */
export function transparencyOf(head: Uint8Array, settings: ScsSettings): { bytes: Uint8Array; hasOwnText: boolean } {
  const { transparent, singles, isJapanese } = new Head(head, settings);
  return { bytes: Buffer.concat(transparent), hasOwnText: isJapanese || singles.some((byte) => byte !== BLANK) };
}

/** Looks only at the first HEAD_BYTES, so that chunking cannot change the result. */
export function settleScsHead(head: Uint8Array, settings: ReadSettings, warn: Warn): SettledScs {
  const { transparent, singles, hasGridLines, isJapanese } = new Head(head, settings);
  const isNamed = settings.encoding.startsWith('ibm');
  if (!isNamed && settings.encoding !== 'auto') {
    warn('encoding', msg('scs.encodingIgnored', { encoding: settings.encoding }), 0);
  }
  const forPrinter: ReadSettings = { ...settings, ...AS_OWN_FILE, encoding: 'shift_jis', newline: settings.newline };
  let isKatakana: boolean | undefined;
  return {
    newline: settleFromHead(Buffer.concat(transparent), forPrinter, warn).newline,
    likelierPage: isNamed ? undefined : likelierPage(Uint8Array.from(singles)),
    isKatakana: () => (isKatakana ??= readsAsKatakana(Uint8Array.from(singles))),
    hasGridLines,
    isJapanese,
  };
}
