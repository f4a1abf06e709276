import { restoreShiftJis } from '../encodings/restore';
import type { Warn } from '../../page/report';
import type { ReadSettings, TextEncoding } from '../settings';
import { AsaControl } from './asa';
import { CharMode, type CharModeObserver } from './char-mode';
import { Framer, type FramerOptions } from './framer';
import { RecordSplitter } from './records';
import { type ByteSink, CR, LF, SPACE, type TokenSink } from './tokens';
import { Transcoder } from '../encodings/transcoder';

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

/** The stages from raw bytes to tokens. Text outside blocks leaves in Shift_JIS if it came so, otherwise in UTF-8. */
export function tokenizer(
  sink: TokenSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
  observer?: CharModeObserver,
): ByteSink {
  const { charMode, framerOptions } = pagesStages(sink, settings, encoding, warn, observer);
  let input: ByteSink = new Framer(settings.asa ? new AsaControl(charMode, warn) : charMode, {
    ...framerOptions,
    restore: encoding && encoding !== 'shift_jis' ? restoreShiftJis : undefined,
  });
  if (encoding && encoding !== 'shift_jis' && encoding !== 'utf-8') {
    input = new Transcoder(input, encoding, settings, warn);
  }
  if (settings.recordLength === 0) return input;
  return new RecordSplitter(input, { length: settings.recordLength, ...recordBytes(encoding) }, warn);
}

function recordBytes(encoding?: TextEncoding): { blank: number; lineEnd: number[] } {
  return encoding?.startsWith('ibm') ? { blank: 0x40, lineEnd: [0x15] } : { blank: SPACE, lineEnd: [CR, LF] };
}
