import { BitReader } from '../../images/ccitt/bits';
import { decodeCcitt } from '../../images/ccitt/decode';
import { surveyPage } from '../../images/ccitt/page';
import type { ColourOptions } from '../../images/colour/entries';
import { ImageError, type Picture } from '../../images/picture';
import { msg } from '../../messages';
import { sniffDocument } from '../sniff';
import { readJbig } from '../../images/jbig/read';
import { readJpeg } from '../../images/jpeg/read';
import { readT43 } from '../t43/read';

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
export function codingOf(stated: string | undefined, data: Buffer): Coding | undefined {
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
export function decodeContent(
  data: Buffer,
  stated: string | undefined,
  width: number,
  options: ColourOptions,
): Picture {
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
