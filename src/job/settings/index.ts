import { planDocuments } from '../../documents/plan';
import { checkRecordSettings } from '../../emulator/stream/records';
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

/** It cannot be tried in a preview: it names a file on the server, lifts a limit, or does not show. */
export const isFixed = (name: SettingName): boolean => SETTINGS[name].isPath || name in limits || name in output;

export const settingLabel = (name: SettingName): Message => msg(`settings.${name}Label`);

export function settingHelp(name: SettingName): Message {
  // Braces in the catalogue would be taken for parameters.
  if (name === 'fileName') return msg('settings.fileNameHelp', { example: '{date}/{queue}-{counter}' });
  return msg(`settings.${name}Help`);
}

type Carriage = Partial<Pick<Settings, 'carriage' | 'asa' | 'machineControl'>>;

/**
 * `asa` and `machineControl` are short for two values of `carriage`, and `asa: false` for none. This makes whichever a
 * layer of settings states win over the layers below it.
 */
function overLower<Layer extends Carriage>(layer: Layer): Layer {
  if (layer.carriage) return { asa: false, machineControl: false, ...layer };
  if (layer.asa || layer.machineControl) return { ...layer, carriage: 'auto' };
  return layer.asa === false ? { ...layer, carriage: 'none' } : layer;
}

/** For a layer that a person has written. */
export function withCarriage<Layer extends Carriage>(layer: Layer): Layer {
  const { carriage = 'auto', asa, machineControl } = layer;
  const isAtOdds = (asa && carriage !== 'asa') || (machineControl && carriage !== 'machine');
  if (isAtOdds && carriage !== 'auto') throw mistake(msg('text.carriageAtOdds', { carriage }));
  return overLower(layer);
}

/** Checks the given values and lays them over `base`. A name may be spelt as its flag is. */
export function resolveSettings(given: object, base: Settings = DEFAULT_SETTINGS): Settings {
  const layer: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    const name = nameAmong(SETTINGS, key);
    if (!name) throw mistake(msg('settings.noSetting', { name: JSON.stringify(key) }));
    if (value !== undefined) layer[name] = parseSetting<unknown>(SETTINGS[name], value, key);
  }
  return { ...base, ...withCarriage(layer) };
}

/** Settings that were stored by any release. Where one lacks a later setting, its jobs must keep their pages. */
export function storedSettings(stored: Partial<Settings> = {}): Settings {
  return { ...DEFAULT_SETTINGS, fixedSheet: true, ...overLower(stored) };
}

/** Throws for settings that do not go together, of those that decide a job's pages. */
export function checkPageSettings(settings: Settings): void {
  checkRecordSettings(settings);
  if (settings.forcePaper && settings.paper === 'auto') throw mistake(msg('paper.forceNeedsPaper'));
}

/** The same, with those of its documents. */
export function checkSettings(settings: Settings): void {
  checkPageSettings(settings);
  planDocuments(settings);
}
