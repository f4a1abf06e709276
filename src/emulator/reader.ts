import { TextDecoder } from './encodings/text-decoder';
import type { Context } from './printer/context';
import type { ReadSettings, TextEncoding } from './settings';
import type { CharModeObserver } from './stream/char-mode';
import { tokenizer } from './stream/tokenizer';
import type { ByteSink, CommandSink } from './stream/tokens';

/** Notes each use of a site's rule in the report, and tells `tracer` of everything. */
export function reportingRules(context: Context, tracer?: CharModeObserver): CharModeObserver {
  return {
    block: (header, offset) => tracer?.block(header, offset),
    ignored: (command) => tracer?.ignored(command),
    replaced(command, rule) {
      context.environment.report.siteRule(rule, command.offset);
      tracer?.replaced(command, rule);
    },
  };
}

/** All the stages from a job's bytes to its characters and commands. */
export function streamReader(
  sink: CommandSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  context: Context,
  tracer?: CharModeObserver,
): ByteSink {
  const { warnAt: warn, environment } = context;
  const checkGlyph = (codePoint: number, offset: number): void => environment.checkGlyph(codePoint, offset, warn);
  const decoder = new TextDecoder(sink, encoding, { jisOrder: settings.jisOrder, warn, checkGlyph });
  return tokenizer(decoder, settings, encoding, warn, reportingRules(context, tracer));
}
