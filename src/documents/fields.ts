import { type Message, msg } from '../messages';
import type { Page } from '../page/page';
import { readAmount } from './amounts';
import { readDate } from './dates';
import { parsePlace, type Place, textAt, touching } from './host-text';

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
  if (field.kind === 'amount' && cutsFigure(page, field)) {
    return { value, problem: msg('jobs.fieldCut', { printed }) };
  }
  return { value };
}
