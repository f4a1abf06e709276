import { codePage } from '../encodings/ebcdic';
import { restoreShiftJis, Transcoder } from '../encodings/transcoder';
import type { Warn } from '../../page/report';
import { carriageOf, type ReadSettings, statesControl, type TextEncoding } from '../settings';
import { CharMode, type CharModeObserver } from './char-mode';
import { Framer, type FramerOptions } from './framer';
import { restoringLineEnds } from './line-ends';
import { recordCutter, recordFlag } from './records';
import { LINE_CONTROLS, LineControl } from './records/line-control';
import { type FeedOptions, parseChannels } from './records/paper-feed';
import { MachineControl } from './records/machine';
import { asLines, blankingControls, lineCodes } from './records/record';
import { type ByteSink, FF, type TokenSink } from './tokens';

function triggers({ charMode }: ReadSettings, encoding?: TextEncoding): string[] {
  if (charMode === 'off') return [];
  const chosen: string[] = charMode === 'auto' ? ['&$%$', '$?!#'] : [charMode];
  // IBM gives the trigger on the host as 50 E0 6C E0, and some code pages have a backslash at E0.
  const backslashed =
    encoding?.startsWith('ibm') && codePage(encoding).single[0xe0] === '\\' && chosen.includes('&$%$');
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
export interface PrinterLink extends Pick<FeedOptions, 'lineNumber' | 'onPageSkip'> {
  observer?: CharModeObserver;
}

function lineStage(sink: TokenSink, settings: ReadSettings, feed: FeedOptions): TokenSink {
  const carriage = carriageOf(settings);
  if (carriage === 'asa' || carriage === 'prtctl') return new LineControl(sink, LINE_CONTROLS[carriage], feed);
  return settings.loneLineEnd ? restoringLineEnds(sink, settings.loneLineEnd) : sink;
}

/** The stages from raw bytes to tokens. Text outside blocks leaves in Shift_JIS if it came so, otherwise in UTF-8. */
export function tokenizer(
  sink: TokenSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
  { observer, ...link }: PrinterLink = {},
): ByteSink {
  const { charMode, framerOptions } = pagesStages(sink, settings, encoding, warn, observer);
  const feed: FeedOptions = { channels: parseChannels(settings.channels) ?? new Map(), warn, ...link };
  let input: ByteSink = new Framer(lineStage(charMode, settings, feed), {
    ...framerOptions,
    skipsPcl: 'fonts',
    restore: encoding && encoding !== 'shift_jis' ? restoreShiftJis : undefined,
  });
  if (encoding && encoding !== 'shift_jis' && encoding !== 'utf-8') {
    input = new Transcoder(input, encoding, settings, warn);
  }
  if (!recordFlag(settings)) return input;
  const codes = lineCodes(encoding);
  const isMachine = carriageOf(settings) === 'machine';
  const records = isMachine ? new MachineControl(input, codes, feed) : asLines(input, codes);
  // Without carriage control, FF at the start of a record is the only way to end a page.
  const keepsFirst = (byte: number): boolean => isMachine || (byte === FF && !statesControl(settings));
  return recordCutter(blankingControls(records, encoding, keepsFirst, warn), settings, encoding, warn);
}
