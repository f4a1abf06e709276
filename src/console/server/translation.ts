import { type Message, translate } from '../../messages';
import type { Health } from '../../spool/operations/operations';
import type { SessionInfo } from '../../spool/model/queue';
import type { HealthInfo, SessionView, Translated } from '../answers';

/** An answer, with the Japanese for these messages in it. */
export function translated<Answer extends object>(
  answer: Answer,
  messages: (Message | undefined)[],
): Answer & Translated {
  const pairs = messages.flatMap((each) => (each?.id ? [[each.message, translate(each, 'ja')]] : []));
  return { ...answer, japanese: Object.fromEntries(pairs) };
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
