// Warnings name the settings that fix them. Where one gives a value too, the job is read again to test that value.
import { flagName, resolveSettings, SETTING_NAMES, type SettingName, SETTINGS, type Settings } from '../job/settings';
import type { Setting } from '../job/settings/kinds';
import type { Warning, WarningCode } from '../page/problems';
import type { Advice } from './findings';

interface Mention {
  name: SettingName;
  value?: string | true;
}

const FLAG = /--([a-z][a-z-]*)(?: (?!--)([\w.=&$%?!#-]*[\w$#])(, (?!or --|--))?)?/g;
const FIXED_BY_RULES: WarningCode[] = ['unknown-command', 'unsupported-command'];
const MOST_TRIALS = 4;

/** A word after a flag is its value only where the setting has a fixed shape: any word would do for a path. */
function valueOf(setting: Setting<unknown>, word?: string): Mention['value'] {
  if (!setting.argument) return true;
  const takesAnyWord = setting.schema().safeParse('any-word').success;
  return word && !takesAnyWord && setting.schema().safeParse(word).success ? word : undefined;
}

function mentionsIn({ code, message }: Warning): Mention[] {
  if (FIXED_BY_RULES.includes(code) && !message.includes('--model')) return [{ name: 'commands' }];
  return [...message.matchAll(FLAG)].flatMap(([, flag, word, othersFollow]) => {
    const name = SETTING_NAMES.find((candidate) => flagName(candidate) === flag);
    // Any of several values would silence the warning, and only the site knows which is right.
    return name ? { name, value: valueOf(SETTINGS[name], othersFollow ? undefined : word) } : [];
  });
}

const occurrences = (warnings: Warning[]): number => warnings.reduce((sum, warning) => sum + warning.count, 0);

function isBetter(after: Warning[], before: Warning[], cause: Warning): boolean {
  const isGone = !after.some(({ code, message }) => code === cause.code && message === cause.message);
  // Reading a job correctly may show faults that were hidden, so these settings help even if warnings do not drop.
  const fixesReading = ['encoding', 'host-records', 'line-ends'].includes(cause.code);
  return isGone && (fixesReading || occurrences(after) < occurrences(before));
}

/** `warningsWith` reads the job with other settings, and gives undefined if it then fails. */
export async function adviceFor(
  warnings: Warning[],
  settings: Settings,
  warningsWith: (settings: Settings) => Promise<Warning[] | undefined>,
): Promise<Advice[]> {
  const advice: Advice[] = [];
  const seen = new Set<string>();
  let trials = 0;
  for (const warning of warnings) {
    for (const { name, value } of mentionsIn(warning)) {
      if (seen.has(`${name} ${value}`)) continue;
      seen.add(`${name} ${value}`);
      const flag = `--${flagName(name)}`;
      if (value === undefined) {
        advice.push({ flag, tried: false });
        continue;
      }
      const changed = resolveSettings({ [name]: value }, settings);
      if (changed[name] === settings[name] || ++trials > MOST_TRIALS) continue;
      const after = await warningsWith(changed);
      if (after && isBetter(after, warnings, warning)) {
        advice.push({ flag, value: value === true ? undefined : value, tried: true });
      }
    }
  }
  return advice;
}
