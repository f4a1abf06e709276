import { type Message, msg } from '../messages';
import type { Page } from '../page/page';
import { parsePlace, type Place, textAt, touching } from './host-text';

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

/** The year before each era's first. */
const ERAS: Record<string, number> = { 令和: 2018, 平成: 1988, 昭和: 1925, R: 2018, H: 1988, S: 1925 };
/** Two-digit years from this one on are of the 1900s. */
const FIRST_OLD_YEAR = 70;

// Hosts pad with spaces, as in "8年 1月 5日".
const SEPARATED = /^(令和|平成|昭和|[RHS])?[ .]*(\d{1,4}|元) *[年/.-] *(\d\d?) *[月/.-] *(\d\d?) *日?$/;
const RUN_TOGETHER = /^([RHS])?(\d\d|\d{4})(\d\d)(\d\d)$/;

function fullYear(era: string | undefined, year: string): number | undefined {
  const number = year === '元' ? 1 : Number(year);
  if (era) return number >= 1 && year.length <= 2 ? ERAS[era] + number : undefined;
  if (year.length === 2) return number + (number >= FIRST_OLD_YEAR ? 1900 : 2000);
  return number >= 1900 && number < 2200 ? number : undefined;
}

/** A printed date as YYYYMMDD, or undefined if it is no date. */
export function readDate(printed: string): string | undefined {
  const text = printed.normalize('NFKC').toUpperCase().replace('−', '-');
  const match = SEPARATED.exec(text) ?? RUN_TOGETHER.exec(text);
  if (!match) return undefined;
  const year = fullYear(match[1], match[2]);
  if (!year) return undefined;
  const month = Number(match[3]) - 1;
  const date = new Date(Date.UTC(year, month, Number(match[4])));
  const isInCalendar = date.getUTCMonth() === month;
  return isInCalendar ? date.toISOString().slice(0, 10).replaceAll('-', '') : undefined;
}

export interface Field extends Place {
  name: string;
  kind: 'text' | 'date' | 'amount';
}

export interface FieldValue<Problem = string> {
  /** Empty where the page has nothing in the field. */
  value: string;
  /** Why the value may not be what was meant. It follows the field's name in a message. */
  problem?: Problem;
}

/** Any word that cannot be mistaken for part of a template or of a CSV formula. */
export const FIELD_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.・-]{0,39}$/u;

/** Reads NAME=LINE:FIRST-LAST[:date|amount]. */
export function parseField(text: string): Field | undefined {
  const [, name = '', where = '', kind = 'text'] = /^([^=]*)=(.*?)(?::(date|amount))?$/.exec(text) ?? [];
  const place = parsePlace(where);
  return place && FIELD_NAME.test(name) ? { name, kind: kind as Field['kind'], ...place } : undefined;
}

/** Part of 1,234,567 reads as an amount too, and so does 500 without its sign. */
function cutsFigure(page: Page, field: Field): boolean {
  const { before, after } = touching(page, field);
  return /[\d,△▲-]/.test(before.normalize('NFKC')) || /[\d,-]/.test(after.normalize('NFKC'));
}

export function readField(page: Page, field: Field): FieldValue<Message> {
  const printed = textAt(page, field, ' ');
  if (printed === '' || field.kind === 'text') return { value: printed };
  const value = field.kind === 'date' ? readDate(printed) : readAmount(printed);
  if (value === undefined) {
    const wanted = msg(field.kind === 'date' ? 'jobs.date' : 'jobs.amount');
    return { value: printed, problem: msg('jobs.fieldUnreadable', { printed, wanted }) };
  }
  if (field.kind === 'amount' && cutsFigure(page, field)) return { value, problem: msg('jobs.fieldCut', { printed }) };
  return { value };
}
