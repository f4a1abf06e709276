import type { Box } from '../../page/page';
import type { BarcodeFormat } from './format';
import { SYMBOLOGIES } from './symbologies';

/** As bwip-js gives it: widths of bar and space in turn, each bar's height and lift, and pieces of readable text. */
interface Pattern {
  sbs: number[];
  bhs: number[];
  bbs: number[];
  txt: [text: string, ...placement: unknown[]][];
}

function encode({ type, checkDigit }: BarcodeFormat, data: string): Pattern {
  const { raw } = require('bwip-js') as typeof import('bwip-js');
  const { encoder, widths } = SYMBOLOGIES[type];
  const check = checkDigit && widths === 'two' ? { includecheck: true, includecheckintext: true } : {};
  const text = type === 'NW-7' ? data.toUpperCase() : data;
  return raw(encoder, text, { includetext: true, ...check })[0] as Pattern;
}

function elementWidth(format: BarcodeFormat, element: number, units: number): number {
  const { widths, isGap } = SYMBOLOGIES[format.type];
  const isBar = element % 2 === 0;
  const narrow = isBar ? format.narrowBar : format.narrowSpace;
  if (widths === 'postal') return narrow;
  // Bars thinner than spaces allow for ink spread: each loses the same amount, so that like edges stay on the modules.
  if (widths === 'modules') return narrow + ((units - 1) * (format.narrowBar + format.narrowSpace)) / 2;
  if (isGap?.(element)) return format.gap;
  if (units === 1) return narrow;
  return isBar ? format.wideBar : format.wideSpace;
}

/** The top and height of one of Japan Post's bars, which cover one, two or three thirds of the code. */
function postalExtent({ bhs, bbs }: Pattern, bar: number, height: number): Pick<Box, 'y' | 'height'> {
  const thirds = (length: number): number => Math.round((3 * length) / bhs[0]);
  const covered = thirds(bhs[bar]);
  return { y: ((3 - covered - thirds(bbs[bar])) * height) / 3, height: (covered * height) / 3 };
}

/** The bars of data that the type can hold, from (0, 0) rightwards, and the text that a scanner reads from them. */
export function layBars(format: BarcodeFormat, data: string): { bars: Box[]; text: string } {
  const pattern = encode(format, data);
  const postal = SYMBOLOGIES[format.type].widths === 'postal';
  const bars: Box[] = [];
  let x = 0;
  pattern.sbs.forEach((units, element) => {
    const width = elementWidth(format, element, units);
    if (element % 2 === 0) {
      const extent = postal ? postalExtent(pattern, element / 2, format.height) : { y: 0, height: format.height };
      bars.push({ x, width, ...extent });
    }
    x += width;
  });
  return { bars, text: postal ? data : pattern.txt.map(([piece]) => piece).join('') };
}
