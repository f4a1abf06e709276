import { readFileSync, statSync } from 'node:fs';
import { type Message, msg } from '../messages';
import type { Environment } from '../emulator/printer/context';
import { FontSet } from '../fonts/font-set';
import { LibraryFont } from '../fonts/library-font';
import { isUserCharacter, parseUserMap, userCharacterName } from '../fonts/user-characters';
import { PagesprintError } from '../page/problems';
import { causeOf, readTextFile } from '../system/files';
import type { Settings } from './settings';

let latest: { stamp: string; fonts: FontSet } | undefined;

function load<Value>(file: string, what: Message, read: () => Value): Value | undefined {
  try {
    return file ? read() : undefined;
  } catch (error) {
    throw new PagesprintError('input', msg('general.cannotReadAs', { file, what, cause: causeOf(error) }));
  }
}

/** The fonts of a job. A site's files are read again when they change, since a service runs for years. */
export function fontsFor({ userFont, userMap }: Settings): FontSet {
  const stamp = [userFont, userMap]
    .map((file) => `${file} ${load(file, msg('text.namedBySetting'), () => statSync(file).mtimeMs)}`)
    .join();
  if (latest?.stamp === stamp) return latest.fonts;
  const font = load(userFont, msg('text.trueTypeFont'), () => new LibraryFont(readFileSync(userFont)));
  const map = load(userMap, msg('text.userMap'), () => parseUserMap(readTextFile(userMap)));
  latest = { stamp, fonts: new FontSet(font, map) };
  return latest.fonts;
}

export function glyphChecker(settings: Settings): Environment['checkGlyph'] {
  const fonts = fontsFor(settings);
  const userProblem = settings.userFont ? 'text.notInUserFont' : 'text.needsUserFont';
  return (codePoint, offset, warn) => {
    if (fonts.has(codePoint)) return;
    const isUsers = isUserCharacter(codePoint);
    const problem = (): Message =>
      isUsers
        ? msg(userProblem, { code: userCharacterName(codePoint) })
        : msg('text.noGlyph', { code: `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}` });
    warn(isUsers ? 'user-character' : 'missing-glyph', () => msg('text.asBox', { problem: problem() }), offset, '');
  };
}
