import { type Command, Option } from 'commander';
import {
  DEFAULT_SETTINGS,
  resolveSettings,
  SETTING_NAMES,
  settingHelp,
  SETTINGS,
  type Settings,
} from '../job/settings';
import { flagName, parseSetting, type Setting } from '../job/settings/kinds';
import { clauses, type Message, msg } from '../messages';
import { mistake } from '../page/problems';
import { PRINT_OPTION_NAMES, PRINT_OPTIONS } from '../printers/options';
import { text } from './language';

export function optionFor(name: string, setting: Setting, help: Message): Option {
  const { argument, choices, expected, default: initial } = setting;
  if (!argument) return new Option(`--${initial ? 'no-' : ''}${flagName(name)}`, text(help));
  const notes = choices ? [expected] : [];
  if (Array.isArray(initial)) notes.push(msg('settings.repeatable'));
  else if (initial) notes.push(msg('settings.default', { value: initial as string | number }));
  const whole = notes.length > 0 ? msg('settings.withNotes', { help, notes: clauses(notes[0], notes[1]) }) : help;
  return new Option(`--${flagName(name)} <${argument}>`, text(whole));
}

export function addSettingOptions(command: Command): Command {
  for (const name of SETTING_NAMES) {
    const setting: Setting = SETTINGS[name];
    const option = optionFor(name, setting, settingHelp(name)).helpGroup(text(msg('settings.heading')));
    if (setting.argument) {
      option.argParser((value, earlier: unknown = []) => {
        parseSetting(setting, value, `--${flagName(name)}`);
        return Array.isArray(setting.default) ? [...(earlier as string[]), value] : value;
      });
    }
    command.addOption(option);
  }
  return command;
}

export function addPrintOptions(command: Command): Command {
  for (const name of PRINT_OPTION_NAMES) {
    const setting: Setting = PRINT_OPTIONS[name];
    const option = optionFor(name, setting, msg(`config.${name}Help`));
    if (setting.argument) option.argParser((value) => parseSetting(setting, value, `--${flagName(name)}`));
    command.addOption(option);
  }
  return command;
}

export function addConfigOptions(command: Command): Command {
  return command
    .option('--config <file>', text(msg('config.forJob')))
    .option('--queue <name>', text(msg('config.ofQueue')));
}

/** Only the settings that were typed as flags. */
export function givenSettings(command: Command): object {
  const options = command.opts();
  return Object.fromEntries(
    SETTING_NAMES.filter((name) => options[name] !== undefined).map((name) => [name, options[name]]),
  );
}

function configuredSettings({ config: file, queue }: { config?: string; queue?: string }): Settings {
  if (!file && queue) throw mistake(msg('config.queueNeedsConfig'));
  if (!file) return DEFAULT_SETTINGS;
  const config = (require('../spool/config/load') as typeof import('../spool/config/load')).loadConfig(file);
  if (!queue) return config.settings;
  if (Object.hasOwn(config.queues, queue)) return config.queues[queue].settings;
  throw mistake(msg('config.noQueue', { file, queue }));
}

/** The defaults, then the config file, then the flags. */
export function settingsOf(command: Command): Settings {
  return resolveSettings(givenSettings(command), configuredSettings(command.opts()));
}
