import { msg } from '../../messages';
import type { Context } from '../printer/context';
import type { CharMode } from '../stream/char-mode';
import * as t from '../stream/tokens';
import {
  BLANK,
  BLOCK_ASCII,
  CARRIAGE_RETURN,
  COLUMNS_RIGHT,
  FORM_FEED,
  NEW_LINE,
  nextTrigger,
  TO_COLUMN,
  TRIGGER_LENGTH,
  triggerAt,
} from './codes';
import type { GatheredText } from './gathered-text';
import type { HostDecoder } from './host-decoder';

const BLANKS = new Uint8Array(255).fill(BLANK);
const RECORD_SEPARATOR = t.scs(0x1e);
const RETURNS = [NEW_LINE, CARRIAGE_RETURN, FORM_FEED, RECORD_SEPARATOR];

/** Shows the host's text and controls to the character-mode stage, as a PC would, but only while it needs them. */
export class HostBlocks {
  /** The column in the host's own line, in which blocks take room. */
  column = 1;
  /** The text that the character-mode stage is reading: in ASCII, as far as blocks need it, and as it came. */
  private shown?: { ascii: t.Chunk; original: Uint8Array };

  constructor(
    private readonly charMode: CharMode,
    private readonly decoder: HostDecoder,
    private readonly gathered: GatheredText,
    private readonly context: Context,
  ) {}

  singles(bytes: Uint8Array, start: number, end: number, base: number): void {
    const { charMode: wanted } = this.context.settings;
    let from = start;
    for (let at = nextTrigger(bytes, start, end); at < end; at = nextTrigger(bytes, at + 1, end)) {
      const trigger = triggerAt(bytes, at) as string;
      if (at < from || (wanted !== 'auto' && wanted !== trigger)) continue;
      this.between(bytes, from, at, base);
      this.gathered.flush();
      this.charMode.text({ bytes: Buffer.from(trigger), offsets: base + at, fromBlock: false }, 0, TRIGGER_LENGTH);
      from = at + TRIGGER_LENGTH;
    }
    this.between(bytes, from, end, base);
  }

  /** Whether text that the character-mode stage passed on is the host's own. If so, it is printed. */
  takeBack(chunk: t.Chunk, start: number, end: number): boolean {
    if (chunk !== this.shown?.ascii) return false;
    this.decoder.singles(this.shown.original, start, end, t.offsetAt(chunk, 0));
    return true;
  }

  command(command: t.Command): void {
    const { code, params, offset } = command;
    if (RETURNS.includes(code)) this.column = 1;
    if (code !== TO_COLUMN && code !== COLUMNS_RIGHT) return this.charMode.command(command);
    const columns = code === TO_COLUMN ? params[0] - this.column : params[0];
    this.column += columns;
    this.charMode.command(command);
    if (!this.charMode.isIgnoring || !this.charMode.isIdle || columns <= 0) return;
    // IBM i sends a move in place of the program's blanks, which are all that ignore mode leaves it for placing text.
    this.context.offset = offset;
    this.context.assume(t.codeName(code), 'Move along the line', msg('scs.assumesBlanks'));
    this.decoder.singles(BLANKS, 0, columns, offset);
  }

  private between(bytes: Uint8Array, start: number, end: number, base: number): void {
    if (start === end) return;
    if (this.charMode.isIdle) return this.decoder.singles(bytes, start, end, base);
    const original = bytes.subarray(start, end);
    const ascii = {
      bytes: Uint8Array.from(original, (byte) => BLOCK_ASCII[byte]),
      offsets: base + start,
      fromBlock: false,
    };
    this.shown = { ascii, original };
    this.charMode.text(ascii, 0, original.length);
  }
}
