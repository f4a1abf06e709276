// The names of PDFs. Only the template can make folders: what a job supplies stays within one name.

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
}

const FIELD = /\{([^{}]*)\}/g;
const TEXT_FIELD = /^text:([1-9]\d{0,3}):([1-9]\d{0,3})-([1-9]\d{0,3})$/;
const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}<>:"/\\|?*]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;
// File systems allow 255 bytes. The rest is for the ending, and a number that tells twins apart.
const MAX_NAME_BYTES = 200;
const MAX_VALUE_BYTES = 150;

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');

const FIELDS: Record<string, (values: NameValues) => string> = {
  name: ({ name }) => name.replace(/(?<=.)\.[a-z][a-z\d]{0,3}$/i, ''),
  queue: ({ queue }) => queue,
  id: ({ id }) => String(id),
  counter: ({ counter }) => padded(counter, 6),
  year: ({ received }) => String(received.getFullYear()),
  month: ({ received }) => padded(received.getMonth() + 1, 2),
  day: ({ received }) => padded(received.getDate(), 2),
  date: (values) => FIELDS.year(values) + FIELDS.month(values) + FIELDS.day(values),
  time: ({ received }) => received.toTimeString().slice(0, 8).replaceAll(':', ''),
};

/** Gives undefined for a template that cannot be used. */
export function parseTemplate(template: string): { texts: TextField[]; counts: boolean } | undefined {
  const fields = [...template.matchAll(FIELD)].map((match) => match[1]);
  const texts = fields
    .filter((field) => !Object.hasOwn(FIELDS, field))
    .map((field) => (TEXT_FIELD.exec(field) ?? []).slice(1).map(Number) as TextField);
  const isSound =
    texts.every(([, first, last]) => first <= last) &&
    !/[{}]/.test(template.replace(FIELD, '')) &&
    template.split(/[/\\]/).every((part) => !/^\.*$/.test(part));
  return isSound ? { texts, counts: fields.includes('counter') } : undefined;
}

/** Cuts text to a number of UTF-8 bytes, between characters. */
export function cutToBytes(text: string, bytes: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

function safeName(text: string): string {
  const name = cutToBytes(text, MAX_NAME_BYTES).replace(/^[\s.~-]+|[\s.]+$/g, '') || 'job';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** A path below the output folder, without its ending. */
export function fillTemplate(template: string, values: NameValues): string {
  const texts = [...values.texts];
  const valueOf = (_: string, field: string): string =>
    cutToBytes(Object.hasOwn(FIELDS, field) ? FIELDS[field](values) : (texts.shift() ?? ''), MAX_VALUE_BYTES);
  return template
    .replace(/\.pdf$/i, '')
    .split(/[/\\]/)
    .map((part) => safeName(part.replace(FIELD, valueOf).normalize('NFC').replace(UNSAFE, '_')))
    .join('/');
}
