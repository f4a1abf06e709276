import { msg } from '../../messages';
import type { Warn } from '../../page/report';
import { FIRST_GRAPHIC } from '../encodings/ebcdic';
import * as t from '../stream/tokens';
import { TO_COLUMN, TRIGGER_LENGTH, triggerAt } from './codes';

const LONG_CONTROL = 0x2b;
const ATTRIBUTE = 0x28;
const POSITION = 0x34;
const WITH_ONE_BYTE = [0x04, 0x08];
const WITH_COUNT = [0x03, 0x35];
/** In these classes the byte after the count says which control it is. */
const CLASSES_WITH_FUNCTION = [0xd1, 0xd2, 0xd3, 0xd4, 0xfd];
const LONGEST_RUN = 4096;

/** The controls of one byte, which are most of a job's. */
const LONE_CONTROLS = Array.from({ length: FIRST_GRAPHIC }, (_, byte) =>
  [LONG_CONTROL, ATTRIBUTE, POSITION, ...WITH_ONE_BYTE, ...WITH_COUNT].includes(byte) ? undefined : Uint8Array.of(byte),
);
const NO_PARAMS = new Uint8Array(0);
/** A line may hold a move for every field, so the bytes of each are made only once. */
const MOVES_TO_COLUMN = Array.from({ length: 256 }, (_, column) => ({
  params: Uint8Array.of(column),
  bytes: Uint8Array.of(POSITION, TO_COLUMN & 0xff, column),
}));

/** The length of the longer control at `at`, or the least that it can be when its count is not there yet. */
function measure(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first === POSITION || first === ATTRIBUTE) return 3;
  if (first === LONG_CONTROL) return 2 + Math.max(1, bytes[at + 2] ?? 0);
  return WITH_COUNT.includes(first) ? 2 + (bytes[at + 1] ?? 0) : 2;
}

function commandOf(bytes: Uint8Array, offset: number): t.Command {
  const first = bytes[0];
  let code = first;
  let paramsAt = WITH_COUNT.includes(first) ? 2 : 1;
  if (first === POSITION || first === ATTRIBUTE || first === LONG_CONTROL) {
    code = t.word(bytes, 0);
    paramsAt = first === LONG_CONTROL ? 3 : 2;
  }
  if (first === LONG_CONTROL && bytes.length > paramsAt && CLASSES_WITH_FUNCTION.includes(bytes[1])) {
    code = (code << 8) | bytes[paramsAt++];
  }
  return { code: t.scs(code), params: bytes.subarray(paramsAt), bytes, offset };
}

/** A run that is too long is cut at a place that its own bytes decide, and never inside a trigger. */
function cutOfLongRun(bytes: Uint8Array, start: number): number {
  const cut = start + LONGEST_RUN;
  for (let at = cut - TRIGGER_LENGTH + 1; at < cut; at++) if (triggerAt(bytes, at)) return at + TRIGGER_LENGTH;
  return cut;
}

/** Cuts SCS into controls and whole runs of text, in the same places however the input is split. */
export class ScsFramer implements t.ByteSink {
  private held?: t.Chunk;

  constructor(
    private readonly sink: t.TokenSink,
    private readonly warn: Warn,
  ) {}

  push(chunk: t.Chunk): void {
    this.scan(this.held ? t.joinChunks([this.held, chunk]) : chunk, false);
  }

  end(): void {
    if (this.held) this.scan(this.held, true);
    if (this.held) {
      const message = msg('scs.cutOff', { bytes: t.hexBytes(this.held.bytes, 5) });
      this.warn('cut-off', message, t.offsetAt(this.held, 0), 'control');
    }
    this.sink.end();
  }

  private scan(chunk: t.Chunk, isLast: boolean): void {
    const { bytes } = chunk;
    let at = 0;
    while (at < bytes.length) {
      const end = bytes[at] < FIRST_GRAPHIC ? this.control(chunk, at) : this.run(chunk, at, isLast);
      if (end === at) break;
      at = end;
    }
    this.held = at < bytes.length ? t.copyChunk(chunk, at) : undefined;
  }

  // Each of these passes on one token and gives its end, or gives `at` itself to wait for more bytes.

  private control(chunk: t.Chunk, at: number): number {
    const { bytes } = chunk;
    const offset = t.offsetAt(chunk, at);
    const lone = LONE_CONTROLS[bytes[at]];
    if (lone) {
      this.sink.command({ code: t.scs(bytes[at]), params: NO_PARAMS, bytes: lone, offset });
      return at + 1;
    }
    const end = at + measure(bytes, at);
    if (end > bytes.length) return at;
    if (bytes[at] === POSITION && t.scs(t.word(bytes, at)) === TO_COLUMN) {
      const move = MOVES_TO_COLUMN[bytes[at + 2]];
      this.sink.command({ code: TO_COLUMN, params: move.params, bytes: move.bytes, offset });
    } else {
      this.sink.command(commandOf(bytes.subarray(at, end), offset));
    }
    return end;
  }

  private run(chunk: t.Chunk, at: number, isLast: boolean): number {
    const { bytes } = chunk;
    const tooFar = at + LONGEST_RUN + TRIGGER_LENGTH;
    const limit = Math.min(bytes.length, tooFar);
    let end = at + 1;
    while (end < limit && bytes[end] >= FIRST_GRAPHIC) end++;
    if (end === tooFar) end = cutOfLongRun(bytes, at);
    else if (end === bytes.length && !isLast) return at;
    this.sink.text(chunk, at, end);
    return end;
  }
}
