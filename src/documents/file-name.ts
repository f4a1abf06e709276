// The names of PDFs. Only the template can make folders: what a job supplies stays within one name.
import { composeMarks, halfWidth } from '../system/typed-text';
import { FIELD_NAME } from './fields';
import { parsePlace } from './host-text';

/** A line of page 1, and the first and last column. */
export type TextField = [number, number, number];

export interface NameValues {
  name: string;
  queue: string;
  id: number;
  counter: number;
  received: Date;
  /** One for each of the template's text fields. */
  texts: string[];
  fields?: Map<string, string>;
}

/** What a template needs of a job. */
export interface TemplateNeeds {
  texts: TextField[];
  fields: string[];
  counts: boolean;
}

export const DEFAULT_TEMPLATE = '{name}';

const PLACEHOLDER = /\{([^{}]*)\}/g;
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}<>:"/\\|?*]/gu;
/** Stands for a value's minus sign while a name is made. A name must not begin with a dash, nor a sum lose its sign. */
const MINUS = '\0';
const WINDOWS_DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;
// File systems allow 255 bytes. The rest is for the ending, and the number added to a repeated name.
const MAX_NAME_BYTES = 200;
const MAX_VALUE_BYTES = 150;

const DATA_SET_NAME = /^[A-Z@#$][A-Z\d@#$-]{0,7}(?:\.[A-Z@#$][A-Z\d@#$-]{0,7}){2,}$/;
const LOWER_CASE_ENDING = /(?<=.)\.[a-z][a-z\d]{0,3}$/;
const KNOWN_ENDING = /(?<=.)\.(?:prn|txt|dat|spl|lst|lis|out|log|bin|raw|scs|pdf|tiff?|jpe?g|jbg|fax|g[34])$/i;

/** A host's name such as HLQ.RPT.INV, whose last part is no file ending. */
export const isDataSetName = (name: string): boolean => DATA_SET_NAME.test(name) && !name.endsWith('.PRN');

export function withoutEnding(name: string): string {
  if (isDataSetName(name)) return name;
  return name.replace(KNOWN_ENDING.test(name) ? KNOWN_ENDING : LOWER_CASE_ENDING, '');
}

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');

const FACTS: Record<string, (values: NameValues) => string> = {
  name: ({ name }) => withoutEnding(name),
  queue: ({ queue }) => queue,
  id: ({ id }) => String(id),
  counter: ({ counter }) => padded(counter, 6),
  year: ({ received }) => String(received.getFullYear()),
  month: ({ received }) => padded(received.getMonth() + 1, 2),
  day: ({ received }) => padded(received.getDate(), 2),
  date: (values) => FACTS.year(values) + FACTS.month(values) + FACTS.day(values),
  time: ({ received }) => received.toTimeString().slice(0, 8).replaceAll(':', ''),
};

function after(prefix: string, text: string): string | undefined {
  return text.startsWith(prefix) ? text.slice(prefix.length) : undefined;
}

/** A template as it was typed, with its placeholders in half width. Other text in ｛ ｝ is part of the name. */
export function respellTemplate(template: string): string {
  return template.replace(/[{｛]([^{}｛｝]*)[}｝]/g, (whole, inside: string) => {
    const typed = halfWidth(inside).toLowerCase();
    if (typed.startsWith('field:')) return `{field:${inside.slice('field:'.length)}}`;
    return typed.includes(':') || Object.hasOwn(FACTS, typed) ? `{${typed}}` : whole;
  });
}

/** Gives undefined for a template that cannot be used. */
export function parseTemplate(template: string): TemplateNeeds | undefined {
  const hasStrayBrace = /[{}]/.test(template.replace(PLACEHOLDER, ''));
  const leavesFolder = template.split(/[/\\]/).some((part) => /^\.*$/.test(part));
  if (hasStrayBrace || leavesFolder) return undefined;
  const needs: TemplateNeeds = { texts: [], fields: [], counts: template.includes('{counter}') };
  for (const [, inside] of template.matchAll(PLACEHOLDER)) {
    const place = parsePlace(after('text:', inside) ?? '');
    const field = after('field:', inside);
    if (place) needs.texts.push([place.line, place.first, place.last]);
    else if (field && FIELD_NAME.test(field)) needs.fields.push(field);
    else if (!Object.hasOwn(FACTS, inside)) return undefined;
  }
  return needs;
}

/** Cuts text to a number of UTF-8 bytes, between characters. */
export function cutToBytes(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/** Windows takes such a name for a device, in any folder and with any ending. */
export const isReserved = (name: string): boolean => WINDOWS_DEVICE.test(name);

function safeName(text: string): string {
  const name = cutToBytes(text, MAX_NAME_BYTES).replace(/^[\s.~-]+|[\s.]+$/g, '') || 'job';
  const needsPrefix = isReserved(name) || name.startsWith(MINUS);
  return (needsPrefix ? '_' : '') + name.replaceAll(MINUS, '-');
}

/** A path below the output folder, without its ending. */
export function fillTemplate(template: string, values: NameValues): string {
  const texts = [...values.texts];
  const wholeValue = (inside: string): string | undefined => {
    if (Object.hasOwn(FACTS, inside)) return FACTS[inside](values);
    const field = after('field:', inside);
    return field ? values.fields?.get(field) : texts.shift();
  };
  const safe = (text: string): string => composeMarks(text).replace(UNSAFE, '_');
  function valueOf(inside: string): string {
    const value = safe(cutToBytes(wholeValue(inside) ?? '', MAX_VALUE_BYTES));
    return Object.hasOwn(FACTS, inside) ? value : value.replace(/^-(?=[ ¥$]*[\d.])/, MINUS);
  }
  // Splitting at a captured pattern puts the placeholders at the odd places.
  const fill = (piece: string, i: number): string => (i % 2 === 1 ? valueOf(piece) : safe(piece));
  return template
    .replace(/\.pdf$/i, '')
    .split(/[/\\]/)
    .map((part) => safeName(part.split(PLACEHOLDER).map(fill).join('')))
    .join('/');
}

/** macOS also takes a variant kanji, such as IBM's 塚, for the usual one. */
export const keyOf = (name: string): string =>
  (process.platform === 'darwin' ? name.normalize('NFC') : name).toLowerCase();

/** Adds -2, -3 and so on to a repeated name. Case is ignored, as it is by the file systems of Windows and macOS. */
export class UniqueNames {
  /** For each name that is taken, the last number that was added to it. */
  private readonly copies = new Map<string, number>();

  take(stem: string): string {
    let copy = this.copies.get(keyOf(stem)) ?? 1;
    let name = stem;
    while (this.copies.has(keyOf(name))) name = `${stem}-${++copy}`;
    this.copies.set(keyOf(name), 1).set(keyOf(stem), copy);
    return name;
  }
}
