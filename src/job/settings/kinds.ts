/** One setting. `parse` takes a flag's text or a JSON value, and gives undefined for one that it cannot use. */
export interface Setting<Value> {
  default: Value;
  /** The flag's argument in help. A switch has none. */
  argument?: string;
  expected: string;
  about: string;
  parse(value: unknown): Value | undefined;
}

export function choice<const Choices extends readonly string[]>(
  choices: Choices,
  about: string,
): Setting<Choices[number]> {
  return {
    default: choices[0],
    argument: choices.join('|'),
    expected: `one of ${choices.join(', ')}`,
    about,
    parse: (value) => choices.find((candidate) => candidate === String(value).toLowerCase()),
  };
}

export function number(initial: number, min: number, max: number, about: string, whole = true): Setting<number> {
  return {
    default: initial,
    argument: 'n',
    expected: `a ${whole ? 'whole ' : ''}number from ${min} to ${max}`,
    about,
    parse(value) {
      const parsed = typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
      if (typeof parsed !== 'number' || (whole && !Number.isInteger(parsed))) return undefined;
      return parsed >= min && parsed <= max ? parsed : undefined;
    },
  };
}

export function limit(initial: number, about: string): Setting<number> {
  return number(initial, 1, 2 ** 31 - 1, about);
}

export function flag(about: string): Setting<boolean> {
  const parse = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);
  return { default: false, expected: 'true or false', about, parse };
}

export function path(argument: 'dir' | 'file', about: string): Setting<string> {
  const parse = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return { default: '', argument, expected: 'a path', about, parse };
}

interface TextRule {
  argument: string;
  expected: string;
  about: string;
  isValid(value: string): unknown;
}

/** Empty text stands for the default, so that a flag can undo a config file's value. */
export function text({ isValid, ...words }: TextRule, initial = ''): Setting<string> {
  function parse(value: unknown): string | undefined {
    if (value === '') return initial;
    const given = typeof value === 'number' ? String(value) : value;
    return typeof given === 'string' && isValid(given) ? given : undefined;
  }
  return { default: initial, ...words, parse };
}

/** A flag that may be given several times. In JSON it is a list, or one text. */
export function repeatable({ isValid, ...words }: TextRule): Setting<string[]> {
  function parse(value: unknown): string[] | undefined {
    const list: unknown[] = Array.isArray(value) ? value : [value];
    return list.every((item) => typeof item === 'string' && isValid(item)) ? (list as string[]) : undefined;
  }
  return { default: [], ...words, parse };
}
