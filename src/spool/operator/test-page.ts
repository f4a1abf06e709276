// A test page is a job like any other, so it meets the queue's paper, pitches, shift and form.
import { DEFAULT_SETTINGS, SETTING_GROUPS, type SettingName, type Settings } from '../../job/settings';
import type { Arrival } from '../state/store';
import type { Recipe } from './spool-api';

export const TEST_PAGE_BYTES = Buffer.from('\r\n\r\n     TEST PAGE\r\n\f');

/** The settings that say how a host's bytes are read and filed do not apply to these. */
function plainSettings(): Partial<Settings> {
  const names = [...Object.keys(SETTING_GROUPS.reading), ...Object.keys(SETTING_GROUPS.documents)] as SettingName[];
  const defaults = names.filter((name) => name !== 'model').map((name) => [name, DEFAULT_SETTINGS[name]]);
  return { ...Object.fromEntries(defaults), inputFormat: 'pages', encoding: 'shift_jis', commands: '', strict: false };
}

export function testPageFor(queue: string, { settings, memory }: Recipe): Omit<Arrival, 'file'> {
  const recipe = { settings, memory, hasRulers: true };
  return { queue, name: 'test-page', source: 'test', bytes: TEST_PAGE_BYTES.length, recipe, settings: plainSettings() };
}
