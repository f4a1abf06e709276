import { PagesprintError } from '../../page/problems';

/** The index of the page that is to be a form. `wanted` counts from 1, and only a file of one page can do without. */
export function chosenPage(count: number, wanted: number | undefined): number {
  if (wanted === undefined && count > 1) {
    throw new PagesprintError('overlay', `the file has ${count} pages, and a form has one: choose it with --page N`);
  }
  const page = wanted ?? 1;
  if (Number.isInteger(page) && page >= 1 && page <= count) return page - 1;
  const pages = count === 1 ? 'one page' : `${count} pages`;
  throw new PagesprintError('overlay', `there is no page ${page}: the file has ${pages}`);
}
