// asn1js reads each element's identifier, length and value. The tree is walked here, and only where it is needed,
// because the library gives nothing of an element that is cut off or holds a slip, as T.503's own examples do.
import { type AsnType, BaseBlock, fromBER, Integer, ObjectIdentifier } from 'asn1js';

const END_OF_CONTENTS = 0x00;
const INTEGER = 0x02;
const OBJECT_IDENTIFIER = 0x06;
const OCTET_STRING = 0x04;
const CONSTRUCTED = 0x20;
/** T.503 nests eight deep. */
const MAX_DEPTH = 12;
const MAX_TAG_BYTES = 4;

export interface Element {
  /** The first byte of its identifier, which is all of it for every tag of T.503. */
  tag: number;
  offset: number;
  end: number;
  content: Buffer;
  /** The bytes ended before it did. */
  isCutOff: boolean;
}

const { idBlock, lenBlock } = new BaseBlock();

/** The element at an offset, or undefined where there is no identifier and length. */
export function elementAt(bytes: Buffer, offset: number, depth = 0): Element | undefined {
  if (offset >= bytes.length || depth > MAX_DEPTH) return undefined;
  const lengthAt = idBlock.fromBER(bytes, offset, Math.min(bytes.length - offset, MAX_TAG_BYTES));
  const start = lengthAt < 0 ? -1 : lenBlock.fromBER(bytes, lengthAt, bytes.length - lengthAt);
  if (start < 0) return undefined;
  const tag = bytes[offset];
  if (!lenBlock.isIndefiniteForm) {
    const end = Math.min(start + lenBlock.length, bytes.length);
    return { tag, offset, end, content: bytes.subarray(start, end), isCutOff: end < start + lenBlock.length };
  }
  let stop = start;
  while (bytes[stop] !== END_OF_CONTENTS) {
    const child = elementAt(bytes, stop, depth + 1);
    stop = child?.end ?? stop;
    if (!child || child.isCutOff)
      return { tag, offset, end: stop, content: bytes.subarray(start, stop), isCutOff: true };
  }
  return { tag, offset, end: Math.min(stop + 2, bytes.length), content: bytes.subarray(start, stop), isCutOff: false };
}

export function* childrenOf(parent: Element | undefined): Generator<Element> {
  if (!parent) return;
  for (let child = elementAt(parent.content, 0); child; child = elementAt(parent.content, child.end)) yield child;
}

/** The first child with one of the tags. */
export function childOf(parent: Element | undefined, ...tags: number[]): Element | undefined {
  for (const child of childrenOf(parent)) if (tags.includes(child.tag)) return child;
  return undefined;
}

/** The descendant that the tags lead to. */
export function descend(parent: Element | undefined, ...path: number[]): Element | undefined {
  return path.reduce((element, tag) => childOf(element, tag), parent);
}

/** Reads an implicitly tagged value as the universal type that it stands for. */
function valueAs(tag: number, element: Element | undefined, maxBytes: number): AsnType | undefined {
  if (!element || element.content.length === 0 || element.content.length > maxBytes) return undefined;
  const { offset, result } = fromBER(Buffer.concat([Buffer.of(tag, element.content.length), element.content]));
  return offset < 0 ? undefined : result;
}

/** Every integer of T.503 is a count or a code, so none is negative: some encoders leave out the leading zero. */
export function integerOf(element: Element | undefined): number | undefined {
  const value = valueAs(INTEGER, element, 4);
  if (!(value instanceof Integer)) return undefined;
  return Number(BigInt.asUintN(8 * value.valueBlock.valueHexView.length, value.toBigInt()));
}

export function identifierOf(element: Element | undefined): string | undefined {
  const value = valueAs(OBJECT_IDENTIFIER, element, 16);
  return value instanceof ObjectIdentifier ? value.getValue() : undefined;
}

/** A REAL, which asn1js does not read: empty for zero, in binary, or as decimal text. */
export function realOf(element: Element | undefined): number {
  if (!element) return NaN;
  const { content } = element;
  if (content.length === 0) return 0;
  const [form] = content;
  if (form < 0x80) return form <= 3 ? Number(content.toString('latin1', 1, 40).replace(',', '.')) : NaN;
  const exponentBytes = (form & 3) + 1;
  if (exponentBytes > 3 || content.length <= 1 + exponentBytes) return NaN;
  const mantissa = content.subarray(1 + exponentBytes).reduce((value, byte) => value * 256 + byte, 0);
  const base = [2, 8, 16, NaN][(form >> 4) & 3];
  return (form & 0x40 ? -mantissa : mantissa) * 2 ** ((form >> 2) & 3) * base ** content.readIntBE(1, exponentBytes);
}

/** The bytes of a parent's octet strings, joined. A string may be in pieces, and those in pieces again. */
export function octetsIn(parent: Element): Buffer {
  const octets = Buffer.alloc(parent.content.length);
  let length = 0;
  const collect = (element: Element, depth: number): void => {
    for (const child of childrenOf(element)) {
      if (child.tag === OCTET_STRING) length += child.content.copy(octets, length);
      else if (child.tag === (OCTET_STRING | CONSTRUCTED) && depth < MAX_DEPTH) collect(child, depth + 1);
    }
  };
  collect(parent, 0);
  return octets.subarray(0, length);
}
