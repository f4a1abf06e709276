// Warnings name the settings that mend them, as flags. This finds those in a message.
import { SETTINGS, type SettingName } from '.';
import { nameAmong, type Setting } from './kinds';

export interface Mention {
  name: SettingName;
  /** Absent where the message leaves the choice to the site. */
  value?: string | true;
  /** Of the flag with its value, in the message. */
  start: number;
  end: number;
}

const FLAG = /(?<![\w/\\-])(--([a-z][a-z-]*))(?: (?!--)([\w.=&$%?!#-]*[\w$#])(, (?!or --|--))?)?/g;

/** A word after a flag is its value only where the setting has a fixed shape: any word would do for a path. */
function valueOf(setting: Setting<unknown>, word?: string): Mention['value'] {
  if (!setting.argument) return true;
  const takesAnyWord = setting.schema().safeParse('any-word').success;
  return word && !takesAnyWord && setting.schema().safeParse(word).success ? word : undefined;
}

export function mentionsIn(message: string): Mention[] {
  return [...message.matchAll(FLAG)].flatMap(({ 1: flag, 2: key, 3: word, 4: othersFollow, index: start }) => {
    const name = nameAmong(SETTINGS, key);
    if (!name) return [];
    // Any of several values would silence the warning, and only the site knows which is right.
    const value = valueOf(SETTINGS[name], othersFollow ? undefined : word);
    return { name, value, start, end: start + (typeof value === 'string' ? `${flag} ${value}` : flag).length };
  });
}
