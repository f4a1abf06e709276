// What a setting is, and its common kinds. zod/mini is used because every run loads it, and a bundle holds little of it.
import * as z from 'zod/mini';
import { type Message, msg, type Param } from '../../messages';
import { mistake } from '../../page/problems';
import { halfWidth } from '../../system/typed-text';

/** Checks a flag's text or a JSON value. It is built on use, since a run needs few of them. */
export type Schema<Value> = () => z.ZodMiniType<Value>;

/** A setting of a job, a queue or the service. Its label and help are in the message catalogue, under its name. */
export interface Setting<Value = unknown> {
  schema: Schema<Value>;
  default: Value;
  /** The flag's argument in help. A switch has none. */
  argument?: string;
  /** Ends the sentence "It must be". */
  expected: Message;
  choices?: readonly (string | number)[];
  isPath?: boolean;
  /** Whether a wrong value must be left out of the error. */
  isSecret?(value: unknown): boolean;
}

export type Values<Table extends Record<string, Setting>> = { [Name in keyof Table]: Table[Name]['default'] };

export const flagName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Finds a name that may be spelt as its flag is. */
export function nameAmong<Table extends object>(table: Table, key: string): keyof Table | undefined {
  const typed = halfWidth(key);
  return Object.keys(table).find((name) => name === typed || flagName(name) === typed) as keyof Table | undefined;
}

/** Each setting of a table: the given value, or else its default. */
export function withDefaults<Table extends Record<string, Setting>>(
  table: Table,
  given: Record<string, unknown> = {},
): Values<Table> {
  const entries = Object.entries(table).map(([name, setting]) => [name, given[name] ?? setting.default]);
  return Object.fromEntries(entries) as Values<Table>;
}

/** Changes a text, or each text of a list. */
function mapTexts(value: unknown, change: (text: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  return typeof value === 'string' ? change(value) : value;
}

/** `name` is the key or flag as the user wrote it, or its label. */
export function parseSetting<Value>(
  { schema, expected, isSecret }: Setting<Value>,
  value: unknown,
  name: Param,
  field?: string,
): Value {
  const asTyped = schema().safeParse(value);
  // Paths and free text are valid as they are typed, and so stay in full width.
  const result = asTyped.success ? asTyped : schema().safeParse(mapTexts(value, (text) => halfWidth(text).trim()));
  if (result.success) return result.data;
  throw mistake(
    isSecret?.(value)
      ? msg('settings.badSecret', { name, expected })
      : msg('settings.badValue', { name, expected, given: JSON.stringify(value) }),
    field,
  );
}

/** Accepts other spellings too. The JSON Schema gives only the usual ones, those of `schema`. */
export function lenient<Value>(
  respell: (value: unknown) => unknown,
  schema: z.ZodMiniType<Value>,
): z.ZodMiniType<Value> {
  return z.pipe(z.transform(respell), schema);
}

export function numeric(schema: z.ZodMiniType<number>): z.ZodMiniType<number> {
  return lenient((value) => (typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value), schema);
}

export function number(initial: number, least: number, most: number): Setting<number> {
  const schema: Schema<number> = () => numeric(z.number().check(z.gte(least), z.lte(most)));
  return { schema, default: initial, argument: 'n', expected: msg('settings.number', { least, most }) };
}

export function integer<Default extends number | undefined = number>(
  initial: NoInfer<Default>,
  least: number,
  most = 2 ** 31 - 1,
): Setting<number | Default> {
  const schema: Schema<number> = () => numeric(z.int().check(z.gte(least), z.lte(most)));
  return { schema, default: initial, argument: 'n', expected: msg('settings.wholeNumber', { least, most }) };
}

/** The first choice is the default. */
export function choice<const Choice extends string | number>(
  choices: readonly Choice[],
  respell = (text: string): unknown => choices.find((candidate) => String(candidate) === text),
): Setting<Choice> {
  const schema: Schema<Choice> = () => lenient((value) => respell(String(value).toLowerCase()), z.literal(choices));
  const expected = msg('settings.oneOf', { choices: choices.join(', ') });
  return { schema, default: choices[0], argument: 'name', expected, choices };
}

export function flag(initial = false): Setting<boolean> {
  return { schema: z.boolean, default: initial, expected: msg('settings.boolean') };
}

export function path(argument: 'dir' | 'file'): Setting<string> {
  return { schema: z.string, default: '', argument, expected: msg('settings.path'), isPath: true };
}

type Check = (text: string) => unknown;

/** Empty text stands for the default, so that a flag can undo a config file's value. */
export function text(argument: string, expected: Message, isValid: Check, initial = ''): Setting<string> {
  const schema: Schema<string> = () =>
    z
      .pipe(
        z.union([z.string(), z.number()]),
        z.transform((value) => String(value) || initial),
      )
      .check(z.refine((value) => value === initial || isValid(value)));
  return { schema, default: initial, argument, expected };
}

/** A setting of text, or of a list of texts, whose other spellings are changed to the usual one. */
export function respelt<Value>(setting: Setting<Value>, respell: (text: string) => string): Setting<Value> {
  return { ...setting, schema: () => lenient((value) => mapTexts(value, respell), setting.schema()) };
}

/** A flag that may be given several times. In JSON it is a list, or one text. */
export function repeatable(argument: string, expected: Message, isValid: Check): Setting<string[]> {
  const item: Schema<string> = () => z.string().check(z.refine(isValid));
  const schema: Schema<string[]> = () =>
    z.pipe(
      z.union([z.array(item()), item()]),
      z.transform((value) => [value].flat()),
    );
  return { schema, default: [], argument, expected };
}

/** A list in JSON, or text with commas. `parse` gives undefined for items that it cannot use. */
export function commaList<Value>(parse: (items: (string | number)[]) => Value | undefined): z.ZodMiniType<Value> {
  const list = z.union([z.array(z.union([z.string(), z.number()])), z.string()]);
  const parsed = z.transform((value: z.output<typeof list>) => parse(Array.isArray(value) ? value : value.split(',')));
  return z.pipe(list, parsed).check(z.refine((value) => value !== undefined)) as z.ZodMiniType<Value>;
}
