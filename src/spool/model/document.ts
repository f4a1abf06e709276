// A document is one PDF of a job, such as one customer's invoice.
import { parseAmount } from '../../documents/amounts';
import { parseDate } from '../../documents/dates';
import { FIELD_NAME } from '../../documents/fields';
import { type Message, msg } from '../../messages';
import { mistake } from '../../page/problems';
import { halfWidth } from '../../system/typed-text';
import type { Author } from './job';
import type { Mail } from './mail';

/** Only documents in force have index rows. A `copy` is a plain reprint, a test page, or only on paper. */
export type DocumentStatus = 'in-force' | 'copy' | 'void';

/** Who took a document out of force, when and why. */
export interface Voiding extends Pick<Author, 'actor'> {
  time: string;
  reason: Message;
  /** The job that made it again. */
  replacedBy?: number;
  /** The PDF's path under void/. It is stored before the PDF moves, and dropped if the PDF is gone. */
  file?: string;
  /** What is still to be moved. */
  toMove?: 'pdf' | 'row';
}

export interface NewDocument {
  /** The path that its PDF got. It is empty until the archive has it. */
  file: string;
  /** Where it begins among the job's pages, from 1. */
  firstPage: number;
  pages: number;
  /** In the order of --field. */
  fields: [name: string, value: string][];
  status: DocumentStatus;
  /** Of the PDF's bytes. Documents from before version 4 of the state folder have none. */
  digest?: string;
  mail?: Mail;
}

export interface JobDocument extends NewDocument {
  /** Counts up from 1, over all jobs. */
  id: number;
  job: number;
  voided?: Voiding;
}

export const pathOfPdf = ({ file, voided }: JobDocument): string =>
  voided?.file && voided.toMove !== 'pdf' ? voided.file : file;

export interface Condition {
  field: string;
  /** `~` is "contains". `unreadable` is any value that is neither blank nor a number. */
  operator: '=' | '~' | '<' | '<=' | '>' | '>=' | 'unreadable';
  value: string;
}

export interface DocumentQuery {
  /** Words that must each be on one of its pages. */
  search?: string;
  where?: Condition[];
  queues?: string[];
  /** Void documents, in place of those in force. */
  isVoid?: boolean;
  /** Only documents with a lower id, for paging. */
  before?: number;
  limit?: number;
}

export const isRange = ({ operator }: Condition): boolean => /[<>]/.test(operator);

/** Text without width, case or spaces. Its results are stored, so it must not change. */
export const textKey = (value: string): string => value.normalize('NFKC').replace(/\s/g, '').toLowerCase();

/** What a field is compared by. Dates are numbers too, as in 20261203. Its results are stored, as those of `textKey`. */
export function keyOf(value: string): string | number {
  const text = textKey(value);
  return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : text;
}

/** A typed date or sum, as a field of that kind holds it. A date that can be read in two ways gives none. */
export function figureOf(typed: string): string | undefined {
  const text = halfWidth(typed).trim();
  if (/^\d+$/.test(text)) return text;
  const { value, readings } = parseDate(text);
  if (value && readings.length === 0) return value;
  const amount = parseAmount(text);
  return amount?.dependsOnDash ? undefined : amount?.value.replace(/\.0+$/, '');
}

/** Reads a condition such as total>=1000. */
export function parseCondition(given: string): Condition {
  const [, name = '', sign = '', value] = /^(.*?)([<>＜＞][=＝]?|[=＝~～≦≧])(.*)$/s.exec(given) ?? [];
  const operator = halfWidth(sign).replace('≦', '<=').replace('≧', '>=') as Condition['operator'];
  const condition = { field: name.trim(), operator, value };
  if (!FIELD_NAME.test(condition.field)) throw mistake(msg('documents.badCondition', { given }));
  if (isRange(condition) && !figureOf(value)) throw mistake(msg('documents.badBound', { given: value }));
  return condition;
}
