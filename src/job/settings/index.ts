import { type Message, msg } from '../../messages';
import { mistake } from '../../page/problems';
import { nameAmong, parseSetting, type Values, withDefaults } from './kinds';
import { SETTING_GROUPS } from './table';

export { flagName, type Setting } from './kinds';
export { SETTING_GROUPS };

const { panel, reading, forms, fax, documents, output, limits } = SETTING_GROUPS;

/** Every setting of a job. `charMode` here, in the API and in a config file is `--char-mode` on the command line. */
export const SETTINGS = { ...panel, ...reading, ...forms, ...fax, ...documents, ...output, ...limits };

export type SettingName = keyof typeof SETTINGS;
export type Settings = Values<typeof SETTINGS>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];
export const DEFAULT_SETTINGS: Settings = withDefaults(SETTINGS);

export const settingLabel = (name: SettingName): Message => msg(`settings.${name}Label`);

export function settingHelp(name: SettingName): Message {
  // Braces in the catalogue would be taken for parameters.
  if (name === 'fileName') return msg('settings.fileNameHelp', { example: '{date}/{queue}-{counter}' });
  return msg(`settings.${name}Help`);
}

/** Checks the given values and lays them over `base`. A name may be spelt as its flag is. */
export function resolveSettings(given: object, base: Settings = DEFAULT_SETTINGS): Settings {
  const settings: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(given)) {
    const name = nameAmong(SETTINGS, key);
    if (!name) throw mistake(msg('settings.noSetting', { name: JSON.stringify(key) }));
    if (value !== undefined) settings[name] = parseSetting<unknown>(SETTINGS[name], value, key);
  }
  return settings as Settings;
}
