import { type Language, LANGUAGES, type Message, msg, type Param, translate } from '../messages';
import { mistake } from '../page/problems';
import { halfWidth } from '../system/typed-text';

let language: Language = 'en';

/** Set once, from --lang, before any command is built. */
export function setLanguage(chosen: Language): void {
  language = chosen;
}

/** Sets the language from --lang, which may stand anywhere before `--`, and gives the other arguments. */
export function takeLanguage(args: string[]): string[] {
  const rest = [...args];
  const asLanguage = (value?: string): Language | undefined =>
    LANGUAGES.find((known) => known === halfWidth(value ?? ''));
  let [name, value] = ['PAGESPRINT_LANG', process.env.PAGESPRINT_LANG || 'en'];
  setLanguage(asLanguage(value) ?? 'en');
  for (let at = 0; at < rest.length && rest[at] !== '--';) {
    if (rest[at] === '--lang') [name, value] = rest.splice(at, 2);
    else if (rest[at].startsWith('--lang=')) [name, value] = ['--lang', rest.splice(at, 1)[0].slice('--lang='.length)];
    else at++;
  }
  const chosen = asLanguage(value);
  if (!chosen) throw mistake(msg('cli.badLanguage', { name }));
  setLanguage(chosen);
  return rest;
}

/** A message in the language of this run. */
export const text = (message: Param): string => translate(message, language);

/** For JSON, which is English in every run. */
export const english = ({ message }: Message): string => message;
