import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';

export type Note = (message: Message) => void;

/** What the importer of each kind of file is given beside its bytes. */
export interface ImportRequest {
  settings: Settings;
  /** The page of a longer file that is to be the form, from 1. */
  page?: number;
  /** Tells the person who adds the form of anything that is left out or guessed. */
  note: Note;
}
