// A queue's settings as the console shows them, and the changes that a trial may make to them.
import { isDeepStrictEqual } from 'node:util';
import {
  flagName,
  isFixed,
  resolveSettings,
  type Setting,
  SETTING_GROUPS,
  SETTING_NAMES,
  settingHelp,
  settingLabel,
  SETTINGS,
  type Settings,
} from '../../job/settings';
import { parseSetting } from '../../job/settings/kinds';
import { msg } from '../../messages';
import type { SettingGroup, SettingInfo } from '../answers';
import { HttpError } from './http-error';
import { inEachLanguage } from './translation';

const GROUPS = Object.keys(SETTING_GROUPS) as SettingGroup[];

export function controlOf({ argument, default: initial, choices }: Setting): Pick<SettingInfo, 'control' | 'choices'> {
  if (choices) return { control: 'choice', choices: choices.map(String) };
  if (!argument) return { control: 'switch' };
  return { control: Array.isArray(initial) ? 'lines' : 'text' };
}

export function describeSettings(settings: Settings): SettingInfo[] {
  return SETTING_NAMES.map((name) => ({
    name,
    flag: `--${flagName(name)}`,
    about: settingHelp(name).message,
    label: inEachLanguage(settingLabel(name)),
    help: inEachLanguage(settingHelp(name)),
    group: GROUPS.find((group) => name in SETTING_GROUPS[group]) as SettingGroup,
    ...(isFixed(name) ? { control: 'fixed' } : controlOf(SETTINGS[name])),
    value: settings[name],
    isDefault: isDeepStrictEqual(settings[name], SETTINGS[name].default),
  }));
}

export function changeSettings(settings: Settings, changes: Record<string, unknown>): Settings {
  for (const [key, value] of Object.entries(changes)) {
    const name = SETTING_NAMES.find((candidate) => candidate === key);
    if (!name || isFixed(name)) throw new HttpError(400, msg('console.fixedSetting', { key }));
    parseSetting<unknown>(SETTINGS[name], value, { ...settingLabel(name), message: key }, name);
  }
  return resolveSettings(changes, settings);
}

export function differences(before: Settings, after: Settings): Partial<Settings> {
  const names = SETTING_NAMES.filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name]]));
}
