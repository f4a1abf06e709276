// A queue's settings as the console shows them, and the changes that a trial may make to them.
import { isDeepStrictEqual } from 'node:util';
import {
  flagName,
  resolveSettings,
  type Setting,
  SETTING_GROUPS,
  SETTING_NAMES,
  settingHelp,
  settingLabel,
  type SettingName,
  SETTINGS,
  type Settings,
} from '../../job/settings';
import { type Message, msg, translate } from '../../messages';
import type { SettingGroup, SettingInfo } from '../answers';
import { HttpError } from './requests';

const GROUPS = Object.keys(SETTING_GROUPS) as SettingGroup[];

/** A request must never name a file on the server, or lift a limit. Output settings do not show in a preview. */
function isFixed(name: SettingName): boolean {
  return SETTINGS[name].isPath || name in SETTING_GROUPS.limits || name in SETTING_GROUPS.output;
}

function controlOf(name: SettingName): Pick<SettingInfo, 'control' | 'choices'> {
  const { argument, default: initial, choices }: Setting = SETTINGS[name];
  if (isFixed(name)) return { control: 'fixed' };
  if (choices) return { control: 'choice', choices: choices.map(String) };
  if (!argument) return { control: 'switch' };
  return { control: Array.isArray(initial) ? 'lines' : 'text' };
}

const inEachLanguage = (words: Message): SettingInfo['label'] => ({ en: words.message, ja: translate(words, 'ja') });

export function describeSettings(settings: Settings): SettingInfo[] {
  return SETTING_NAMES.map((name) => ({
    name,
    flag: `--${flagName(name)}`,
    about: settingHelp(name).message,
    label: inEachLanguage(settingLabel(name)),
    help: inEachLanguage(settingHelp(name)),
    group: GROUPS.find((group) => name in SETTING_GROUPS[group]) as SettingGroup,
    ...controlOf(name),
    value: settings[name],
    isDefault: isDeepStrictEqual(settings[name], SETTINGS[name].default),
  }));
}

export function changeSettings(settings: Settings, changes: Record<string, unknown>): Settings {
  for (const key of Object.keys(changes)) {
    const name = SETTING_NAMES.find((candidate) => candidate === key);
    if (!name || isFixed(name)) {
      throw new HttpError(400, msg('console.fixedSetting', { key }));
    }
  }
  return resolveSettings(changes, settings);
}

export function differences(before: Settings, after: Settings): Partial<Settings> {
  const names = SETTING_NAMES.filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name]]));
}
