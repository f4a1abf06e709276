import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Printer } from '../printer/printer';
import { END_MARK, esc, escPercent, esx, PJL_EXIT, PJL_LINE } from '../stream/tokens';
import { action, ANY, bytes, type CommandRow } from './row';

/** The settings that would change the sheets that come out, with any value but the usual one. */
const PJL_FOR_PAGES =
  /^@PJL\s+(?:SET|DEFAULT)\s+((?:COPIES|QTY)\s*=\s*(?!1\b)\d+|DUPLEX\s*=\s*ON|ORIENTATION\s*=\s*LANDSCAPE|(?:PAPER|FORMLINES)\s*=\s*\w+)/i;

function pjlLine({ context }: Printer, bytes: Uint8Array): void {
  const line = Buffer.from(bytes).toString('latin1');
  const setting = PJL_FOR_PAGES.exec(line)?.[1];
  if (setting) context.warn('unsupported-command', msg('commands.pjlSetting', { setting }));
  const language = /ENTER\s+LANGUAGE\s*=\s*"?([\w.-]{1,30})/i.exec(line)?.[1];
  if (!language || /PAGES|5577/i.test(language)) return;
  const message = msg('jobs.otherLanguage', { language, offset: context.offset });
  throw new PagesprintError('other-language', message);
}

const mechanical = (code: number, name: string, level: 'D' | 'A'): CommandRow => ({
  code,
  name,
  meaning: msg('commands.meansNothing'),
  level,
});

export const JOB_CONTROL: CommandRow[] = [
  mechanical(0x00, 'Null', 'D'),
  mechanical(0x07, 'Bell', 'D'),
  mechanical(0x11, 'Select', 'D'),
  mechanical(0x13, 'Deselect', 'D'),
  {
    code: 0x18,
    name: 'Cancel',
    meaning: "Drop the line's data since the last CR. A continuous overlay goes on",
    level: 'D',
    assumes: msg('commands.assumesDropped'),
    run({ carriage }) {
      carriage.line.cancel();
      carriage.carriageReturn();
    },
  },
  { code: END_MARK, name: 'DOS end mark', meaning: 'Ignored', level: 'Ours' },
  ...[escPercent(0x42), escPercent(0x55), esc(0x4f), esc(0x50), esc(0x53)].map((code) =>
    mechanical(code, 'Print direction, speed or sheet feed', 'A'),
  ),
  action(0x01, 'Speed', msg('commands.meansNothing'), 'A'),
  action(0x02, 'Speed', msg('commands.meansNothing'), 'A'),
  {
    code: esx(0x01),
    name: 'Reset',
    meaning: 'End a marked page and restore the defaults, paper included. Forms and a continuous overlay stay',
    level: 'D',
    fits: bytes(),
    run: (printer) => printer.reset(),
  },
  {
    code: esx(0x12),
    params: '11 or 00',
    name: 'Language',
    meaning: '11 selects PAGES or 5577; 00 follows a job',
    level: 'O',
    fits: bytes([0x11, 0x00]),
  },
  {
    code: esx(0x12),
    params: 'n',
    name: 'Language, other',
    meaning: 'Selects another language',
    level: 'O',
    fits: bytes(ANY),
    reported: msg('commands.otherLanguage'),
  },
  {
    code: esx(0x14),
    params: '00 or 01',
    name: 'Ignore mode',
    meaning: '00 starts and 01 stops dropping the controls outside character-mode blocks',
    level: 'D',
    pagesOnly: true,
    fits: bytes([0, 1]),
    // The character-mode stage has acted on it already.
    run: () => {},
  },
  {
    code: PJL_EXIT,
    params: '31 32 33 34 35 58',
    name: 'PJL exit',
    meaning: 'Between jobs: as a reset',
    level: 'O',
    fits: (p) => p.length === 6,
    run: (printer) => printer.reset(),
  },
  {
    code: PJL_LINE,
    params: '...',
    name: 'PJL line',
    meaning:
      'Not printed. Another language is refused by name. Copies, duplex, landscape, paper and page length are reported',
    level: 'O',
    run: pjlLine,
  },
];
