import { clauses, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Warn } from '../../page/report';
import { byteOrderMark, guessUtf8, suggestEncoding } from '../encodings/detect';
import type { Newline, ReadSettings, TextEncoding } from '../settings';
import { type HeadToken, MOVES_DOWN, readLineEnds } from './line-ends';
import { checkRecordSettings, recordFlag, suggestRecords } from './records';
import { tokenizer } from './tokenizer';
import { LF } from './tokens';
import * as t from './tokens';

const LINE_BREAKS = [t.CR, t.FF, ...MOVES_DOWN];
const LONGEST_LINE = 408;

/** Keeps the start of a job, for a look at its encoding and at how its lines end. */
class HeadLines implements t.TokenSink {
  readonly tokens: HeadToken[] = [];
  /** The text outside blocks, a line to an entry, with its offset. */
  readonly lines: t.Chunk[] = [];
  private pieces: t.Chunk[] = [];
  private readonly seen = new Set<number>();

  text(chunk: t.Chunk, start: number, end: number): void {
    const { fromBlock } = chunk;
    const piece = {
      bytes: Buffer.from(chunk.bytes.subarray(start, end)),
      offsets: t.offsetAt(chunk, start),
      fromBlock,
    };
    this.tokens.push(piece);
    if (!fromBlock) this.pieces.push(piece);
  }

  command({ code, offset, fromBlock }: t.Command): void {
    this.tokens.push({ code, offset, fromBlock });
    this.seen.add(code);
    if (LINE_BREAKS.includes(code)) this.endLine();
  }

  end(): void {
    this.endLine();
  }

  /** Names the settings for a mainframe listing, when the job looks like one and they are not set. */
  suggestListing({ asa, machineControl, recordLength }: ReadSettings, warn: Warn): void {
    const { lines } = this;
    const isUnbroken = lines.length === 1 && !LINE_BREAKS.some((code) => this.seen.has(code));
    if (recordLength === 0 && isUnbroken && lines[0].bytes.length >= 160) {
      const message = msg('text.noLineEnds');
      const isPadded = Buffer.from(lines[0].bytes).includes('   ');
      if (lines[0].bytes.length > LONGEST_LINE || isPadded) warn('line-ends', message, 0);
    }
    if (asa || machineControl || lines.length < 3 || this.seen.has(t.FF)) return;
    const starts = lines.map(({ bytes }) => String.fromCharCode(bytes[0])).join('');
    const skips = starts.replace(/[^2-9A-C]/g, '').length;
    const areControls = /^1[ 0-9A-C+-]*$/.test(starts) && /[ 0]/.test(starts) && skips * 4 <= starts.length - 1;
    const numbered = /[\d.,)]/.test(String.fromCharCode(lines[0].bytes[1] ?? t.SPACE));
    if (areControls && !numbered) warn('line-ends', msg('text.looksLikeAsa'), 0);
  }

  private endLine(): void {
    const pieces = this.pieces.splice(0);
    if (pieces.length === 0) return;
    const bytes = pieces.length === 1 ? pieces[0].bytes : Buffer.concat(pieces.map((piece) => piece.bytes));
    this.lines.push({ bytes, offsets: pieces[0].offsets, fromBlock: false });
  }
}

/** How much of a job is looked at before any of it prints. */
export const HEAD_BYTES = 64 * 1024;

export interface Settled {
  /** Undefined when the head holds only ASCII. */
  encoding?: TextEncoding;
  newline: Newline;
  /** The settings to read the job with. */
  reading: ReadSettings;
  /** The head's text and commands. */
  tokens: HeadToken[];
}

function readLines(head: Uint8Array, settings: ReadSettings, encoding?: TextEncoding): HeadLines {
  const lines = new HeadLines();
  const input = tokenizer(lines, settings, encoding, () => {});
  input.push({ bytes: head, offsets: 0, fromBlock: false });
  input.end();
  return lines;
}

/** Length words and machine control are not text, and would hide what the text's encoding is. */
function withoutFraming(head: Uint8Array, { lines }: HeadLines, { records, machineControl }: ReadSettings): Uint8Array {
  return records === 'rdw' || machineControl ? Buffer.concat(lines.map(({ bytes }) => bytes)) : head;
}

/** The encoding that the settings or a byte-order mark give. A mark settles which UTF-16 is meant. */
function statedEncoding(head: Uint8Array, { encoding: named }: ReadSettings, warn: Warn): TextEncoding | undefined {
  const marked = byteOrderMark(head);
  if (named === 'auto') return marked;
  if (!marked || marked === named) return named;
  if (named.startsWith('utf-16') && marked.startsWith('utf-16')) return marked;
  if (named === 'shift_jis' || named === 'utf-8') {
    warn(
      'encoding',
      clauses(msg('text.byteOrderMark', { encoding: marked }), msg('text.tryEncoding', { encoding: 'auto' })),
      0,
    );
  }
  return named;
}

/** Settles what `auto` means for a job, from its first HEAD_BYTES alone, so that chunking cannot change it. */
export function settleFromHead(start: Uint8Array, settings: ReadSettings, warn: Warn): Settled {
  const head = start.subarray(0, HEAD_BYTES);
  let encoding = statedEncoding(head, settings, warn);
  checkRecordSettings(settings);
  const flag = recordFlag(settings);
  if (flag && encoding?.startsWith('utf-16')) throw new PagesprintError('input', msg('text.utf16Records', { flag }));
  suggestRecords(head, settings, encoding, warn);
  let lines = readLines(head, settings, encoding);
  if (!encoding) {
    const text = Buffer.concat(lines.lines.flatMap(({ bytes }) => [bytes, Uint8Array.of(LF)])).subarray(0, -1);
    const offset = lines.lines.find(({ bytes }) => bytes.some((byte) => byte >= 0x80))?.offsets as number;
    encoding = guessUtf8(text, (message) => warn('encoding', message, offset));
    if (encoding === 'utf-8') lines = readLines(head, settings, encoding);
    else suggestEncoding(withoutFraming(head, lines, settings), text, (message) => warn('encoding', message, 0));
  }
  lines.suggestListing(settings, warn);
  const { tokens } = lines;
  if (settings.newline !== 'auto') return { encoding, newline: settings.newline, reading: settings, tokens };
  const { newline, loneLineEnd } = readLineEnds(tokens, warn);
  return { encoding, newline, reading: { ...settings, loneLineEnd }, tokens };
}
