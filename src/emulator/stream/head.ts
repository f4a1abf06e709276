import { clauses, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Warn } from '../../page/report';
import { byteOrderMark, guessUtf8, suggestEncoding } from '../encodings/detect';
import { carriageOf, type Newline, type ReadSettings, type TextEncoding } from '../settings';
import { type HeadToken, MOVES_DOWN, readLineEnds } from './line-ends';
import { type Growth, growthOf, isPlain, LONGEST_LINE } from './listing';
import { recordFlag, suggestRecords } from './records';
import { guessControl } from './records/guess-control';
import { tokenizer } from './tokenizer';
import { LF } from './tokens';
import * as t from './tokens';

const LINE_BREAKS = [t.CR, t.FF, ...MOVES_DOWN];

/** Keeps the start of a job, for a look at its encoding and at how its lines end. */
class HeadLines implements t.TokenSink {
  readonly tokens: HeadToken[] = [];
  /** The text outside blocks, a line to an entry, with its offset. */
  readonly lines: t.Chunk[] = [];
  skipsToTop = false;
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

  /** Names the setting for fixed-length records, when the job looks like them and it is not set. */
  suggestRecordLength({ recordLength }: ReadSettings, warn: Warn): void {
    const { lines } = this;
    const isUnbroken = lines.length === 1 && !LINE_BREAKS.some((code) => this.seen.has(code));
    if (recordLength > 0 || !isUnbroken || lines[0].bytes.length < 160) return;
    const isPadded = Buffer.from(lines[0].bytes).includes('   ');
    if (lines[0].bytes.length > LONGEST_LINE || isPadded) warn('line-ends', msg('text.noLineEnds'), 0);
  }

  /** The carriage control that the lines surely begin with. One that they may begin with gets a warning. */
  findControl(
    { channels }: ReadSettings,
    encoding: TextEncoding | undefined,
    warn: Warn,
  ): 'asa' | 'prtctl' | undefined {
    const isUtf8 = encoding && encoding !== 'shift_jis';
    const texts = this.lines.map(({ bytes }) => Buffer.from(bytes).toString(isUtf8 ? 'utf8' : 'latin1'));
    const guess = guessControl(texts, channels !== '');
    if (!guess) return undefined;
    // A job that feeds its own pages, or commands its printer, has less need of it. A sender may add FF at either end.
    const [first, last] = [this.lines[0], this.lines.at(-1)].map((line) => line?.offsets as number);
    const feedsPages = this.tokens.some(
      (token) => 'code' in token && token.code === t.FF && token.offset > first && token.offset < last,
    );
    const hasOwnControl = feedsPages || !isPlain(this.tokens);
    if (guess.isSure && !hasOwnControl) return guess.kind;
    if (guess.isSure || !feedsPages) {
      warn('line-ends', msg(guess.kind === 'asa' ? 'text.looksLikeAsa' : 'text.looksLikePrtctl'), 0);
    }
    return undefined;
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
  /** Set where `--carriage auto` has found control. */
  foundControl?: 'asa' | 'prtctl';
  /** Set for a plain listing. */
  growth?: Growth;
}

function readLines(head: Uint8Array, settings: ReadSettings, encoding?: TextEncoding): HeadLines {
  const lines = new HeadLines();
  const input = tokenizer(lines, settings, encoding, () => {}, { onPageSkip: () => (lines.skipsToTop = true) });
  input.push({ bytes: head, offsets: 0, fromBlock: false });
  input.end();
  return lines;
}

/** Length words and machine control are not text, and would hide what the text's encoding is. */
function withoutFraming(head: Uint8Array, { lines }: HeadLines, settings: ReadSettings): Uint8Array {
  return settings.records === 'rdw' || carriageOf(settings) === 'machine'
    ? Buffer.concat(lines.map(({ bytes }) => bytes))
    : head;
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
  lines.suggestRecordLength(settings, warn);
  const foundControl = carriageOf(settings) === 'auto' ? lines.findControl(settings, encoding, warn) : undefined;
  const reading = { ...settings, carriage: foundControl ?? settings.carriage };
  if (foundControl) lines = readLines(head, reading, encoding);
  const { tokens, skipsToTop } = lines;
  const { newline, loneLineEnd } =
    settings.newline === 'auto' ? readLineEnds(tokens, warn) : { newline: settings.newline };
  const growth = growthOf(tokens, skipsToTop, settings.channels !== '');
  return { encoding, newline, reading: { ...reading, loneLineEnd }, tokens, foundControl, growth };
}
