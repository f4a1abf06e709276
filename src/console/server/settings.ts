// A queue's settings as the console shows them, and the changes that a trial may make to them.
import { isDeepStrictEqual } from 'node:util';
import {
  flagName,
  resolveSettings,
  SETTING_NAMES,
  type SettingName,
  SETTINGS,
  type Settings,
} from '../../job/settings';
import { DOCUMENTS_SETTINGS } from '../../job/settings/documents';
import { FAX_SETTINGS } from '../../job/settings/fax';
import { FORM_SETTINGS } from '../../job/settings/form';
import type { Setting } from '../../job/settings/kinds';
import { LIMIT_SETTINGS } from '../../job/settings/limit';
import { OUTPUT_SETTINGS } from '../../job/settings/output';
import { PANEL_SETTINGS } from '../../job/settings/panel';
import type { SettingGroup, SettingInfo } from '../answers';
import { Refusal } from './requests';

/** The settings that are in none of these say how the data is read. */
const GROUPS: [SettingGroup, object][] = [
  ['panel', PANEL_SETTINGS],
  ['forms', FORM_SETTINGS],
  ['fax', FAX_SETTINGS],
  ['documents', DOCUMENTS_SETTINGS],
  ['output', OUTPUT_SETTINGS],
  ['limits', LIMIT_SETTINGS],
];

const groupOf = (name: SettingName): SettingGroup => GROUPS.find(([, table]) => name in table)?.[0] ?? 'reading';

/** A request must never name a file on the server, or lift a limit. Output settings do not show in a preview. */
function isFixed(name: SettingName): boolean {
  const { argument }: Setting<unknown> = SETTINGS[name];
  const isPath = argument === 'file' || argument === 'dir';
  return isPath || name in LIMIT_SETTINGS || name in OUTPUT_SETTINGS;
}

function controlOf(name: SettingName): Pick<SettingInfo, 'control' | 'choices'> {
  const { argument, default: initial, parse }: Setting<unknown> = SETTINGS[name];
  if (isFixed(name)) return { control: 'fixed' };
  if (argument === undefined) return { control: 'switch' };
  if (Array.isArray(initial)) return { control: 'lines' };
  const choices = argument.split('|');
  const isChoice = choices.length > 1 && choices.every((choice) => parse(choice) !== undefined);
  return isChoice ? { control: 'choice', choices } : { control: 'text' };
}

export function describeSettings(settings: Settings): SettingInfo[] {
  return SETTING_NAMES.map((name) => ({
    name,
    flag: `--${flagName(name)}`,
    about: SETTINGS[name].about,
    group: groupOf(name),
    ...controlOf(name),
    value: settings[name],
    isDefault: isDeepStrictEqual(settings[name], SETTINGS[name].default),
  }));
}

export function changeSettings(settings: Settings, changes: Record<string, unknown>): Settings {
  for (const key of Object.keys(changes)) {
    const name = SETTING_NAMES.find((candidate) => candidate === key);
    if (!name || isFixed(name)) {
      throw new Refusal(
        400,
        `${key} is not a setting that can be tried here`,
        `${key} はここで試せる設定ではありません`,
      );
    }
  }
  return resolveSettings(changes, settings);
}

export function differences(before: Settings, after: Settings): Partial<Settings> {
  const names = SETTING_NAMES.filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name]]));
}
