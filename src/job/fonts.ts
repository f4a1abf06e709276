import { readFileSync, statSync } from 'node:fs';
import type { Environment } from '../emulator/printer/context';
import { FontSet } from '../fonts/font-set';
import { LibraryFont } from '../fonts/library-font';
import { isUserCharacter, parseUserMap, userCharacterName } from '../fonts/user-characters';
import { PagesprintError } from '../page/problems';
import { fileProblem, readTextFile } from '../system/files';
import type { Settings } from './settings';

let latest: { stamp: string; fonts: FontSet } | undefined;

function load<Value>(file: string, what: string, read: () => Value): Value | undefined {
  try {
    return file ? read() : undefined;
  } catch (error) {
    throw new PagesprintError('input', `cannot read ${file} as ${what}: ${fileProblem(error)}`);
  }
}

/** The fonts of a job. A site's files are read again when they change, since a service runs for years. */
export function fontsFor({ userFont, userMap }: Settings): FontSet {
  const stamp = [userFont, userMap]
    .map((file) => `${file} ${load(file, 'a setting names it', () => statSync(file).mtimeMs)}`)
    .join();
  if (latest?.stamp === stamp) return latest.fonts;
  const font = load(userFont, 'a TrueType font', () => new LibraryFont(readFileSync(userFont)));
  const map = load(userMap, 'a map of user-defined characters', () => parseUserMap(readTextFile(userMap)));
  latest = { stamp, fonts: new FontSet(font, map) };
  return latest.fonts;
}

export function glyphChecker(settings: Settings): Environment['checkGlyph'] {
  const fonts = fontsFor(settings);
  const remedy = settings.userFont ? 'is not in --user-font' : 'needs --user-font';
  return (codePoint, offset, warn) => {
    if (fonts.has(codePoint)) return;
    if (isUserCharacter(codePoint)) {
      warn(
        'user-character',
        `the user-defined character ${userCharacterName(codePoint)} ${remedy}, and prints as a box`,
        offset,
        '',
      );
    } else {
      const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
      warn('missing-glyph', `the character ${name} has no glyph, and prints as a box`, offset, '');
    }
  };
}
