// Messages as the console shows them: in Japanese, and with advice that needs no command line.
import { flagName, isFixed, settingLabel } from '../../job/settings';
import { type Mention, mentionsIn } from '../../job/settings/mentions';
import { type Message, msg, translate } from '../../messages';
import { PRINT_CHOICE_NAMES } from '../../printers/options';
import type { SessionInfo } from '../../spool/model/queue';
import type { Health } from '../../spool/operations/operations';
import type { Advice, HealthInfo, InEachLanguage, SessionView, Translated } from '../answers';

/** A setting is named by its label, not by its flag. */
function inJapanese(message: Message): string {
  const text = translate(message, 'ja').replace(/ ?--([a-z-]+) ?/g, (whole, flag) => {
    const name = PRINT_CHOICE_NAMES.find((each) => flagName(each) === flag);
    return name ? `「${translate(msg(`config.${name}Label`), 'ja')}」` : whole;
  });
  return mentionsIn(text).reduceRight((rest, { name, value, start, end }) => {
    const label = translate(settingLabel(name), 'ja') + (typeof value === 'string' ? `: ${value}` : '');
    return `${rest.slice(0, start).trimEnd()}「${label}」${rest.slice(end).trimStart()}`;
  }, text);
}

export const inEachLanguage = (message: Message): InEachLanguage => ({ en: message.message, ja: inJapanese(message) });

/** Flags that stand side by side go together, as in "--paper 15x11in --reduce A4". */
function adviceIn({ message }: Message): Advice[] {
  const groups: Mention[][] = [];
  for (const mention of mentionsIn(message)) {
    const latest = groups.at(-1);
    if (latest?.at(-1)?.end === mention.start - 1) latest.push(mention);
    else groups.push([mention]);
  }
  return groups
    .filter((group) => group.every(({ name, value }) => value && !isFixed(name)))
    .map((group) =>
      group.map(({ name, value = true }) => ({ name, value, label: inEachLanguage(settingLabel(name)) })),
    );
}

/** An answer, with the Japanese and the advice for these messages in it. */
export function translated<Answer extends object>(
  answer: Answer,
  messages: (Message | undefined)[],
): Answer & Translated {
  const ours = messages.filter((each): each is Message => Boolean(each?.id));
  const advice = ours.map((each) => [each.message, adviceIn(each)] as const).filter(([, found]) => found.length > 0);
  return {
    ...answer,
    japanese: Object.fromEntries(ours.map((each) => [each.message, inJapanese(each)])),
    advice: advice.length > 0 ? Object.fromEntries(advice) : undefined,
  };
}

export const sessionInEnglish = (session: SessionInfo): SessionView => ({
  ...session,
  problem: session.problem?.message,
});

export function healthInEnglish(health: Health): HealthInfo {
  return {
    ...health,
    problems: health.problems.map(({ message }) => message),
    sessions: health.sessions.map(sessionInEnglish),
  };
}
