import { clauses, type Message, msg } from '../messages';
import type { Page } from '../page/page';
import { halfWidth } from '../system/typed-text';
import { amountGoesOn, parseAmount, plainFigures, type TrailingDash } from './amounts';
import { type DateConventions, dateGoesOn, isWithinYearOfToday, parseDate, withDashes } from './dates';
import { parsePlace, type Place, textAround, textAt } from './host-text';

/** How a site prints its sums and dates. */
export interface Conventions extends DateConventions {
  trailingDash: TrailingDash;
}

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

/** Printed text that can be read in several ways, each with the settings that ask for it. */
export interface Question {
  printed: string;
  answers: { value: string; settings: Partial<Conventions> }[];
}

export interface FieldReading extends FieldValue<Message> {
  question?: Question;
  /** For an amount that is not negative, where the site has not said what a dash after it means. */
  hasDash?: boolean;
}

/** Any word that cannot be mistaken for part of a template or of a CSV formula. */
export const FIELD_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.・-]{0,39}$/u;

/** A field as it was typed, with all but its name in half width and small letters. */
export function respellField(text: string): string {
  return text.replace(/[=＝].*/, (rest) => halfWidth(rest).toLowerCase().replace(/[~〜]/, '-').replaceAll(' ', ''));
}

/** Reads NAME=LINE:FIRST-LAST[:date|amount]. */
export function parseField(text: string): Field | undefined {
  const [, name = '', where = '', kind = 'text'] = /^([^=]*)=(.*?)(?::(date|amount))?$/.exec(text) ?? [];
  const place = parsePlace(where);
  return place && FIELD_NAME.test(name) ? { name, kind: kind as Field['kind'], ...place } : undefined;
}

const unreadable = (printed: string, wanted: Message): Message => msg('jobs.fieldUnreadable', { printed, wanted });

const flagOf = ({ era, dateOrder }: Partial<DateConventions>): string =>
  era ? `era ${era}` : `date-order ${dateOrder}`;

function readAmount(printed: string, trailingDash: TrailingDash): FieldReading {
  const amount = parseAmount(printed, trailingDash);
  if (!amount) return { value: printed, problem: unreadable(printed, msg('jobs.amount')) };
  const { value, dependsOnDash } = amount;
  if (trailingDash !== 'auto' || value.startsWith('-') || (!dependsOnDash && plainFigures(printed).endsWith('-')))
    return { value };
  if (!dependsOnDash) return { value, hasDash: false };
  const answers: Question['answers'] = [
    { value, settings: { trailingDash: 'closing' } },
    { value: `-${value}`, settings: { trailingDash: 'minus' } },
  ];
  return { value, hasDash: true, question: { printed, answers } };
}

function readDate(printed: string, conventions: DateConventions): FieldReading {
  const { value, readings } = parseDate(printed, conventions);
  const others = readings.filter((reading) => reading.value !== value);
  const recent = others.find((other) => isWithinYearOfToday(other.value));
  const isRecent = value !== undefined && isWithinYearOfToday(value);
  if (value && (others.length === 0 || (isRecent && !recent))) return { value };
  const question = others.length > 0 ? { printed, answers: readings } : undefined;
  const likelier = value ? !isRecent && recent : (recent ?? others[0]);
  const remedy =
    likelier && msg('jobs.otherDate', { date: withDashes(likelier.value), flag: flagOf(likelier.settings) });
  if (!value) return { value: printed, question, problem: clauses(unreadable(printed, msg('jobs.date')), remedy) };
  const problem = remedy ? clauses(msg('jobs.fieldReadAs', { printed, date: withDashes(value) }), remedy) : undefined;
  return { value, question, problem };
}

export function readField(page: Page, field: Field, conventions: Conventions): FieldReading {
  const printed = textAt(page, field, ' ');
  if (printed === '' || field.kind === 'text') return { value: printed };
  const isDate = field.kind === 'date';
  const reading = isDate ? readDate(printed, conventions) : readAmount(printed, conventions.trailingDash);
  if (reading.problem) return reading;
  const [before, after] = textAround(page, field).map(plainFigures);
  const isCut = isDate ? dateGoesOn(before, printed, after) : amountGoesOn(before, after);
  return isCut ? { ...reading, problem: msg('jobs.fieldCut', { printed }) } : reading;
}
