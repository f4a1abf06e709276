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
