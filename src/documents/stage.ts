// The one stage between a job's pages and any output. It holds no more than a sheet at a time.
import { msg } from '../messages';
import type { Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { FieldChecks, type Reporter } from './field-checks';
import { type Conventions, type Field, readField } from './fields';
import { textAt, unspacedText } from './host-text';
import { includesPage, type PageRanges } from './page-ranges';
import { type DocumentSettings, type Plan, planDocuments } from './plan';
import { severalUp } from './several-up';
import type { Document, Sheet } from './sheet';

/** Follows a field from page to page. A blank one continues the value before it. */
class FieldWatch {
  latest = '';

  constructor(
    private readonly field: Field | undefined,
    private readonly conventions: Conventions,
  ) {}

  /** The field's value, if it is a new one. */
  changeOn(page: Page): string | undefined {
    const value = this.field && readField(page, this.field, this.conventions).value;
    if (!value || value === this.latest) return undefined;
    this.latest = value;
    return value;
  }
}

/** Tells which document each page belongs to, and gathers the documents' fields. */
class Splitter {
  private readonly split: FieldWatch;
  private readonly bookmark: FieldWatch;
  private document?: Document;

  constructor(
    private readonly plan: Plan,
    private readonly checks: FieldChecks,
  ) {
    this.split = new FieldWatch(plan.split, plan.conventions);
    this.bookmark = new FieldWatch(plan.bookmark, plan.conventions);
  }

  /** `number` is the page's in the job, for messages. */
  place(page: Page, number: number): Pick<Sheet, 'document' | 'bookmarks' | 'section'> {
    const hasNewValue = this.split.changeOn(page) !== undefined;
    if (hasNewValue || !this.document) this.document = this.newDocument(page);
    for (const field of this.plan.fields) this.fillIn(this.document, field, page, number);
    const title = this.bookmark.changeOn(page);
    return { document: this.document, bookmarks: title ? [title] : [], section: this.bookmark.latest };
  }

  private newDocument(page: Page): Document {
    return {
      number: (this.document?.number ?? 0) + 1,
      fields: new Map(this.plan.fields.map(({ name }) => [name, ''])),
      texts: this.plan.namePlaces.map((place) => textAt(page, place)),
      sheets: 0,
    };
  }

  private fillIn({ fields }: Document, field: Field, page: Page, number: number): void {
    if (fields.get(field.name)) return;
    const reading = readField(page, field, this.plan.conventions);
    fields.set(field.name, reading.value);
    if (reading.value) this.checks.add(field, reading, number);
  }
}

/** What the stage needs of a job. */
export interface PageSource extends Reporter {
  pages(): AsyncIterable<Page>;
  /** One of its pages again, on another form. */
  onForm(page: Page, id: number): Page;
  /** Throws if there are warnings, and the settings allow none. */
  checkStrict(): void;
}

/** The forms to print a page on, each once. None leaves the page as it is. */
function formsFor(text: string, { formRules, parts }: Plan): number[] {
  const rule = formRules.find((candidate) => text.includes(candidate.text));
  return rule ? [rule.id] : parts;
}

/** Sees each of the job's own pages, before forms and sheets. */
export type OnPage = (page: Page, document: Document) => void;

async function* pagesInDocuments(source: PageSource, plan: Plan, onPage?: OnPage): AsyncGenerator<Sheet> {
  const checks = new FieldChecks(plan.fields, source);
  const splitter = new Splitter(plan, checks);
  const readsText = plan.banners.length + plan.formRules.length > 0;
  let number = 0;
  let hasPages = false;
  for await (const page of source.pages()) {
    number++;
    const text = readsText ? unspacedText(page) : '';
    if (plan.banners.some((banner) => text.includes(banner))) continue;
    hasPages = true;
    const { document, bookmarks, section } = splitter.place(page, number);
    onPage?.(page, document);
    const forms = formsFor(text, plan);
    if (forms.length === 0) yield { document, bookmarks, section, ...page };
    for (const [at, id] of forms.entries()) {
      const inSet = { isPart: forms.length > 1, part: forms === plan.parts ? at : undefined };
      yield { ...source.onForm(page, id), document, bookmarks: at === 0 ? bookmarks : [], section, ...inSet };
    }
  }
  if (hasPages) checks.end();
  source.checkStrict();
}

/** The whole job is read even so, since its end may set the printer's memory or hold a warning. */
async function* chosen(sheets: AsyncIterable<Sheet>, ranges: PageRanges): AsyncGenerator<Sheet> {
  let count = 0;
  let lastEntry: string | undefined;
  for await (const sheet of sheets) {
    const { document, section, bookmarks } = sheet;
    if (!includesPage(ranges, ++count)) {
      document.isCut = true;
      continue;
    }
    // The entry may have begun in another PDF, or on a page that is left out.
    const lacksEntry = (document.sheets === 0 || section !== lastEntry) && bookmarks[0] !== section;
    if (section && lacksEntry) bookmarks.unshift(section);
    lastEntry = bookmarks.at(-1) ?? lastEntry;
    document.sheets++;
    yield sheet;
  }
  if (count > 0 && ranges.every(({ first }) => first > count)) {
    throw new PagesprintError('input', msg('jobs.noPagePicked', { page: count }));
  }
}

/** A job's sheets, as they go to a PDF or a printer. It throws at once for settings that do not go together. */
export function sheetsOf(source: PageSource, settings: DocumentSettings, onPage?: OnPage): AsyncGenerator<Sheet> {
  const plan = planDocuments(settings);
  const pages = pagesInDocuments(source, plan, onPage);
  const sheets = plan.up ? severalUp(pages, plan.up, source.warn) : pages;
  return chosen(sheets, plan.pages);
}
