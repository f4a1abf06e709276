import { clauses, msg } from '../../messages';
import { byteOrderMark, guessUtf8, suggestEncoding } from '../encodings/detect';
import { PagesprintError } from '../../page/problems';
import type { Warn } from '../../page/report';
import type { Newline, ReadSettings, TextEncoding } from '../settings';
import { HeadLines } from './head-lines';
import { type HeadToken, readLineEnds } from './line-ends';
import { checkRecordSettings, recordFlag, suggestRecords } from './records';
import { tokenizer } from './tokenizer';
import { LF } from './tokens';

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
  if (flag && encoding?.startsWith('utf-16')) {
    throw new PagesprintError('input', msg('text.utf16Records', { flag }));
  }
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
