import { restoreShiftJis, Transcoder } from '../encodings/transcoder';
import type { Warn } from '../../page/report';
import type { ReadSettings, TextEncoding } from '../settings';
import { CharMode, type CharModeObserver } from './char-mode';
import { Framer, type FramerOptions } from './framer';
import { restoringLineEnds } from './line-ends';
import { recordCutter, recordFlag } from './records';
import { AsaControl } from './records/asa';
import { type FeedOptions, parseChannels } from './records/paper-feed';
import { MachineControl } from './records/machine';
import { asLines, lineCodes } from './records/record';
import type { ByteSink, TokenSink } from './tokens';

const WITH_BACKSLASH: (TextEncoding | undefined)[] = ['ibm037', 'ibm939', 'ibm1399'];

function triggers({ charMode }: ReadSettings, encoding?: TextEncoding): string[] {
  if (charMode === 'off') return [];
  const chosen: string[] = charMode === 'auto' ? ['&$%$', '$?!#'] : [charMode];
  // IBM gives the trigger on the host as 50 E0 6C E0, and these code pages have a backslash at E0.
  const backslashed = WITH_BACKSLASH.includes(encoding) && chosen.includes('&$%$');
  return backslashed ? [...chosen, '&\\%\\'] : chosen;
}

/** The stage that takes PAGES text and commands, and what a framer that feeds it needs. */
export function pagesStages(
  sink: TokenSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
  observer?: CharModeObserver,
): { charMode: CharMode; framerOptions: FramerOptions } {
  const { model, siteRules } = settings;
  const canIgnore = model === 'pages';
  const charMode = new CharMode(sink, { triggers: triggers(settings, encoding), canIgnore, siteRules, warn, observer });
  return { charMode, framerOptions: charMode.framerOptions };
}

/** What the printer at the end of the stages adds to them. */
export interface PrinterLink {
  observer?: CharModeObserver;
  lineNumber?: FeedOptions['lineNumber'];
}

function lineStage(sink: TokenSink, { asa, loneLineEnd }: ReadSettings, feed: FeedOptions): TokenSink {
  if (asa) return new AsaControl(sink, feed);
  return loneLineEnd ? restoringLineEnds(sink, loneLineEnd) : sink;
}

/** The stages from raw bytes to tokens. Text outside blocks leaves in Shift_JIS if it came so, otherwise in UTF-8. */
export function tokenizer(
  sink: TokenSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
  { observer, lineNumber }: PrinterLink = {},
): ByteSink {
  const { charMode, framerOptions } = pagesStages(sink, settings, encoding, warn, observer);
  const feed: FeedOptions = { channels: parseChannels(settings.channels) ?? new Map(), warn, lineNumber };
  let input: ByteSink = new Framer(lineStage(charMode, settings, feed), {
    ...framerOptions,
    restore: encoding && encoding !== 'shift_jis' ? restoreShiftJis : undefined,
  });
  if (encoding && encoding !== 'shift_jis' && encoding !== 'utf-8') {
    input = new Transcoder(input, encoding, settings, warn);
  }
  if (!recordFlag(settings)) return input;
  const codes = lineCodes(encoding);
  const records = settings.machineControl ? new MachineControl(input, codes, feed) : asLines(input, codes);
  return recordCutter(records, settings, encoding, warn);
}
