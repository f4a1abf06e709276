/** The names of a template's parameters: `{file}` gives `file`. */
export type ParamNames<Template, Found = never> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? ParamNames<Rest, Found | Name>
  : Found;

/** The Japanese has no full stop at its end, so that it can stand inside another message. */
export type Entry = readonly [english: string, japanese: string];

type Unmatched<English, Japanese> = Exclude<English, Japanese> | Exclude<Japanese, English>;

type Checked<Pair extends Entry> = [Unmatched<ParamNames<Pair[0]>, ParamNames<Pair[1]>>] extends [never]
  ? unknown
  : 'the English and the Japanese must have the same parameters';

/** An entry does not compile unless it has both languages, with the same parameters. */
export function topic<const Entries extends Record<string, Entry>>(
  entries: Entries & { [Name in keyof Entries]: Checked<Entries[Name]> },
): Entries {
  return entries;
}
