// The one stage between a job's pages and any output. It holds no more than a sheet at a time.
import { msg } from '../messages';
import type { Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import type { Warn } from '../page/report';
import { includesPage, type PageRanges } from './page-ranges';
import { unspacedText } from './host-text';
import { type DocumentSettings, type Plan, planDocuments } from './plan';
import { severalUp } from './several-up';
import type { Sheet } from './sheet';
import { Splitter } from './splitter';

/** What the stage needs of a job. */
export interface PageSource {
  pages(): AsyncIterable<Page>;
  /** One of its pages again, on another form. */
  onForm(page: Page, id: number): Page;
  warn: Warn;
}

/** The forms to print a page on, each once. None leaves the page as it is. */
function formsFor(text: string, { formRules, parts }: Plan): number[] {
  const rule = formRules.find((candidate) => text.includes(candidate.text));
  return rule ? [rule.id] : parts;
}

async function* pagesInDocuments(source: PageSource, plan: Plan): AsyncGenerator<Sheet> {
  const splitter = new Splitter(plan, source.warn);
  const readsText = plan.banners.length + plan.formRules.length > 0;
  let number = 0;
  for await (const page of source.pages()) {
    number++;
    const text = readsText ? unspacedText(page) : '';
    if (plan.banners.some((banner) => text.includes(banner))) continue;
    const { document, bookmarks } = splitter.place(page, number);
    const forms = formsFor(text, plan);
    if (forms.length === 0) yield { document, bookmarks, ...page };
    for (const [part, id] of forms.entries()) {
      yield { ...source.onForm(page, id), document, bookmarks: part === 0 ? bookmarks : [], isPart: forms.length > 1 };
    }
  }
}

/** The whole job is read even so, since its end may set the printer's memory or hold a warning. */
async function* chosen(sheets: AsyncIterable<Sheet>, ranges: PageRanges): AsyncGenerator<Sheet> {
  let count = 0;
  for await (const sheet of sheets) {
    if (!includesPage(ranges, ++count)) continue;
    sheet.document.sheets++;
    yield sheet;
  }
  if (count > 0 && ranges.every(({ first }) => first > count)) {
    throw new PagesprintError('input', msg('jobs.noPagePicked', { page: count }));
  }
}

/** A job's sheets, as they go to a PDF or a printer. It throws at once for settings that do not go together. */
export function sheetsOf(source: PageSource, settings: DocumentSettings): AsyncGenerator<Sheet> {
  const plan = planDocuments(settings);
  const pages = pagesInDocuments(source, plan);
  const sheets = plan.up ? severalUp(pages, plan.up, source.warn) : pages;
  return chosen(sheets, plan.pages);
}
