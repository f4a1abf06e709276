import { BitReader } from '../../images/ccitt/bits';
import { decodeCcitt } from '../../images/ccitt/decode';
import { surveyPage } from '../../images/ccitt/page';
import { type ColourOptions, describeGamut } from '../../images/colour/entries';
import { DEFAULT_GAMUT } from '../../images/colour/lab';
import { asBuffer } from '../../images/colour/sequence';
import { readJbig } from '../../images/jbig/read';
import { readJpeg } from '../../images/jpeg/read';
import { commaList, type FilePart, ImageError, type Picture, type ReadOptions } from '../../images/picture';
import { type Message, messageOf, msg, type Param } from '../../messages';
import { sniffDocument } from '../sniff';
import { readT43 } from '../t43';
import { octetsIn } from './ber';
import { type Item, itemsOf, type PageAttributes } from './elements';
import { defaultPelsPerLine, layOut } from './layout';

type Coding = 'T.6' | 'JBIG' | 'JPEG' | 'T.43';

const CODINGS: Record<string, Coding | undefined> = {
  1: 'T.6',
  '2.8.3.7.0': 'T.6',
  '2.8.3.7.5': 'T.6',
  '2.8.3.7.13': 'JPEG',
  '0.0.20.85.0': 'JBIG',
  '0.0.20.85.1': 'JBIG',
  '0.0.20.43.0': 'T.43',
};

const SNIFFED: Record<string, Coding | undefined> = { jbig: 'JBIG', jpeg: 'JPEG', t43: 'T.43' };

/** Content that names no coding is T.6, unless it plainly is not. */
function codingOf(stated: string | undefined, data: Buffer): Coding | undefined {
  return stated === undefined ? (SNIFFED[sniffDocument(data) ?? ''] ?? 'T.6') : CODINGS[stated];
}

/** T.503 leaves the order of the bits to other standards, and they allow both. The one that reads further is right. */
function isLowBitFirst(data: Buffer, width: number, maxPixels: number): boolean {
  const plan = { coding: 'g4', width, maxRows: maxPixels / width } as const;
  const [high, low] = [false, true].map((order) => surveyPage(new BitReader(data, order), plan));
  if (high.end === 'mark' || low.end === 'mark') return high.end !== 'mark';
  return high.end !== 'data' && low.rows > high.rows;
}

const READERS = { JBIG: readJbig, JPEG: readJpeg, 'T.43': readT43 };

/** Decodes a content portion's data. Only T.6 needs to be told its width. */
function decodeContent(data: Buffer, stated: string | undefined, width: number, options: ColourOptions): Picture {
  const coding = codingOf(stated, data);
  if (!coding) throw new ImageError('unsupported', msg('fax.t503Coding', { coding: String(stated) }));
  if (coding !== 'T.6') {
    const [picture] = READERS[coding](data, options);
    return picture;
  }
  if (width > 0xffff) throw new ImageError('damaged', msg('fax.t503Width', { width }));
  const lowBitFirst = isLowBitFirst(data, width, options.maxPixels);
  return { pixels: decodeCcitt(data, { coding: 'g4', width, height: 0, lowBitFirst }, options) };
}

/** A page can take a while to fail, and a document with this many is beyond saving. */
const MAX_LOST_PAGES = 10;

type Content = Extract<Item, { kind: 'content' }>;

interface PageSource {
  content: Content;
  page: PageAttributes;
  gamut: ColourOptions['gamut'];
}

/** Each content portion, with what the elements before it have set. */
function* sourcesOf(bytes: Buffer, { warn }: ReadOptions): Generator<PageSource> {
  let gamut = DEFAULT_GAMUT;
  let defaults: PageAttributes = {};
  let descriptor: (Item & { attributes: PageAttributes }) | undefined;
  const warnOfEmptyPage = (): void => descriptor && warn(msg('fax.t503EmptyPage'), descriptor.offset);
  for (const item of itemsOf(bytes)) {
    if (item.kind === 'characteristics') {
      gamut = item.gamut ?? DEFAULT_GAMUT;
    } else if (item.kind === 'stray') {
      warn(msg('fax.t503Strange', { count: item.end - item.offset }), item.offset);
    } else if (item.kind === 'content') {
      const { size = defaults.size, dpi = defaults.dpi } = descriptor?.attributes ?? {};
      descriptor = undefined;
      yield { content: item, page: { size, dpi }, gamut };
    } else {
      const { problem } = item.attributes;
      if (problem) warn(msg('fax.t503Asks', { what: problem }), item.offset);
      warnOfEmptyPage();
      if (item.kind === 'root') defaults = item.attributes;
      descriptor = item.kind === 'page' ? item : undefined;
    }
  }
  warnOfEmptyPage();
}

function readPage({ content, page, gamut }: PageSource, number: number, { maxPixels, warn }: ReadOptions): Picture {
  const { coding, pelsPerLine, discardedPels } = content.attributes;
  // The content is joined from pieces, so offsets within it are not those of the file.
  const options = {
    maxPixels,
    gamut,
    warn: (message: Message) => warn(msg('fax.onPage', { page: number, message }), content.offset),
  };
  const picture = decodeContent(octetsIn(content.element), coding, pelsPerLine || defaultPelsPerLine(page), options);
  if (content.element.isCutOff) options.warn(msg('fax.t503ContentCut'));
  return layOut(picture, page, discardedPels, options);
}

/** A page that cannot be decoded is left out with a warning, unless no page can be. */
export function* readT503(bytes: Uint8Array, options: ReadOptions): Generator<Picture> {
  const errors: ImageError[] = [];
  let pages = 0;
  for (const source of sourcesOf(asBuffer(bytes), options)) {
    try {
      yield readPage(source, ++pages, options);
    } catch (error) {
      if (!(error instanceof ImageError) || error.reason === 'limit') throw error;
      const isLast = errors.push(error) === MAX_LOST_PAGES;
      const params = { page: pages, cause: messageOf(error) };
      options.warn(msg(isLast ? 'fax.t503PagesLost' : 'fax.t503PageLost', params), source.content.offset);
      if (isLast) break;
    }
  }
  if (pages === errors.length) throw errors[0] ?? new ImageError('damaged', msg('fax.t503Empty'));
}

function factsOf(item: Item): (Param | false | undefined)[] {
  if (item.kind === 'stray') return [msg('parts.t503Stray')];
  if (item.kind === 'characteristics') return [item.gamut ? describeGamut(item.gamut) : msg('parts.t503Features')];
  if (item.kind === 'content') {
    const { coding, pelsPerLine, discardedPels } = item.attributes;
    const data = octetsIn(item.element);
    return [
      msg('parts.t503Content', {
        bytes: data.length,
        coding: codingOf(coding, data) ?? msg('parts.t503Unsupported', { coding: String(coding) }),
      }),
      pelsPerLine !== undefined && msg('parts.t503Width', { pels: pelsPerLine }),
      discardedPels !== undefined && msg('parts.t503Discarded', { pels: discardedPels }),
      item.element.isCutOff && msg('parts.cutOff'),
    ];
  }
  const { size, dpi, problem } = item.attributes;
  return [
    size && `${size.width} x ${size.height} BMU`,
    size?.isVariable && msg('parts.t503Variable'),
    dpi !== undefined && `${dpi} dpi`,
    problem,
  ];
}

const NAMES: Record<Item['kind'], string> = {
  characteristics: 'document characteristics',
  root: 'layout root',
  page: 'page',
  content: 'content portion',
  stray: 'other bytes',
};

export function* describeT503(bytes: Uint8Array): Generator<FilePart> {
  for (const item of itemsOf(asBuffer(bytes))) {
    const [first, ...rest] = factsOf(item).filter(Boolean);
    const meaning = commaList(first || msg('parts.t503Defaults'), ...rest);
    yield { offset: item.offset, length: item.end - item.offset, name: NAMES[item.kind], meaning };
  }
}
