// Sums of money as hosts print them.

/** What a dash after a sum of yen means. `auto` is `closing`, but in doubt. After a bare figure it is a minus sign. */
export type TrailingDash = 'auto' | 'minus' | 'closing';

export interface Amount {
  /** Plain digits, with a point and a minus sign where it has them. */
  value: string;
  /** The sign depends on what the site means by its trailing dash. */
  dependsOnDash?: boolean;
}

const DASHES = /[‐−–—―ー]/g;
/** One character to a box, as on a bank's slip. */
const SPACED_OUT = /^\S(?: +\S)+$/;
const AMOUNT = new RegExp(
  String.raw`^(?<before>[-+△▲¥金$£€* ]*)(?<whole>\d{1,3}(?:,\d{3})+|\d*)(?<fraction>\.\d+)?` +
    String.raw` *(?<unit>円也?|\.(?=-))? *(?<after>-|CR)?$`,
  'i',
);
/** Units that end a sum themselves, so that a dash after them is no sign. */
const CLOSING_UNITS = ['.', '円也'];

/** In one width, with one kind of dash and of yen sign. */
export const plainFigures = (printed: string): string =>
  printed.normalize('NFKC').replace(DASHES, '-').replaceAll('\\', '¥');

/** Undefined if the text is no amount. */
export function parseAmount(printed: string, trailingDash: TrailingDash = 'auto'): Amount | undefined {
  let text = plainFigures(printed);
  if (SPACED_OUT.test(text)) text = text.replaceAll(' ', '');
  const parts = AMOUNT.exec(text)?.groups;
  if (!parts) return undefined;
  const { before, whole, fraction = '', unit, after } = parts;
  // Asterisk fill prints zero as asterisks alone.
  if (!whole && !fraction && !before.trimEnd().endsWith('**')) return undefined;
  const signs = (before.match(/[-△▲]/g)?.length ?? 0) + (after && after !== '-' ? 1 : 0);
  if (signs > 1) return undefined;
  const digits = (whole.replaceAll(',', '').replace(/^0+/, '') || '0') + fraction;
  if (Number(digits) === 0) return { value: digits };
  if (signs === 1) return { value: `-${digits}` };
  if (after !== '-' || CLOSING_UNITS.includes(unit)) return { value: digits };
  // The byte for ¥ in code page 930 is $ in 939.
  const isYen = /[¥金]/.test(before) || unit !== undefined || (before.includes('$') && !fraction);
  return { value: isYen && trailingDash !== 'minus' ? digits : `-${digits}`, dependsOnDash: isYen };
}

/** Whether the text on either side belongs to the figure. Part of 1,234,567 is an amount too, and so is 500 of △500. */
export function amountGoesOn(before: string, after: string): boolean {
  const hasMoreBefore = /[\d,]$|(?<!\p{L})\.$|-[¥$£€*]*$|(?:[△▲]|(?:^| )-)[ ¥$£€*]*$/u;
  const hasMoreAfter = /^(?:[\d,]|\.\d|円?-| -(?![-\d])| {0,2}CR(?![A-Z])| ?[千百万億])/i;
  return hasMoreBefore.test(before) || hasMoreAfter.test(after);
}
