export const PAGE_NUMBER = /%(?:0(\d))?d/;

/** The file of one page. A name with no %d gets a number before its ending. */
export function pageFile(target: string, page: number): string {
  const pattern = PAGE_NUMBER.test(target) ? target : target.replace(/\.\w+$/, '-%d$&');
  return pattern.replace(PAGE_NUMBER, (_, digits = '0') => String(page).padStart(Number(digits), '0'));
}
