import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { guessUtf8 } from './encodings/detect';
import { isLead, shiftJisCode } from './encodings/shift-jis';
import { TextDecoder } from './encodings/text-decoder';
import { canonical } from './encodings/unicode';
import type { Warn } from '../page/report';
import type { ReadSettings, TextEncoding } from './settings';
import { settleFromHead } from './stream/head';
import { checkRecordSettings } from './stream/records';
import { tokenizer } from './stream/tokenizer';
import * as t from './stream/tokens';

const LONGEST_BLOCK = 0xffff;
const LONGEST_TEXT = 4096;
// Short enough for a host's 80-byte records, with room for sequence numbers.
const LINE_LENGTH = 72;

type Token = t.Chunk | t.Command;

function readTokens(
  bytes: Uint8Array,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
): Token[] {
  const tokens: Token[] = [];
  const sink: t.TokenSink = {
    text: (chunk, start, end) => tokens.push(t.copyChunk(chunk, start, end)),
    command: (command) => tokens.push(t.copyCommand(command)),
    end: () => {},
  };
  const input = tokenizer(sink, settings, encoding, warn);
  input.push({ bytes, offsets: 0, fromBlock: false });
  input.end();
  return tokens;
}

/** Blocks hold Shift_JIS, whatever the job was saved as. */
function toShiftJis(chunk: t.Chunk, encoding: TextEncoding, warn: Warn): Uint8Array {
  const bytes: number[] = [];
  const text = (characters: string, offset: number): void => {
    for (const character of characters) {
      const code = shiftJisCode(canonical(character.codePointAt(0) as number));
      if (!code) throw new PagesprintError('input', msg('jobs.notInShiftJis', { character, offset }));
      bytes.push(...(code > 0xff ? [code >> 8, code & 0xff] : [code]));
    }
  };
  const decoder = new TextDecoder({ text, command() {}, end() {} }, encoding, {
    jisOrder: '1990',
    warn,
    checkGlyph() {},
  });
  decoder.text(chunk, 0, chunk.bytes.length);
  decoder.end();
  return Uint8Array.from(bytes);
}

function* splitText(text: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (end < text.length && end - start < LONGEST_TEXT) end += isLead(text[end]) ? 2 : 1;
    yield text.subarray(start, end);
  }
}

/** Only an image can be made into two commands that mean the same as the one. */
function splitCommand({ code, bytes, offset }: t.Command): Uint8Array[] {
  if (bytes.length <= LONGEST_BLOCK) return [bytes];
  if (code !== t.esx(0x89)) {
    const problem = msg('jobs.overBlock', { command: t.codeName(code), offset, length: bytes.length });
    throw new PagesprintError('input', problem);
  }
  const halves = [bytes.subarray(5, 0x8000), bytes.subarray(0x8000)];
  return halves.map((half) =>
    Buffer.concat([bytes.subarray(0, 3), Uint8Array.of(half.length >> 8, half.length), half]),
  );
}

function* pack(pieces: Uint8Array[]): Generator<Buffer> {
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    for (let size = 0; end < pieces.length && size + pieces[end].length <= LONGEST_BLOCK;) size += pieces[end++].length;
    yield Buffer.concat(pieces.slice(start, end));
  }
}

/** A line end is ignored only inside a block, so lines break only between two bytes of one, and the last has no end. */
function layOut(blocks: Iterable<Buffer>, trigger: string): string {
  const lines: string[] = [];
  let line = '';
  let unbreakable = '';
  const place = (): void => {
    if (line.length + unbreakable.length > LINE_LENGTH) {
      lines.push(line);
      line = '';
    }
    line += unbreakable;
    unbreakable = '';
  };
  for (const block of blocks) {
    unbreakable += trigger + t.hexByte(block.length).padStart(4, '0');
    block.forEach((byte, i) => {
      if (i > 0) place();
      unbreakable += t.hexByte(byte);
    });
  }
  place();
  return [...lines, line].join('\r\n');
}

/** A job as character-mode text, with no command split over two blocks. */
export function wrapJob(bytes: Uint8Array, settings: ReadSettings, warn: Warn): string {
  checkRecordSettings(settings);
  const { encoding: settled, reading } = settleFromHead(bytes, settings, warn);
  const tokens = readTokens(bytes, reading, settled, warn);
  const isOutside = (token: Token): token is t.Chunk => !('code' in token) && !token.fromBlock;
  const encoding = settled ?? guessUtf8(Buffer.concat(tokens.filter(isOutside).map((chunk) => chunk.bytes)), () => {});
  const pieces = tokens.flatMap((token) => {
    if ('code' in token) return splitCommand(token);
    const isUnicode = encoding && encoding !== 'shift_jis' && !token.fromBlock;
    return [...splitText(isUnicode ? toShiftJis(token, encoding, warn) : token.bytes)];
  });
  if (pieces.length === 0) throw new PagesprintError('empty', msg('jobs.emptyInput'));
  return layOut(pack(pieces), settings.charMode === '$?!#' ? '$?!#' : '&$%$');
}
