// The site's forms and characters.
import { parseOverlayId } from '../../overlays/record';
import { path, type Setting } from './kinds';

function parseOverlayList(value: unknown): string | undefined {
  const ids: unknown = typeof value === 'string' ? value.split(',').filter(Boolean) : value;
  if (!Array.isArray(ids) || ids.length > 16) return undefined;
  return ids.every((id) => typeof id === 'string' && parseOverlayId(id) !== undefined) ? ids.join(',') : undefined;
}

export const FORM_SETTINGS = {
  overlays: path('dir', 'the overlay library'),
  overlay: {
    default: '',
    argument: 'ids',
    expected: '1 to 16 hex ids from 00 to FE, such as 03,01',
    about: 'forms to put on the pages in turn, where the job names none',
    parse: parseOverlayList,
  } as Setting<string>,
  userFont: path('file', 'a TrueType font with the user-defined characters, such as EUDC.TTE'),
  userMap: path('file', 'a map from user-defined characters to Unicode, for search'),
};
