// Japan Post's customer code. bwip-js draws a check digit of 0 wrongly, and cannot cut data to fit.
import type { Box } from '../../page/page';
import type { BarcodeFormat } from './format';

const PLACES = 20;
const HYPHEN = 10;
/** CC1, CC2 and CC3 lead the letters from A, K and U; CC4 fills the places that are left. */
const [CC1, CC4] = [11, 14];

/** By a symbol's value, which is also what it adds to the check sum. A bar is Long, Upper, Down or Short. */
const SYMBOLS = 'LSS LLS LDU DLU LUD LSL DUL ULD UDL SLL SLS DUS DSU UDS SDU USD SUD SSL LLL'.split(' ');
const [START, STOP] = ['LD', 'DL'];
/** The thirds of the code's height that lie above each bar, and that it covers. */
const THIRDS: Record<string, [above: number, covered: number]> = { L: [0, 3], U: [0, 2], D: [1, 2], S: [1, 1] };

function valuesOf(character: string): number[] {
  if (character === '-') return [HYPHEN];
  if (/\d/.test(character)) return [Number(character)];
  const letter = character.charCodeAt(0) - 'A'.charCodeAt(0);
  return [CC1 + Math.floor(letter / 10), letter % 10];
}

/** Data is cut to 20 places, even between the two of a letter. */
export function postalBars({ narrowBar, narrowSpace, height }: BarcodeFormat, data: string): Box[] {
  const values = [...data].flatMap(valuesOf).slice(0, PLACES);
  while (values.length < PLACES) values.push(CC4);
  const sum = values.reduce((total, value) => total + value);
  values.push((SYMBOLS.length - (sum % SYMBOLS.length)) % SYMBOLS.length);
  const bars = START + values.map((value) => SYMBOLS[value]).join('') + STOP;
  return [...bars].map((bar, i) => {
    const [above, covered] = THIRDS[bar];
    return {
      x: i * (narrowBar + narrowSpace),
      y: (above * height) / 3,
      width: narrowBar,
      height: (covered * height) / 3,
    };
  });
}
