import { msg } from '../../messages';
import type { Warn } from '../../page/report';
import * as t from './tokens';

/** Original bytes, and where their re-saved form ends. */
interface Restored {
  bytes: Uint8Array;
  end: number;
}

export interface FramerOptions {
  warn: Warn;
  /** The bytes in an image column, which earlier commands may have changed. */
  columnBytes(): number;
  /** Whether a command never has many parameters, so that a huge count must be damage. */
  isShort(code: number): boolean;
  /** A host may send PCL for another printer. That of a font would pass for ESC ( and text, and so give no warning. */
  skipsPcl?: 'any' | 'fonts';
  /** The length of an ESC command, where a site's rule gives it. */
  taughtLength?(bytes: Uint8Array, at: number): number | undefined;
  /**
   * For a job that was re-saved in another encoding, commands and all: the first `count` original bytes from `at`
   * and where they end; or how many more bytes are needed to tell; or undefined when these bytes were not re-saved.
   */
  restore?(bytes: Uint8Array, at: number, count: number): Restored | number | undefined;
}

const PJL_EXIT_BYTES = Buffer.from('\x1b%-12345X');
const PJL_PREFIX = Buffer.from('@PJL');
const LONGEST_PJL_LINE = 4096;
const PAGE_LENGTH = 0x46;
// What may follow ESC %.
const COLUMN_IMAGES = [0x31, 0x32];
const WITH_WORD = [0x33, 0x34, 0x35, 0x36, 0x38, 0x39];
// A count whose first byte is HT, a line end or a character is more likely text than a length.
const LOWEST_TEXT_COUNT = 0x0900;

// PAGES has ESC ( and ESC ) too, but no font or symbol set follows those.
const PCL = /^\x1b(?:(?:[&*][a-z]|[()]s)(?:[-+]?[\d.]*[a-z])*[-+]?[\d.]*[@-Z]|[()]\d+[@-Z]|E)/;
const START_OF_PCL = /^\x1b(?:(?:[&*]|[()]s)[-+\d.a-z]*|[()]\d*)$/;
const LONGEST_PCL = 64;
// ESC ( s and ESC ) s
const [FONT_STARTS, FONT_GROUP] = [[0x28, 0x29], 0x73];

/** Whether the bytes at `at` agree with `prefix` as far as they go. */
function mayBe(prefix: Uint8Array, bytes: Uint8Array, at: number): boolean {
  return prefix.every((byte, i) => at + i >= bytes.length || bytes[at + i] === byte);
}

/** Where the next control byte is, or the end. Most of a job passes through here, so it tests four bytes at a time. */
function endOfText(view: DataView, start: number, length: number): number {
  let at = start;
  for (; at + 4 <= length; at += 4) {
    const four = view.getInt32(at, true);
    // Subtracting 20 from each byte sets a top bit that was clear only if one of them is below 20.
    if ((four - 0x20202020) & ~four & 0x80808080) break;
  }
  while (at < length && view.getUint8(at) >= t.SPACE) at++;
  return at;
}

/** Cuts bytes into text and whole commands, in the same places however the input is split. */
export class Framer implements t.ByteSink {
  private held: t.Chunk[] = [];
  private missing = 0;
  private inPjl = false;

  constructor(
    private readonly sink: t.TokenSink,
    private readonly options: FramerOptions,
  ) {}

  push(chunk: t.Chunk): void {
    if (chunk.bytes.length < this.missing) {
      this.held.push(t.copyChunk(chunk));
      this.missing -= chunk.bytes.length;
    } else {
      this.scan(this.held.length > 0 ? t.joinChunks([...this.held, chunk]) : chunk, false);
    }
  }

  /** Reports and drops a command that is not complete. */
  flush(): void {
    if (this.held.length > 0) this.scan(t.joinChunks(this.held), true);
  }

  end(): void {
    this.flush();
    this.sink.end();
  }

  private scan(chunk: t.Chunk, last: boolean): void {
    const { bytes } = chunk;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.held = [];
    this.missing = 0;
    for (let at = 0; at < bytes.length;) {
      let end = this.inPjl ? this.pjl(chunk, at, last) : at;
      if (end === at) end = bytes[at] === t.ESC ? this.escape(chunk, at, last) : this.plain(chunk, view, at);
      if (end > bytes.length) {
        if (last) return this.reportCutOff(chunk, at, end);
        this.held = [t.copyChunk(chunk, at)];
        this.missing = end - bytes.length;
      }
      at = end;
    }
  }

  // Each of these passes on one token and gives its end. An end past the chunk's asks for more bytes.

  private plain(chunk: t.Chunk, view: DataView, at: number): number {
    const { bytes } = chunk;
    let end = at + 1;
    if (bytes[at] < t.SPACE) {
      this.sink.command(t.control(bytes[at], t.offsetAt(chunk, at), chunk.fromBlock));
    } else {
      end = endOfText(view, end, bytes.length);
      this.sink.text(chunk, at, end);
    }
    return end;
  }

  private escape(chunk: t.Chunk, at: number, last: boolean): number {
    const afterPcl = this.options.skipsPcl ? this.pcl(chunk, at, last) : at;
    if (afterPcl > at) return afterPcl;
    const restored = this.restored(chunk.bytes, at);
    if (typeof restored === 'number' && !last) return chunk.bytes.length + restored;
    const found = typeof restored === 'object' ? restored : undefined;
    const end = found?.end ?? at + this.measure(chunk.bytes, at);
    if (end <= chunk.bytes.length) this.pass(found?.bytes ?? chunk.bytes.subarray(at, end), t.offsetAt(chunk, at));
    return end;
  }

  /** Gives `at` itself for a sequence that is not PCL, or that a site's rule reads. */
  private pcl(chunk: t.Chunk, at: number, last: boolean): number {
    const { bytes } = chunk;
    const mayBeFont = FONT_STARTS.includes(bytes[at + 1]) && (bytes[at + 2] ?? FONT_GROUP) === FONT_GROUP;
    const isWanted = this.options.skipsPcl === 'any' ? bytes[at + 1] !== t.TILDE : mayBeFont;
    if (!isWanted || this.options.taughtLength?.(bytes, at) !== undefined) return at;
    const text = String.fromCharCode(...bytes.subarray(at, at + LONGEST_PCL));
    const [sequence] = PCL.exec(text) ?? [];
    if (!sequence) return !last && text.length < LONGEST_PCL && START_OF_PCL.test(text) ? bytes.length + 1 : at;
    const message = msg('scs.pclSkipped', { sequence: sequence.replace('\x1b', 'ESC ') });
    this.options.warn('other-language', message, t.offsetAt(chunk, at), 'PCL');
    return at + sequence.length;
  }

  private restored(bytes: Uint8Array, at: number): Restored | number | undefined {
    for (let count = 2; ;) {
      const found = this.options.restore?.(bytes, at, count);
      if (typeof found !== 'object') return found;
      count = this.measure(found.bytes, 0);
      if (count <= found.bytes.length) return count === found.bytes.length ? found : undefined;
    }
  }

  /** The length of the sequence at `at`, or the least that it can be when its start is not all there. */
  private measure(bytes: Uint8Array, at: number): number {
    const available = bytes.length - at;
    const kind = bytes[at + 1];
    const letter = bytes[at + 2];
    if (kind === t.TILDE) {
      if (available < 5) return 5;
      const count = t.word(bytes, at + 3);
      const isImplausible = count >= LOWEST_TEXT_COUNT && this.options.isShort(t.esx(letter));
      return isImplausible ? 3 : 5 + count;
    }
    if (kind === t.ESC) return 1;
    const taught = this.options.taughtLength?.(bytes, at);
    if (taught !== undefined) return taught;
    if (kind === PAGE_LENGTH) return 4;
    if (kind !== t.PERCENT) return 2;
    if (COLUMN_IMAGES.includes(letter)) {
      return available < 5 ? 5 : 5 + t.word(bytes, at + 3) * this.options.columnBytes();
    }
    if (available > 2 && mayBe(PJL_EXIT_BYTES, bytes, at)) return Math.min(available + 1, PJL_EXIT_BYTES.length);
    return WITH_WORD.includes(letter) ? 5 : 3;
  }

  private pass(bytes: Uint8Array, offset: number): void {
    const codeLength = Math.min(bytes.length, bytes[1] === t.TILDE || bytes[1] === t.PERCENT ? 3 : 2);
    let code = 0;
    for (let i = 0; i < codeLength; i++) code = (code << 8) | bytes[i];
    if (t.isEsx(code) && bytes.length === 3) {
      const message = msg('commands.implausibleLength', { command: t.codeName(code) });
      return this.options.warn('implausible-length', message, offset);
    }
    this.inPjl = code === t.PJL_EXIT && bytes.length === PJL_EXIT_BYTES.length;
    this.sink.command({ code, params: bytes.subarray(t.isEsx(code) ? 5 : codeLength), bytes, offset });
  }

  /** Gives `at` itself when PJL is over. Blank lines and stray NULs before a PJL line belong to it. */
  private pjl(chunk: t.Chunk, at: number, last: boolean): number {
    const { bytes } = chunk;
    const limit = at + LONGEST_PJL_LINE;
    let start = at;
    while (start < limit && [t.NUL, t.CR, t.LF].includes(bytes[start])) start++;
    const more = bytes.length + 1;
    this.inPjl = start < limit && mayBe(PJL_PREFIX, bytes, start) && !(last && start === bytes.length);
    if (!this.inPjl) return at;
    let end = start;
    while (end < limit && end < bytes.length && ![t.CR, t.LF, t.ESC].includes(bytes[end])) end++;
    if (end >= bytes.length) return more;
    if (bytes[end] === t.CR && ++end === bytes.length && !last) return more;
    if (bytes[end] === t.LF) end++;
    const line = bytes.subarray(start, end);
    this.inPjl = !/ENTER\s+LANGUAGE\s*=/i.test(Buffer.from(line).toString('latin1'));
    const offset = t.offsetAt(chunk, start);
    this.sink.command({ code: t.PJL_LINE, params: line, bytes: bytes.subarray(at, end), offset });
    return end;
  }

  private reportCutOff(chunk: t.Chunk, at: number, end: number): void {
    const rest = chunk.bytes.subarray(at);
    const message = msg('commands.cutOff', { bytes: t.hexBytes(rest, 5), length: end - at, present: rest.length });
    this.options.warn('cut-off', message, t.offsetAt(chunk, at), 'command');
  }
}
