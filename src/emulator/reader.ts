import { TextDecoder } from './encodings/text-decoder';
import type { Context } from './printer/context';
import type { ReadSettings, TextEncoding } from './settings';
import type { CharModeObserver } from './stream/char-mode';
import { tokenizer } from './stream/tokenizer';
import type { ByteSink, CommandSink } from './stream/tokens';

/** All the stages from a job's bytes to its characters and commands. */
export function streamReader(
  sink: CommandSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  { warnAt: warn, environment }: Context,
  observer?: CharModeObserver,
): ByteSink {
  const checkGlyph = (codePoint: number, offset: number): void => environment.checkGlyph(codePoint, offset, warn);
  const decoder = new TextDecoder(sink, encoding, { jisOrder: settings.jisOrder, warn, checkGlyph });
  return tokenizer(decoder, settings, encoding, warn, observer);
}
