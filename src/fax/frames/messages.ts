// A message is the blocks of one page or one file. Only the call says where each ends, so the data must show it here.
import { sniffDocument } from '../sniff';
import { type Block, FRAMES_A_BLOCK } from './blocks';
import { dataOf, type Frame, KIND, kindOf } from './hdlc';

/** The data of consecutive frames of one kind. A mixed page has several. */
export interface Slice {
  offset: number;
  isCharacters: boolean;
  /** Frames were lost between each piece and the next. The first or the last may be empty. */
  pieces: Buffer[];
}

export interface FaxMessage {
  blocks: Block[];
  slices: Slice[];
}

const FRAME_SIZES = [256, 64];
/** The end of an RTC or an EOFB, and the zeros that pad it. spandsp fills the last byte with ones. */
const TWO_EOLS = /0{11}11?0{11,}1+0*$/;
/** Padding, the last marker of JBIG, JPEG or T.43, or the end of a line of characters. */
const LAST_BYTES = /(?:00000000|ff(?:02|03|d9|a9)|0d0[ac])(?:00)*$/;

export function endsWithEols(data: Buffer): boolean {
  const end = data.findLastIndex((byte) => byte !== 0) + 1;
  const inLineOrder = (byte: number): string => [...byte.toString(2).padStart(8, '0')].reverse().join('');
  return TWO_EOLS.test([...data.subarray(Math.max(0, end - 8), end)].map(inLineOrder).join(''));
}

const joined = (frames: (Frame | undefined)[]): Buffer =>
  Buffer.concat(frames.flatMap((frame) => (frame ? dataOf(frame) : [])));

/** Document transfer mode's lines about the file, up to the empty line after the last. */
export const FILE_DESCRIPTION = /^\r\f6\.1\s*:ADDITIONAL INFORMATION:[^]*?\r\n\r\n(?![\d.]+\s*:[A-Z' ]+:)/;

/** The first block of a file's that may well begin another file: one after a short block, or one that opens a job. */
export function doubtfulJoin({ blocks }: FaxMessage): Block | undefined {
  return blocks.slice(1).find(({ frames }, i) => {
    const start = joined(frames.slice(0, 32));
    const text = start.toString('latin1');
    const opensJob = /^\x1b(?:~\x01\0\0|~\x12|%-12345X)/.test(text) || FILE_DESCRIPTION.test(text);
    return blocks[i].frames.length < FRAMES_A_BLOCK || opensJob || sniffDocument(start) === 'tiff';
  });
}

function endsMessage({ frames }: Block, next: Block, isMixed: boolean): boolean {
  const last = frames.at(-1);
  const isFull = frames.length === FRAMES_A_BLOCK;
  if (!last || (isFull && isMixed)) return !isFull;
  const size = dataOf(last).length;
  const isShortFrame = !FRAME_SIZES.includes(size) || size < dataOf(frames[0] ?? last).length;
  const tail = joined(frames.slice(-2));
  if (isShortFrame || endsWithEols(tail)) return true;
  if (!LAST_BYTES.test(tail.toString('hex'))) return false;
  const following = isFull ? sniffDocument(joined(next.frames.slice(0, 1))) : undefined;
  return !isFull || following === 'jbig' || following === 'jpeg' || following === 't43';
}

function slicesOf(blocks: Block[]): Slice[] {
  const runs: { first: Frame; pieces: Frame[][] }[] = [];
  let afterLoss = false;
  for (const frame of blocks.flatMap(({ frames }) => [...frames])) {
    let run = runs.at(-1);
    if (!frame) {
      if (!afterLoss) run?.pieces.push([]);
    } else {
      if (!run || kindOf(run.first) !== kindOf(frame)) {
        run = { first: frame, pieces: afterLoss && !run ? [[], []] : [[]] };
        runs.push(run);
      }
      run.pieces.at(-1)?.push(frame);
    }
    afterLoss = !frame;
  }
  return runs.map(({ first, pieces }) => ({
    offset: first.offset,
    isCharacters: kindOf(first) === KIND.characters,
    pieces: pieces.map(joined),
  }));
}

export function* messagesOf(blocks: Iterable<Block>): Generator<FaxMessage> {
  let open: Block[] = [];
  let isMixed = false;
  for (const block of blocks) {
    const previous = open.at(-1);
    if (previous && endsMessage(previous, block, isMixed)) {
      yield { blocks: open, slices: slicesOf(open) };
      open = [];
      isMixed = false;
    }
    open.push(block);
    isMixed ||= block.frames.some((frame) => frame && kindOf(frame) === KIND.characters);
  }
  if (open.length > 0) yield { blocks: open, slices: slicesOf(open) };
}
