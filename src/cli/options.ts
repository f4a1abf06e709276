import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_SETTINGS,
  flagName,
  resolveSettings,
  SETTING_NAMES,
  type SettingName,
  SETTINGS,
  type Settings,
} from '../job/settings';
import { PagesprintError } from '../page/problems';
import type { Setting } from '../job/settings/kinds';

function helpFor({ about, expected, default: initial }: Setting<unknown>, listsChoices: boolean): string {
  const notes = listsChoices ? [expected] : [];
  if (Array.isArray(initial)) notes.push('may be repeated');
  else if (initial) notes.push(`default ${String(initial)}`);
  return notes.length > 0 ? `${about} (${notes.join('; ')})` : about;
}

function optionFor(name: SettingName): Option {
  const setting: Setting<unknown> = SETTINGS[name];
  if (!setting.argument) return new Option(`--${flagName(name)}`, setting.about);
  const listsChoices = setting.expected.startsWith('one of');
  const flags = `--${flagName(name)} <${listsChoices ? 'name' : setting.argument}>`;
  return new Option(flags, helpFor(setting, listsChoices)).argParser((text, earlier: unknown = []) => {
    if (setting.parse(text) === undefined) throw new InvalidArgumentError(`It must be ${setting.expected}.`);
    return Array.isArray(setting.default) ? [...(earlier as string[]), text] : text;
  });
}

export function addSettingOptions(command: Command): Command {
  for (const name of SETTING_NAMES) command.addOption(optionFor(name).helpGroup('Settings:'));
  return command;
}

export function addConfigOptions(command: Command): Command {
  return command
    .option('--config <file>', 'take the settings from a config file; flags override them')
    .option('--queue <name>', "with --config, take this queue's settings");
}

/** Only the settings that were typed as flags. */
export function givenSettings(command: Command): object {
  const options = command.opts();
  return Object.fromEntries(
    SETTING_NAMES.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]),
  );
}

function configuredSettings({ config: file, queue }: { config?: string; queue?: string }): Settings {
  if (!file && queue) throw new PagesprintError('settings', '--queue needs --config');
  if (!file) return DEFAULT_SETTINGS;
  const config = (require('../spool/config/load') as typeof import('../spool/config/load')).loadConfig(file);
  if (!queue) return config.settings;
  if (Object.hasOwn(config.queues, queue)) return config.queues[queue].settings;
  throw new PagesprintError('settings', `${file} has no queue named ${queue}`);
}

/** The defaults, then the config file, then the flags. */
export function settingsOf(command: Command): Settings {
  return resolveSettings(givenSettings(command), configuredSettings(command.opts()));
}
