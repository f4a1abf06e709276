import { TextDecoder } from './encodings/text-decoder';
import type { Context } from './printer/context';
import type { ReadSettings, TextEncoding } from './settings';
import type { CharModeObserver } from './stream/char-mode';
import { type PrinterLink, tokenizer } from './stream/tokenizer';
import type { ByteSink, CommandSink, TokenSink } from './stream/tokens';

/** Notes each use of a site's rule in the report, and tells `tracer` of everything. */
export function reportingRules(context: Context, tracer?: CharModeObserver): CharModeObserver {
  return {
    block: (header, offset) => tracer?.block(header, offset),
    ignored: (command) => tracer?.ignored(command),
    replaced(command, rule) {
      context.offset = command.offset;
      context.environment.report.siteRule(rule, context.jobOffset);
      tracer?.replaced(command, rule);
    },
  };
}

/** The stage from undecoded text to characters. */
export function decodingStages(
  sink: CommandSink,
  { jisOrder }: ReadSettings,
  encoding: TextEncoding | undefined,
  { warnAt: warn, environment }: Context,
): TokenSink {
  const checkGlyph = (codePoint: number, offset: number): void => environment.checkGlyph(codePoint, offset, warn);
  return new TextDecoder(sink, encoding, { jisOrder, warn, checkGlyph });
}

/** All the stages from a job's bytes to its characters and commands. */
export function streamReader(
  sink: CommandSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  context: Context,
  { observer, lineNumber }: PrinterLink = {},
): ByteSink {
  const decoder = decodingStages(sink, settings, encoding, context);
  return tokenizer(decoder, settings, encoding, context.warnAt, {
    observer: reportingRules(context, observer),
    lineNumber,
  });
}
