import { isUtf8 } from 'node:buffer';
import type { FlatObject } from '../flat-pdf';
import { nameBytes } from './syntax';

const FONT_OR_INK_NAME = /(\/(?:BaseFont|FontName|Separation) )(\/[^\s/<>[\]()]+)/g;

/** Japanese producers write names in Shift_JIS. */
export function nameText(name: string): string {
  const bytes = nameBytes(name);
  return new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'shift_jis').decode(bytes);
}

function inUtf8(name: string): string {
  if (isUtf8(nameBytes(name))) return name;
  return `/${Buffer.from(nameText(name)).toString('hex').replace(/../g, '#$&')}`;
}

/** Repairs the breaches of PDF/A that ordinary programs make, where that moves no mark. */
export function repairedForPdfa({ body, stream }: FlatObject): FlatObject {
  let repaired = body
    .replace(FONT_OR_INK_NAME, (_, key: string, name: string) => key + inUtf8(name))
    .replaceAll('/Interpolate true', '/Interpolate false')
    // These lists of a font's glyphs are optional, and must be complete where they are given.
    .replace(/\/CIDSet \d+ 0 R|\/CharSet <[\da-f]*>/gi, '');
  if (!repaired.includes('/CIDToGIDMap')) repaired = repaired.replaceAll('/CIDFontType2', '$&/CIDToGIDMap /Identity');
  return { body: repaired, stream };
}
