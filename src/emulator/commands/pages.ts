import { msg } from '../../messages';
import { TWIPS_PER_INCH } from '../../page/page';
import type { Printer } from '../printer/printer';
import { esc, esx, FF, word } from '../stream/tokens';
import { action, ANY, bytes, type CommandRow, NOT_ZERO } from './row';

const SIXTH = TWIPS_PER_INCH / 6;
const isSixths = (count: number): boolean => count >= 1 && count <= 0x1ff;
const formFeed = (printer: Printer): void => printer.formFeed();

export const PAGE_ENDS: CommandRow[] = [
  { code: FF, name: 'Form feed', meaning: 'End the page and return to the left margin', level: 'D', run: formFeed },
  { code: esc(0x56), name: 'Eject', meaning: msg('commands.meansEject'), level: 'A', run: formFeed },
  action(0x05, 'Feed a sheet', 'End the page if it is marked', 'D', (printer) => printer.endPage()),
  action(0x06, 'Eject', 'As form feed', 'D', formFeed),
  {
    code: esc(0x46),
    params: 'W',
    name: 'Page length',
    meaning: 'W/6 in, from the current line',
    level: 'D',
    assumes: msg('commands.assumesSixths'),
    fits: (p) => isSixths(word(p, 0)),
    run: ({ carriage }, p) => carriage.setPageLength(word(p, 0) * SIXTH),
  },
  {
    code: esx(0x04),
    params: '00 W',
    name: 'Page length',
    meaning: 'W/6 in (1 to 1FF), from the current line',
    level: 'D',
    fits: (p) => bytes(0, ANY, ANY)(p) && isSixths(word(p, 1)),
    run: ({ carriage }, p) => carriage.setPageLength(word(p, 1) * SIXTH),
  },
  {
    code: esx(0x04),
    params: '01 n',
    name: 'Page length',
    meaning: 'n lines at the current pitch, from the current line',
    level: 'D',
    fits: bytes(1, NOT_ZERO),
    run: ({ carriage, state }, p) => carriage.setPageLength(p[1] * state.linePitch),
  },
  {
    code: esx(0x04),
    params: '02 n',
    name: 'Page length',
    meaning: 'n inches (1 to 7F), from the current line',
    level: 'D',
    assumes: msg('commands.assumesInches'),
    fits: bytes(2, (n) => n >= 1 && n <= 0x7f),
    run: ({ carriage }, p) => carriage.setPageLength(p[1] * TWIPS_PER_INCH),
  },
  {
    code: esx(0x1b),
    params: 'n',
    name: 'Perforation skip',
    meaning: 'Leave the last n lines of each page empty',
    level: 'D',
    fits: bytes(ANY),
    run({ carriage, state }, [lines]) {
      const skip = lines * state.linePitch;
      if (skip > 0 && carriage.layout.pageLength - skip <= TWIPS_PER_INCH / 2) return msg('commands.pageTooShort');
      return void (state.perforationSkip = skip);
    },
  },
];
