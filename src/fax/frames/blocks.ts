// A block, or partial page, is up to 256 numbered frames. Those that the receiver did not get are sent again after it.
import { type Message, msg } from '../../messages';
import { dataOf, type Frame, holdsData, KIND, kindOf, numberOf } from './hdlc';

export const FRAMES_A_BLOCK = 256;

export interface Block {
  offset: number;
  /** The good frames by number. A lost one leaves a hole, at the end too where that is known. */
  frames: (Frame | undefined)[];
  /** The numbers that frames with a bad FCS gave. */
  damaged: Set<number>;
  /** Its end was marked, so no frames are missing after the last. */
  isClosed: boolean;
}

/** Longer than a spoilt mark for the end of a block. */
const LEAST_DATA_FRAME = 8;

function addDamaged(burst: Block, frame: Frame): void {
  const next = burst.frames.length;
  const saysItIsNext = holdsData(frame) && numberOf(frame) === next;
  const followsGoodFrame = burst.frames.at(-1) !== undefined && frame.bytes.length >= LEAST_DATA_FRAME;
  if (holdsData(frame)) burst.damaged.add(numberOf(frame));
  if (next < FRAMES_A_BLOCK && (saysItIsNext || followsGoodFrame)) burst.frames.push(undefined);
}

/** Runs of frames whose numbers rise: the first sending of a block, or a later one. */
function* burstsOf(frames: Iterable<Frame>): Generator<Block> {
  let burst: Block | undefined;
  for (const frame of frames) {
    const isData = frame.isGood && holdsData(frame);
    const closes = frame.isGood && kindOf(frame) === KIND.endOfBlock;
    const goesBack = isData && burst?.frames.slice(numberOf(frame)).some(Boolean);
    if (burst && (closes || goesBack)) {
      burst.isClosed = closes;
      yield burst;
      burst = undefined;
    }
    if (frame.isGood && !isData) continue;
    burst ??= { offset: frame.offset, frames: [], damaged: new Set(), isClosed: false };
    if (isData) burst.frames[numberOf(frame)] = frame;
    else addDamaged(burst, frame);
  }
  if (burst) yield burst;
}

function isSentAgain(burst: Block, block: Block): boolean {
  const sent = burst.frames.filter((frame) => frame !== undefined);
  const had = block.frames.filter((frame) => frame !== undefined);
  if (sent.length === 0) return !burst.damaged.has(0) || !block.frames[0];
  const repeats = sent.filter((frame) => block.frames[numberOf(frame)]);
  if (!repeats.every((frame) => block.frames[numberOf(frame)]?.bytes.equals(frame.bytes))) return false;
  if (!block.isClosed || repeats.length <= had.length / 2) return true;
  // The same frames once more are a second copy of a page, unless they are a full block, and so only a part of one.
  const isOneByteRepeated = repeats.every((frame) => dataOf(frame).equals(dataOf(repeats[0])));
  return block.frames.length === FRAMES_A_BLOCK && !isOneByteRepeated;
}

/** The blocks, each with the frames that were sent again put in their places. */
export function* blocksOf(frames: Iterable<Frame>): Generator<Block> {
  let block: Block | undefined;
  for (const burst of burstsOf(frames)) {
    if (block && isSentAgain(burst, block)) {
      for (const frame of burst.frames) if (frame) block.frames[numberOf(frame)] = frame;
      block.isClosed ||= burst.isClosed;
    } else if (burst.frames.length > 0) {
      if (block) yield block;
      block = burst;
    }
  }
  if (block) yield block;
}

/** Such as "3, 7-9". */
function spansOf(numbers: number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`)).join(', ');
}

/** What to tell of the frames that never came whole. */
export function lossesOf({ frames, damaged }: Block): Message[] {
  const lost = [...frames.keys()].filter((number) => !frames[number]);
  const bad = lost.filter((number) => damaged.has(number));
  const missing = lost.filter((number) => !damaged.has(number));
  const losses: Message[] = [];
  if (bad.length === 1) losses.push(msg('frames.badFrame', { number: bad[0] }));
  if (bad.length > 1) losses.push(msg('frames.badFrames', { numbers: spansOf(bad) }));
  if (missing.length === 1) losses.push(msg('frames.missingFrame', { number: missing[0] }));
  if (missing.length > 1) losses.push(msg('frames.missingFrames', { numbers: spansOf(missing) }));
  return losses;
}
