// Dates as hosts print them.
import { plainFigures } from './amounts';

export interface DateConventions {
  /** Of a year of one or two digits that names no era. */
  era: 'auto' | 'western' | 'reiwa' | 'heisei';
  dateOrder: 'auto' | 'ymd' | 'mdy' | 'dmy';
}

/** One way to read a date, and the settings that ask for it. */
export interface DateReading {
  /** YYYYMMDD */
  value: string;
  settings: Partial<DateConventions>;
}

/** The year before each era's first, by its names, its initial and its digit. */
const ERAS: [names: string[], yearZero: number][] = [
  [['reiwa', '令和', '令', 'R', '5'], 2018],
  [['heisei', '平成', '平', 'H', '4'], 1988],
  [['昭和', '昭', 'S', '3'], 1925],
];
/** Two-digit years from this one on are of the 1900s. */
const FIRST_OLD_YEAR = 70;
const YEAR_MS = 366 * 24 * 60 * 60 * 1000;

const WEEKDAY = /\((?:[日月火水木金土](?:曜日?)?|[A-Z]{3})\)$|[日月火水木金土]曜日?$/;
const SEPARATED = /^(令和?|平成?|昭和?|[RHS])?[.']?(\d{1,4}|元)([年/.-])(\d\d?)[月/.-](\d{1,4})[日.]?$/;
const RUN_TOGETHER = /^(?:(令和?|平成?|昭和?|[RHS345])(?=\d{6}$))?(\d{6}|\d{8})$/;

function fullYear(year: string, era: string): number | undefined {
  const number = year === '元' ? 1 : Number(year);
  const yearZero = ERAS.find(([names]) => names.includes(era))?.[1];
  if (year.length > 2) return number >= 1900 && number < 2200 ? number : undefined;
  if (yearZero) return number >= 1 ? yearZero + number : undefined;
  return year === '元' ? undefined : number + (number >= FIRST_OLD_YEAR ? 1900 : 2000);
}

function calendarDate([year, month, day]: string[], era: string): string | undefined {
  const date = new Date(Date.UTC(fullYear(year, era) ?? NaN, Number(month) - 1, Number(day)));
  const isInCalendar = day.length <= 2 && month.length <= 2 && date.getUTCMonth() === Number(month) - 1;
  return isInCalendar ? date.toISOString().slice(0, 10).replaceAll('-', '') : undefined;
}

/** The year, month and day, of three parts or of digits that run together. */
function inOrder(printed: string[] | string, order: string): string[] {
  const [yearFirst, yearLast] = [/^(\d+)(\d\d)(\d\d)$/, /^(\d\d)(\d\d)(\d+)$/];
  const parts =
    typeof printed === 'string'
      ? ((order === 'ymd' ? yearFirst : yearLast).exec(printed) as string[]).slice(1)
      : printed;
  return [...'ymd'].map((part) => parts[order.indexOf(part)]);
}

/**
 * `value` is the date by the site's conventions, if the text is one. `readings` are the dates that it could be
 * by the conventions that the site has not stated.
 */
export function parseDate(
  printed: string,
  { era, dateOrder }: DateConventions = { era: 'auto', dateOrder: 'auto' },
): { value?: string; readings: DateReading[] } {
  // Hosts pad with blanks, as in "8年 1月 5日", and SO and SI add more.
  const text = plainFigures(printed)
    .toUpperCase()
    .replace(/(?<!\d *) +| +(?! *\d)/g, '')
    .replace(WEEKDAY, '');
  const [, prefix, first, separator, second, third] = SEPARATED.exec(text) ?? [];
  const [, prefixOfDigits, digits] = RUN_TOGETHER.exec(text) ?? [];
  const parts = first ? [first, second, third] : digits;
  const printedEra = prefix ?? prefixOfDigits;
  if (!parts || (printedEra && first?.length > 2)) return { readings: [] };
  const read = (inEra: string, order: string): string | undefined => calendarDate(inOrder(parts, order), inEra);
  if (printedEra) return { value: read(printedEra, 'ymd'), readings: [] };

  const statedOrder = dateOrder === 'auto' || separator === '年' ? 'ymd' : dateOrder;
  // A year of one digit is far more likely to be 令和8 than 2008.
  const statedEra = era !== 'auto' ? era : statedOrder === 'ymd' && first?.length === 1 ? 'reiwa' : 'western';
  const isYearFirst = inOrder(parts, 'ymd')[0].length > 2;
  const value = read(statedEra, statedOrder) ?? (isYearFirst ? read(statedEra, 'ymd') : undefined);
  if (value && isYearFirst) return { value, readings: [] };

  const choices: Partial<DateConventions>[] = [];
  if (era === 'auto' && statedOrder === 'ymd') choices.push({ era: 'western' }, { era: 'reiwa' }, { era: 'heisei' });
  if (dateOrder === 'auto' && separator !== '年') {
    if (era !== 'auto') choices.push({ dateOrder: 'ymd' });
    choices.push({ dateOrder: 'mdy' }, { dateOrder: 'dmy' });
  }
  const readings = choices.flatMap((settings) => {
    const date = read(settings.era ?? (era === 'auto' ? 'western' : era), settings.dateOrder ?? statedOrder);
    return date ? { value: date, settings } : [];
  });
  return { value, readings };
}

export const withDashes = (date: string): string => date.replace(/^(\d{4})(\d\d)/, '$1-$2-');

export const isWithinYearOfToday = (date: string): boolean =>
  Math.abs(Date.parse(withDashes(date)) - Date.now()) <= YEAR_MS;

/** Whether the text on either side belongs to the date. 26/12/1 of 26/12/15 is a date too. */
export function dateGoesOn(before: string, printed: string, after: string): boolean {
  const text = plainFigures(printed);
  const lostEra = /(?:(?:令和|平成|昭和) *|(?<![A-Z])[RHS]\.? ?)$/.test(before) && /^\d/.test(text);
  return lostEra || (/\d$/.test(before) && /^\d\D/.test(text)) || (/\D\d$/.test(text) && /^\d/.test(after));
}
