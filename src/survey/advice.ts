// Warnings name the settings that fix them. Where one gives a value too, the job is read again to test that value.
import { flagName, resolveSettings, type Settings } from '../job/settings';
import { type Mention, mentionsIn } from '../job/settings/mentions';
import type { Warning, WarningCode } from '../page/problems';
import type { Advice } from './findings';

const FIXED_BY_RULES: WarningCode[] = ['unknown-command', 'unsupported-command'];
const MOST_TRIALS = 4;

function remediesOf({ code, message }: Warning): Pick<Mention, 'name' | 'value'>[] {
  return FIXED_BY_RULES.includes(code) && !message.includes('--model') ? [{ name: 'commands' }] : mentionsIn(message);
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
    for (const { name, value } of remediesOf(warning)) {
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
