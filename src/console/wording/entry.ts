/**
 * One message in both languages. `{name}` in a template is a value, which is shown as it is. `{name:phrase}` in the
 * English marks a value that may be a message in its turn, such as a cause; it is translated if it is known.
 */
export type Entry = [english: string, japanese: string];

/** Entries by their codes. */
export type Topic = Record<string, Entry>;

/** A message as a code and its values. */
export interface Phrase {
  code: string;
  values: Record<string, string | Phrase>;
}
