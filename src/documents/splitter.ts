import { msg } from '../messages';
import type { Page } from '../page/page';
import type { Warn } from '../page/report';
import { type Field, readField } from './fields';
import { textAt } from './host-text';
import type { Plan } from './plan';
import type { Document } from './sheet';

/** Follows a field from page to page. A blank one continues the value before it. */
class FieldWatch {
  private latest = '';

  constructor(private readonly field?: Field) {}

  /** The field's value, if it is a new one. */
  changeOn(page: Page): string | undefined {
    const value = this.field && readField(page, this.field).value;
    if (!value || value === this.latest) return undefined;
    this.latest = value;
    return value;
  }
}

/** Tells which document each page belongs to, and gathers the documents' fields. */
export class Splitter {
  private readonly split: FieldWatch;
  private readonly bookmark: FieldWatch;
  private document?: Document;

  constructor(
    private readonly plan: Plan,
    private readonly warn: Warn,
  ) {
    this.split = new FieldWatch(plan.split);
    this.bookmark = new FieldWatch(plan.bookmark);
  }

  /** `number` is the page's in the job, for messages. */
  place(page: Page, number: number): { document: Document; bookmarks: string[] } {
    const hasNewValue = this.split.changeOn(page) !== undefined;
    if (hasNewValue || !this.document) this.document = this.newDocument(page);
    for (const field of this.plan.fields) this.fillIn(this.document, field, page, number);
    const title = this.bookmark.changeOn(page);
    return { document: this.document, bookmarks: title ? [title] : [] };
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
    const { value, problem } = readField(page, field);
    fields.set(field.name, value);
    if (!problem) return;
    this.warn('unreadable-field', msg('jobs.field', { page: number, name: field.name, problem }), 0, field.name);
  }
}
