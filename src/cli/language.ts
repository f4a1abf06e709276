import { type Language, type Message, translate } from '../messages';

let language: Language = 'en';

/** Set once, from --lang, before any command is built. */
export function setLanguage(chosen: Language): void {
  language = chosen;
}

/** A message in the language of this run. */
export const text = (message: Message): string => translate(message, language);
