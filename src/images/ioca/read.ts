import { type Bitmap, type FilePart, ImageError, type Picture, type ReadOptions } from '../picture';
import { IocaAssembler } from './assembler';
import { BOTTOM_TO_TOP, CODINGS, FIELD, fieldHead, hex, parseSize, RIDIC } from './fields';

const CODING_NAMES = { 'ibm-mmr': 'IBM MMR', none: 'uncompressed', g4: 'G4', rl4: 'RunLength 4' };
const RECORDING_NAMES: Record<number, string> = { [RIDIC]: 'top row first', [BOTTOM_TO_TOP]: 'bottom row first' };

function sizeMeaning(body: Uint8Array): string {
  const size = parseSize(body);
  if (!size) return 'image size, damaged';
  return `image size: ${size.width} x ${size.height} pixels at ${Math.round(size.xDpi)} x ${Math.round(size.yDpi)} dpi`;
}

function encodingMeaning([compression = 0, recording = RIDIC, bitOrder]: Uint8Array): string {
  const coding = CODINGS[compression];
  const facts = [
    coding ? CODING_NAMES[coding] : `unknown compression ${hex(compression)}`,
    RECORDING_NAMES[recording] ?? `unknown recording ${hex(recording)}`,
  ];
  return `image encoding: ${facts.join(', ')}${bitOrder === 1 ? ', low bit first' : ''}`;
}

const MEANINGS: Record<number, ((body: Uint8Array) => string) | undefined> = {
  [FIELD.beginSegment]: () => 'begin segment',
  [FIELD.beginContent]: () => 'begin image content',
  [FIELD.size]: sizeMeaning,
  [FIELD.encoding]: encodingMeaning,
  [FIELD.bitsPerPixel]: (body) => `bits a pixel: ${body[0] ?? 0}`,
  [FIELD.tableId]: () => 'colour table id',
  [FIELD.structure]: () => 'pixel structure',
  [FIELD.data]: () => 'image data',
  [FIELD.endContent]: () => 'end image content',
  [FIELD.endSegment]: () => 'end segment',
};

function* fieldsOf(bytes: Uint8Array): Generator<{ id: number; offset: number; end: number; body: Uint8Array }> {
  for (let offset = 0; ;) {
    while (bytes[offset] === 0) offset++;
    const head = fieldHead(bytes.subarray(offset));
    if (!head) return;
    const end = Math.min(offset + head.headLength + head.length, bytes.length);
    yield { id: head.id, offset, end, body: bytes.subarray(offset + head.headLength, end) };
    offset = end;
  }
}

/** The images of a file of bare IOCA segments, a page each. A file that gives none is refused. */
export function* readIoca(bytes: Uint8Array, options: ReadOptions): Generator<Picture<Bitmap>> {
  let offset = 0;
  let pages = 0;
  let refusal: ImageError | undefined;
  const warn = (message: string): void => options.warn(message, offset);
  const assembler = new IocaAssembler({ ...options, warn }, (error) => {
    refusal ??= error;
    warn(`${error.message}; the image is left out`);
  });
  // A segment at a time, so that only one page is in memory.
  const ends = [];
  for (const { id, end } of fieldsOf(bytes)) if (id === FIELD.endContent || id === FIELD.endSegment) ends.push(end);
  for (const end of [...ends, undefined]) {
    const pictures = assembler.push(bytes.subarray(offset, end));
    if (end === undefined) pictures.push(...assembler.end());
    pages += pictures.length;
    yield* pictures;
    offset = end ?? offset;
  }
  if (pages === 0) throw refusal ?? new ImageError('damaged', 'the IOCA file holds no image');
}

export function* describeIoca(bytes: Uint8Array): Generator<FilePart> {
  for (const { id, offset, end, body } of fieldsOf(bytes)) {
    yield { offset, length: end - offset, name: `IOCA ${hex(id)}`, meaning: MEANINGS[id]?.(body) ?? 'unknown field' };
  }
}
