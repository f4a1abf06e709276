import type { Gamut } from '../../images/colour/lab';
import { skipPadding } from '../../images/colour/sequence';
import { type Message, msg } from '../../messages';
import { childOf, childrenOf, descend, type Element, elementAt, identifierOf, integerOf, realOf } from './ber';
import { opensT503Element } from '../sniff';

const LAYOUT_OBJECT = 0xa2;
const CONTENT_PORTION = 0xa3;
const SET = 0x31;
const SEQUENCE = 0x30;
const INTEGER = 0x02;
const REAL = 0x09;
const PAGE_TYPE = 2;
/** The line progression of 270 degrees: each row lies below the last. */
const DOWNWARDS = 3;
/** An element with a wrong length may have been read to the end of the file, so only so many are tried. */
const MAX_WRONG_LENGTHS = 20;

/** Pel transmission densities: 1 to 6 are for bilevel pages, 10 to 16 for colour and grey ones. */
// prettier-ignore
const DPI: Record<number, number | undefined> = {
  1: 200, 2: 240, 3: 300, 4: 400, 5: 600, 6: 1200, 10: 100, 11: 200, 12: 240, 13: 300, 14: 400, 15: 600, 16: 1200,
};

/** In BMU, 1/1200 in. */
export interface PageSize {
  width: number;
  height: number;
  /** The page is as long as its picture. */
  isVariable: boolean;
}

export interface PageAttributes {
  size?: PageSize;
  dpi?: number;
  /** What the descriptor asks for that cannot be followed. */
  problem?: Message;
}

export interface ContentAttributes {
  /** An object identifier, or a number as text. */
  coding?: string;
  pelsPerLine?: number;
  discardedPels?: number;
}

export type Item = { offset: number; end: number } & (
  | { kind: 'characteristics'; gamut?: Gamut }
  | { kind: 'root' | 'page'; attributes: PageAttributes }
  | { kind: 'content'; attributes: ContentAttributes; element: Element }
  | { kind: 'stray' }
);

function readSize(pair: Element | undefined): PageSize | undefined {
  const [horizontal, vertical] = childrenOf(pair);
  const [width, height = 0] = [horizontal, vertical].map(integerOf);
  const isVariable = vertical?.tag === 0x81;
  return width && (height || isVariable) ? { width, height, isVariable } : undefined;
}

function readPage(dimensions: Element | undefined, presentation: Element | undefined): PageAttributes {
  const raster = childOf(presentation, 0xa1);
  const [path = 0, progression = DOWNWARDS, density] = [0x80, 0x81, 0x82].map((tag) => integerOf(childOf(raster, tag)));
  const size = readSize(dimensions);
  const dpi = density === undefined ? undefined : DPI[density];
  const problems = [
    dimensions && !size && msg('fax.t503Size'),
    density !== undefined && !dpi && msg('fax.t503Density', { density }),
    (path !== 0 || progression !== DOWNWARDS) && msg('fax.t503Turned'),
  ].filter((problem) => typeof problem === 'object');
  if (problems.length === 0) return { size, dpi };
  return { size, dpi, problem: problems.reduce((first, second) => msg('fax.t503Both', { first, second })) };
}

function readLayoutObject(element: Element): { kind: 'root' | 'page'; attributes: PageAttributes } {
  const body = childOf(element, SET);
  if (integerOf(childOf(element, INTEGER)) === PAGE_TYPE) {
    return { kind: 'page', attributes: readPage(childOf(body, 0xa4), childOf(body, 0xa6)) };
  }
  // T.503's text does not give all the tags of the root's defaults, so those of a page are taken too.
  const defaults = childOf(childOf(body, 0xa1, 0xa7), 0xa2);
  return { kind: 'root', attributes: readPage(childOf(defaults, 0xa0, 0xa1, 0xa4), childOf(defaults, 0xa3, 0xa6)) };
}

function readContent(element: Element): ContentAttributes {
  const attributes = childOf(element, SET);
  return {
    coding: identifierOf(childOf(attributes, 0x86)) ?? integerOf(childOf(attributes, 0x80))?.toString(),
    pelsPerLine: integerOf(descend(attributes, 0xa2, 0x80)),
    discardedPels: integerOf(descend(attributes, 0xa2, 0x83)),
  };
}

/** The colour data scaling among a document's characteristics. */
function readGamut(element: Element): Gamut | undefined {
  // With several profiles the element lists what a terminal can do, not what this document uses.
  if (childOf(element, 0x80)?.content.length !== 1) return undefined;
  const scaling = childOf(childOf(descend(element, 0xa9, 0xa1), SET, SEQUENCE), 0xa4);
  const axes = [0xa0, 0xa1, 0xa2].map((component) => {
    const [scale, offset] = [0xa0, 0xa1].map((tag) => realOf(descend(scaling, component, tag, REAL)));
    return { offset, range: 255 / scale };
  });
  const isUsable = axes.every(({ offset, range }) => Math.abs(offset) < 0x8000 && range > 0 && range < 0x8000);
  return isUsable ? (axes as Gamut) : undefined;
}

function readItem(element: Element): Item {
  const { offset, end, tag } = element;
  if (tag === CONTENT_PORTION) return { offset, end, kind: 'content', attributes: readContent(element), element };
  if (tag === LAYOUT_OBJECT) return { offset, end, ...readLayoutObject(element) };
  return { offset, end, kind: 'characteristics', gamut: readGamut(element) };
}

function nextOpening(bytes: Buffer, from: number): number {
  while (from < bytes.length && !opensT503Element(bytes, from)) from++;
  return from;
}

/** A document's outermost elements. After a wrong length or damage, reading goes on at the next that can be found. */
export function* itemsOf(bytes: Buffer): Generator<Item> {
  const isBoundary = (at: number): boolean => {
    const next = skipPadding(bytes, at);
    return next === bytes.length || opensT503Element(bytes, next);
  };
  let wrongLengths = 0;
  for (let offset = skipPadding(bytes, 0); offset < bytes.length;) {
    if (wrongLengths > MAX_WRONG_LENGTHS) return yield { kind: 'stray', offset, end: bytes.length };
    const element = opensT503Element(bytes, offset) ? elementAt(bytes, offset) : undefined;
    const item: Item = element ? readItem(element) : { kind: 'stray', offset, end: nextOpening(bytes, offset + 1) };
    // A descriptor whose length is too long must not swallow the page after it.
    if (element && item.kind !== 'content' && (element.isCutOff || !isBoundary(item.end))) {
      wrongLengths++;
      item.end = nextOpening(bytes, offset + 1);
    }
    yield item;
    offset = skipPadding(bytes, item.end);
  }
}
