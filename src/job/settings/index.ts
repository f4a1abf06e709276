import { PagesprintError } from '../../page/problems';
import { DOCUMENTS_SETTINGS } from './documents';
import { FAX_SETTINGS } from './fax';
import { FORM_SETTINGS } from './form';
import { LIMIT_SETTINGS } from './limit';
import { OUTPUT_SETTINGS } from './output';
import { PANEL_SETTINGS } from './panel';
import { READING_SETTINGS } from './reading';
import { SCS_SETTINGS } from './scs';

/** Every setting of a job. `charMode` here, in the API and in a config file is `--char-mode` on the command line. */
export const SETTINGS = {
  ...PANEL_SETTINGS,
  ...READING_SETTINGS,
  ...SCS_SETTINGS,
  ...FORM_SETTINGS,
  ...FAX_SETTINGS,
  ...DOCUMENTS_SETTINGS,
  ...OUTPUT_SETTINGS,
  ...LIMIT_SETTINGS,
};

export type SettingName = keyof typeof SETTINGS;
export type Settings = { [Name in SettingName]: (typeof SETTINGS)[Name]['default'] };

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTING_NAMES.map((name) => [name, SETTINGS[name].default]),
) as Settings;

export function flagName(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Checks the given values and lays them over `base`. A name may be spelt as its flag is. */
export function resolveSettings(given: object, base: Settings = DEFAULT_SETTINGS): Settings {
  const settings: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(given)) {
    const name = SETTING_NAMES.find((candidate) => candidate === key || flagName(candidate) === key);
    if (!name) throw new PagesprintError('settings', `there is no setting named ${JSON.stringify(key)}`);
    if (value === undefined) continue;
    settings[name] = SETTINGS[name].parse(value);
    if (settings[name] === undefined) {
      throw new PagesprintError('settings', `${key} must be ${SETTINGS[name].expected}, not ${JSON.stringify(value)}`);
    }
  }
  return settings as Settings;
}
