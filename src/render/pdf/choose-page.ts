import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';

/** The index of the page that is to be a form. `wanted` counts from 1, and only a file of one page can do without. */
export function chosenPage(count: number, wanted: number | undefined): number {
  if (wanted === undefined && count > 1) {
    throw new PagesprintError('overlay', msg('forms.choosePage', { count, flag: '--page' }));
  }
  const page = wanted ?? 1;
  if (Number.isInteger(page) && page >= 1 && page <= count) return page - 1;
  const cause = count === 1 ? msg('forms.onlyOnePage', { page }) : msg('forms.noSuchPage', { page, count });
  throw new PagesprintError('overlay', cause);
}
