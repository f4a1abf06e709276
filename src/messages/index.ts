// Everything that pagesprint tells a person is a message: an id and parameters, which give English or Japanese.
import { CATALOGUE } from './catalogue';
import type { Entry, ParamNames } from './topic';

export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Plain data, so it can be stored or sent to another process. A warning and an error are messages too. */
export interface Message {
  /** The English. It also serves where the id is absent, or unknown to this release. */
  message: string;
  id?: string;
  params?: Params;
}

/** Text and numbers are shown as they are. A message is shown in the reader's language. */
export type Param = string | number | Message;
type Params = Record<string, Param>;

type Catalogue = typeof CATALOGUE;
export type MessageId = { [Topic in keyof Catalogue]: `${Topic}.${keyof Catalogue[Topic] & string}` }[keyof Catalogue];

type EntryOf<Id> = Id extends `${infer Topic extends keyof Catalogue}.${infer Name}`
  ? Catalogue[Topic][Name & keyof Catalogue[Topic]]
  : never;
type NamesOf<Id> = EntryOf<Id> extends readonly [infer English, string] ? ParamNames<English> : never;
type ParamsOf<Id> = [NamesOf<Id>] extends [never] ? [] : [params: Record<NamesOf<Id> & string, Param>];

function entryOf(id: string): Entry | undefined {
  const [topic, name] = id.split('.');
  return (CATALOGUE as Record<string, Record<string, Entry> | undefined>)[topic]?.[name];
}

function fill(template: string, params: Params | undefined, language: Language): string {
  if (!params) return template;
  return template.replace(/\{(\w+)\}/g, (_, name: string) => translate(params[name], language));
}

export function msg<Id extends MessageId>(id: Id, ...[params]: ParamsOf<Id>): Message {
  const [english] = entryOf(id) as Entry;
  return params ? { message: fill(english, params, 'en'), id, params } : { message: english, id };
}

/** For words that are not ours, such as a library's error or a printer's answer. */
export const verbatim = (message: string): Message => ({ message });

/** The message alone, out of a warning or an error. */
export const messageOf = ({ message, id, params }: Message): Message => ({ message, id, params });

/** Clauses of one message: "first; second". Those that are absent are left out. */
export function clauses(first: Message, ...rest: (Message | undefined | false)[]): Message {
  return rest.reduce<Message>(
    (all, next) => (next ? msg('general.twoParts', { first: all, second: next }) : all),
    first,
  );
}

export function translate(given: Param, language: Language): string {
  if (typeof given !== 'object') return String(given);
  const { message, id, params } = given;
  const japanese = language === 'ja' && id && entryOf(id)?.[1];
  return japanese ? fill(japanese, params, language) : message;
}
