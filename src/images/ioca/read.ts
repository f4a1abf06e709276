import { type Message, msg } from '../../messages';
import { type Bitmap, commaList, type FilePart, ImageError, type Picture, type ReadOptions } from '../picture';
import { imageLeftOut, IocaAssembler } from './assembler';
import { BOTTOM_TO_TOP, CODINGS, FIELD, fieldHead, hex, parseSize, RIDIC } from './fields';

const CODING_NAMES = { 'ibm-mmr': 'IBM MMR', none: msg('parts.iocaUncompressed'), g4: 'G4', rl4: 'RunLength 4' };
const RECORDING_NAMES: Record<number, Message> = {
  [RIDIC]: msg('parts.iocaTopFirst'),
  [BOTTOM_TO_TOP]: msg('parts.iocaBottomFirst'),
};

function sizeMeaning(body: Uint8Array): Message {
  const size = parseSize(body);
  if (!size) return msg('parts.iocaSizeDamaged');
  return msg('parts.iocaSize', {
    width: size.width,
    height: size.height,
    xDpi: Math.round(size.xDpi),
    yDpi: Math.round(size.yDpi),
  });
}

function encodingMeaning([compression = 0, recording = RIDIC, bitOrder]: Uint8Array): Message {
  const coding = CODINGS[compression];
  const facts = commaList(
    coding ? CODING_NAMES[coding] : msg('parts.iocaCompression', { id: hex(compression) }),
    RECORDING_NAMES[recording] ?? msg('parts.iocaRecording', { id: hex(recording) }),
    bitOrder === 1 && msg('parts.lowBitFirst'),
  );
  return msg('parts.iocaEncoding', { facts });
}

const MEANINGS: Record<number, ((body: Uint8Array) => Message) | undefined> = {
  [FIELD.beginSegment]: () => msg('parts.iocaBegin'),
  [FIELD.beginContent]: () => msg('parts.iocaBeginContent'),
  [FIELD.size]: sizeMeaning,
  [FIELD.encoding]: encodingMeaning,
  [FIELD.bitsPerPixel]: (body) => msg('parts.iocaDepth', { bits: body[0] ?? 0 }),
  [FIELD.tableId]: () => msg('parts.iocaTable'),
  [FIELD.structure]: () => msg('parts.iocaStructure'),
  [FIELD.data]: () => msg('parts.iocaData'),
  [FIELD.endContent]: () => msg('parts.iocaEndContent'),
  [FIELD.endSegment]: () => msg('parts.iocaEnd'),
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
  let firstError: ImageError | undefined;
  const warn = (message: Message): void => options.warn(message, offset);
  const assembler = new IocaAssembler({ ...options, warn }, (error) => {
    firstError ??= error;
    warn(imageLeftOut(error));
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
  if (pages === 0) throw firstError ?? new ImageError('damaged', msg('images.emptyIoca'));
}

export function* describeIoca(bytes: Uint8Array): Generator<FilePart> {
  for (const { id, offset, end, body } of fieldsOf(bytes)) {
    yield {
      offset,
      length: end - offset,
      name: `IOCA ${hex(id)}`,
      meaning: MEANINGS[id]?.(body) ?? msg('parts.iocaUnknown'),
    };
  }
}
