import type { Warning } from '../../page/problems';
import type { Translated } from '../answers';

export const messagesOf = (warnings: Warning[]): string[] => warnings.map(({ message }) => message);

/** An answer, with the Japanese for these messages in it. */
export function translated<Answer extends object>(
  answer: Answer,
  messages: (string | undefined)[],
): Answer & Translated {
  const japanese: Translated['japanese'] = {};
  for (const message of messages) {
    const text = message;
    if (text) japanese[message] = text;
  }
  return { ...answer, japanese };
}
