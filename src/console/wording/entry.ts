/**
 * One message in both languages. In the English, a value is one of:
 * - `{name}`: any text, shown as it is;
 * - `{name:word}`: the same, but with no space in it;
 * - `{name:phrase}`: what may be a message in its turn, such as a cause, and is translated if it is known.
 *
 * The Japanese has no full stop at its end, so that it can stand inside another.
 */
export type Entry = [english: string, japanese: string];

/** Entries by their codes. */
export type Topic = Record<string, Entry>;

/** A message as a code and its values. */
export interface Phrase {
  code: string;
  values: Record<string, string | Phrase>;
}
