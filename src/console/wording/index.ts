import type { Warning } from '../../page/problems';
import { inJapanese, phraseOf } from './phrases';

export type { Phrase } from './entry';
export { inJapanese, phraseOf };

/** For a job's reason, a refusal, an outage or a note. Undefined where the message is not known. */
export function messageInJapanese(english: string): string | undefined {
  const phrase = phraseOf(english);
  return phrase && inJapanese(phrase);
}

export function warningInJapanese({ message }: Pick<Warning, 'code' | 'message'>): string | undefined {
  return messageInJapanese(message);
}
