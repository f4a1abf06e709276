import type { Box } from '../../page/page';
import { packagePath } from '../../system/package-path';
import type { BarcodeFormat } from './format';
import { postalBars } from './postal';
import { SYMBOLOGIES } from './symbologies';

/** As bwip-js gives it: widths of bar and space in turn, and pieces of readable text. */
interface Pattern {
  sbs: number[];
  txt: [text: string, ...placement: unknown[]][];
}

function encode({ type, checkDigit }: BarcodeFormat, data: string): Pattern {
  const { raw } = require(packagePath('dist/emulator/barcodes/encoders.js')) as typeof import('./encoders');
  const { encoder, widths } = SYMBOLOGIES[type];
  const check = checkDigit && widths === 'two' ? { includecheck: true, includecheckintext: true } : {};
  const text = type === 'NW-7' ? data.toUpperCase() : data;
  return raw(encoder as string, text, { includetext: true, ...check })[0] as unknown as Pattern;
}

function elementWidth(format: BarcodeFormat, element: number, units: number): number {
  const { widths, isGap } = SYMBOLOGIES[format.type];
  const isBar = element % 2 === 0;
  const narrow = isBar ? format.narrowBar : format.narrowSpace;
  // Bars thinner than spaces allow for ink spread: each loses the same amount, so that like edges stay on the modules.
  if (widths === 'modules') return narrow + ((units - 1) * (format.narrowBar + format.narrowSpace)) / 2;
  if (isGap?.(element)) return format.gap;
  if (units === 1) return narrow;
  return isBar ? format.wideBar : format.wideSpace;
}

/** The bars of data that the type can hold, from (0, 0) rightwards, and the text that a scanner reads from them. */
export function layBars(format: BarcodeFormat, data: string): { bars: Box[]; text: string } {
  if (format.type === 'Japan Post') return { bars: postalBars(format, data), text: data };
  const pattern = encode(format, data);
  const bars: Box[] = [];
  let x = 0;
  pattern.sbs.forEach((units, element) => {
    const width = elementWidth(format, element, units);
    if (element % 2 === 0) bars.push({ x, y: 0, width, height: format.height });
    x += width;
  });
  return { bars, text: pattern.txt.map(([piece]) => piece).join('') };
}
