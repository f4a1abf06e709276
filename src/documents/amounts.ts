const DASHES = /[‐−–—―ー]/g;
/** One character to a box, as on a bank's slip. */
const SPACED_OUT = /^\S(?: +\S)+$/;
const AMOUNT =
  /^(?<before>[-+△▲¥金* ]*)(?<whole>\d{1,3}(?:,\d{3})+|\d+)(?<fraction>\.\d+)? *(?<unit>円也?|\.(?=-))? *(?<dash>-)?$/;

/** A printed amount as plain digits, or undefined if it is no amount. */
export function readAmount(printed: string): string | undefined {
  let text = printed.normalize('NFKC').replace(DASHES, '-').replace('\\', '¥');
  if (SPACED_OUT.test(text)) text = text.replaceAll(' ', '');
  const parts = AMOUNT.exec(text)?.groups;
  if (!parts) return undefined;
  const { before, whole, fraction = '', unit, dash } = parts;
  const signs = before.match(/[-△▲]/g) ?? [];
  if (signs.length > 1) return undefined;
  // After a sum of yen a dash only closes the figure. After a bare one it is the host's minus sign.
  const isSumOfYen = /[¥金]/.test(before) || unit !== undefined;
  const isNegative = signs.length === 1 || (dash !== undefined && !isSumOfYen);
  const digits = whole.replaceAll(',', '').replace(/^0+(?=\d)/, '') + fraction;
  return isNegative && Number(digits) !== 0 ? `-${digits}` : digits;
}
