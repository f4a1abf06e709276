import { BitReader } from '../../images/ccitt/bits';
import { holdsG3Rows } from '../../images/ccitt/detect';
import { noRowsOf, readPage } from '../../images/ccitt/page';
import { asBuffer } from '../../images/colour/sequence';
import { readJbig } from '../../images/jbig/read';
import { readJpeg } from '../../images/jpeg/read';
import { commaList, type FilePart, ImageError, type Picture } from '../../images/picture';
import { clauses, type Message, messageOf, msg } from '../../messages';
import type { WarningCode } from '../../page/problems';
import { type DocumentOptions, pixelAllowance } from '../options';
import { readRawG3, readRawG4 } from '../raw';
import { sniffDocument } from '../sniff';
import { readT43 } from '../t43';
import { blocksOf, lossesOf } from './blocks';
import { LINES_A_PAGE, type TextBlock, textBlocks, TOP_OF_PAGE } from './characters';
import { dataOf, type Frame, framesOf, holdsData, KIND, kindOf, numberOf } from './hdlc';
import { doubtfulJoin, endsWithEols, type FaxMessage, FILE_DESCRIPTION, messagesOf, type Slice } from './messages';

// A message's kind of content was agreed in the call, so it must be told from its data.
type PictureCoding = 'g3' | 'g4' | 'jbig' | 'jpeg' | 't43';
type Content = PictureCoding | 'characters' | 'file' | 'lost';

const ESCAPE = 0x1b;
/** Any bytes can pass for a few rows of T.6. */
const LEAST_ROWS = 16;
const FRAME_BITS = 8 * 256;

/** A print job may open with CR FF too, but it has commands, or Japanese in bytes that T.51 has no use for. */
function isCharacterMode(text: string): boolean {
  const strays = text.match(/[\x80-\x9a\x9c-\x9f]/g)?.length ?? 0;
  return text.startsWith('\r\f') && !/\x1b[~%]|&\$%\$|\$\?!#/.test(text) && strays <= 1 + text.length / 100;
}

function isG4({ pieces }: Slice, width: number, isCutOff: boolean): boolean {
  const bits = new BitReader(pieces[0], true);
  const { end, rows } = readPage(bits, { coding: 'g4', width, maxRows: Infinity }, noRowsOf(width));
  const endsAsPage = endsWithEols(pieces[pieces.length - 1]);
  const endsInLastFrame = end === 'mark' && bits.length - bits.position < FRAME_BITS;
  const lastsUntilLoss = (end === 'cut' || end === 'data') && (isCutOff || pieces.length > 1);
  if (end === 'mark' && endsAsPage) return true;
  if ((endsInLastFrame || lastsUntilLoss) && rows >= LEAST_ROWS) return true;
  // Rows of another width still end as a page does, and so may a print job's last picture.
  return endsAsPage && pieces[0][0] !== ESCAPE;
}

function contentOf(slice: Slice, width: number, isCutOff: boolean): Content {
  if (slice.isCharacters) return 'characters';
  const [start] = slice.pieces;
  const whole = Buffer.concat(slice.pieces);
  if (start.length === 0) return holdsG3Rows(whole) ? 'g3' : 'lost';
  const head = whole.subarray(0, 65536);
  const format = sniffDocument(head);
  if (format === 'g3' || format === 'jbig' || format === 'jpeg' || format === 't43') return format;
  const text = head.toString('latin1');
  if (format || FILE_DESCRIPTION.test(text)) return 'file';
  if (isCharacterMode(text)) return 'characters';
  if (endsWithEols(whole) && holdsG3Rows(head)) return 'g3';
  return isG4(slice, width, isCutOff) ? 'g4' : 'file';
}

/** Whether the bytes are one constructed BER element, with a tagged element first within it. */
function isAsn1(bytes: Buffer): boolean {
  const [tag, first] = bytes;
  if (bytes.length < 4 || (tag !== 0x30 && (tag & 0xe0) !== 0x60)) return false;
  const lengthBytes = first > 0x80 ? first - 0x80 : 0;
  const start = 2 + lengthBytes;
  if (lengthBytes > 4 || !(bytes[start] === 0x30 || bytes[start] >= 0x80)) return false;
  if (first === 0x80) return bytes.readUInt16BE(bytes.length - 2) === 0;
  return start + (lengthBytes > 0 ? bytes.readUIntBE(2, lengthBytes) : first) === bytes.length;
}

/** The file that a message carries in basic or document transfer mode. */
function fileOf({ pieces }: Slice): Buffer {
  const whole = Buffer.concat(pieces);
  const file = whole.subarray(FILE_DESCRIPTION.exec(whole.toString('latin1', 0, 8192))?.[0].length);
  const format = sniffDocument(file.subarray(0, 65536));
  if (format === 'ecm') throw new ImageError('unsupported', msg('frames.nested'));
  if (!format && isAsn1(whole)) throw new ImageError('unsupported', msg('frames.binaryFile'));
  return file;
}

/** A page's pictures and text, from the top down. */
export type Bands = (Picture | TextBlock)[];

export interface FrameOptions extends DocumentOptions {
  warnOf(code: WarningCode, message: Message, offset: number): void;
}

const USUAL_WIDTH = 1728;
const MIXED_LINES_A_PAGE = 64;
/** No code of T.4, so that the row that a lost frame cuts is known to be damaged. */
const BAD_CODE = Buffer.of(0x00, 0x01);
const JPEG_RESTART_INTERVAL = Buffer.from('ffdd0004', 'hex');

function decode(coding: PictureCoding, { pieces }: Slice, options: DocumentOptions): Iterable<Picture> {
  // Only G3, and JPEG with restart markers, can be picked up again after a loss.
  const [start] = pieces;
  switch (coding) {
    case 'g3':
      return readRawG3(
        Buffer.concat(pieces.flatMap((piece, i) => (i > 0 ? [BAD_CODE, piece] : piece))),
        options,
        options.width,
      );
    case 'g4':
      return readRawG4(start, options, options.width || USUAL_WIDTH, true);
    case 'jpeg':
      return readJpeg(start.includes(JPEG_RESTART_INTERVAL) ? Buffer.concat(pieces) : start, options);
    case 'jbig':
      return readJbig(start, options);
    case 't43':
      return readT43(start, options);
  }
}

/** Each message, with what each of its slices holds. */
function* messagesIn(bytes: Uint8Array, width: number): Generator<FaxMessage & { contents: Content[] }> {
  let hasPages = false;
  for (const { blocks, slices } of messagesOf(blocksOf(framesOf(asBuffer(bytes))))) {
    const isCutOff = !blocks[blocks.length - 1].isClosed;
    const contents = slices.map((slice): Content => {
      const content = contentOf(slice, width || USUAL_WIDTH, isCutOff);
      const isSpoiltPicture = slices.length > 1 || (hasPages && (slice.pieces.length > 1 || isCutOff));
      return content === 'file' && isSpoiltPicture ? 'lost' : content;
    });
    hasPages ||= !contents.includes('file');
    yield { blocks, slices, contents };
  }
}

function reportLosses({ blocks }: FaxMessage, number: number, isFile: boolean, { warnOf }: FrameOptions): void {
  blocks.forEach((block, i) => {
    const problems = lossesOf(block);
    if (i === blocks.length - 1 && !block.isClosed)
      problems.push(msg('frames.noEnd', { number: block.frames.length - 1 }));
    for (const problem of problems) {
      const params = { number, block: i + 1, problem };
      warnOf('damaged-frame', msg(isFile ? 'frames.inFileBlock' : 'frames.inPageBlock', params), block.offset);
    }
  });
}

function* picturesOf(
  slice: Slice,
  content: PictureCoding | 'lost',
  page: number,
  options: FrameOptions,
): Generator<Picture> {
  const warn = (problem: Message): void => {
    // The reader of a slice takes it for page 1 of a file.
    const message = problem.id === 'fax.onPage' && problem.params?.page === 1 ? problem.params.message : problem;
    options.warn(msg('fax.onPage', { page, message }), slice.offset);
  };
  try {
    if (content === 'lost') throw new ImageError('damaged', msg('frames.unknownCoding'));
    yield* decode(content, slice, { ...options, warn });
  } catch (error) {
    if (!(error instanceof ImageError) || error.reason !== 'damaged') throw error;
    warn(clauses(messageOf(error), msg('frames.leftOut')));
  }
}

/** The pages that T.4 annex A's frames carry: pictures, characters (annex C) or slices of both (annex D). */
export function* readFrames(bytes: Uint8Array, options: FrameOptions): Generator<Bands> {
  const spend = pixelAllowance(bytes, options);
  let count = 0;
  for (const message of messagesIn(bytes, options.width)) {
    const { slices, contents } = message;
    reportLosses(message, ++count, contents[0] === 'file', options);
    const join = contents[0] === 'file' && doubtfulJoin(message);
    if (join) options.warnOf('damaged-frame', msg('frames.mayBeTwoFiles', { number: count }), join.offset);
    const isMixed = slices.some((slice) => slice.isCharacters);
    const bands: Bands = [];
    for (const [i, slice] of slices.entries()) {
      const content = contents[i];
      if (content === 'file') continue;
      const warn = (code: WarningCode, text: Message): void => options.warnOf(code, text, slice.offset);
      const parts =
        content === 'characters'
          ? textBlocks(Buffer.concat(slice.pieces), isMixed ? MIXED_LINES_A_PAGE : LINES_A_PAGE, warn)
          : picturesOf(slice, content, count, options);
      let isFirst = true;
      for (const part of parts) {
        // Text after a form feed starts a page, and so does a second picture, except between a mixed page's slices.
        if (!isFirst && !(isMixed && 'pixels' in part)) yield bands.splice(0);
        isFirst = false;
        if ('pixels' in part) spend(part);
        else if (!isMixed) bands.push({ marks: [], height: TOP_OF_PAGE });
        bands.push(part);
      }
    }
    if (bands.length > 0) yield bands;
  }
  if (count === 0) throw new ImageError('damaged', msg('frames.noData'));
}

/** For a form, which is one picture. */
export function* readFramePictures(bytes: Uint8Array, options: DocumentOptions): Generator<Picture> {
  for (const [first, second] of readFrames(bytes, {
    ...options,
    warnOf: (_, text, offset) => options.warn(text, offset),
  })) {
    if (second || !('pixels' in first)) throw new ImageError('unsupported', msg('frames.notAForm'));
    yield first;
  }
}

/** The files that the frames carry (annex B). */
export function* readFrameFiles(bytes: Uint8Array, width: number): Generator<Uint8Array> {
  for (const { slices, contents } of messagesIn(bytes, width)) if (contents[0] === 'file') yield fileOf(slices[0]);
}

function describeFrame(frame: Frame): Pick<FilePart, 'name' | 'meaning'> {
  if (holdsData(frame)) {
    const name = kindOf(frame) === KIND.characters ? 'CCD frame' : 'FCD frame';
    const facts = msg('parts.frame', { number: numberOf(frame), bytes: dataOf(frame).length });
    return { name, meaning: commaList(facts, !frame.isGood && msg('parts.badFcs')) };
  }
  if (!frame.isGood) return { name: 'other bytes', meaning: msg('parts.partFrame') };
  if (kindOf(frame) === KIND.endOfBlock) return { name: 'RCP frame', meaning: msg('parts.endOfBlock') };
  return { name: 'other frame', meaning: msg('parts.skipped') };
}

export function* describeFrames(bytes: Uint8Array): Generator<FilePart> {
  for (const frame of framesOf(asBuffer(bytes))) {
    yield { offset: frame.offset, length: frame.end - frame.offset, ...describeFrame(frame) };
  }
}
