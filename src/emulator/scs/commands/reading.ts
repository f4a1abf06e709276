// These act on how the bytes after them are read, so they are carried out even inside a block or a form's registration.
import { type Message, msg } from '../../../messages';
import { ANY, bytes, type CommandRow } from '../../commands/row';
import { HOST_PAGES, type HostPage } from '../../encodings/ebcdic';
import type { Printer } from '../../printer/printer';
import { hexByte, scs, word } from '../../stream/tokens';
import { namedPage } from '../characters';
import * as c from '../codes';
import type { ShiftColumns } from '../format';

/** The single-byte halves of the Japanese pages. */
const HALVES: Record<number, HostPage | undefined> = { 290: 'ibm930', 1027: 'ibm939' };
/** SCGL's ids, with the code page of each. */
const LOCAL_PAGES: Record<number, number | undefined> = {
  0x00: 0,
  0x01: 37,
  0x02: 273,
  0x06: 277,
  0x07: 278,
  0x08: 297,
  0x09: 280,
  0x0b: 290,
  0x0e: 284,
  0x0f: 285,
  0xff: 0,
};
const DOUBLE_BYTE_PAGE = 300;
const DEFAULT_PAGES = [0, 0xffff];
const SHIFT_MODES: ShiftColumns[] = ['none', 'blank', 'right'];

function setCodePage({ scs, context }: Printer, id: number | undefined, name: number | string): Message | void {
  if (id === DOUBLE_BYTE_PAGE) return;
  const codePage = (id && HALVES[id]) || HOST_PAGES.find((page) => Number(page.slice('ibm'.length)) === id);
  scs.set({ codePage });
  if (codePage || DEFAULT_PAGES.includes(id as number) || namedPage(context)) return;
  return msg('scs.unknownCodePage', { id: name });
}

/** The stage that reads the text acts on these. */
const AS_TEXT: CommandRow[] = [
  { code: c.SHIFT_OUT, name: 'Shift out (SO)', meaning: 'Double-byte text follows', level: 'D' },
  { code: c.SHIFT_IN, name: 'Shift in (SI)', meaning: 'Single-byte text follows', level: 'D' },
  {
    code: c.CHARACTER_SET,
    params: 'v',
    name: 'Character set (SA)',
    meaning: 'F8 starts double-byte text, with no blank; 00 ends it',
    level: 'O',
    fits: bytes([0x00, c.DOUBLE_BYTE_SET]),
  },
  {
    code: c.ATRN,
    params: 'n data',
    name: 'Transparency for the printer (ATRN)',
    meaning: 'n bytes of PAGES, which may be split anywhere',
    level: 'D',
  },
  {
    code: c.TRN,
    params: 'n data',
    name: 'Transparency (TRN)',
    meaning: "n bytes of the host's characters; under --scs-trn printer, as ATRN",
    level: 'D',
  },
  { code: c.SUBSTITUTE, name: 'Substitute (SUB)', meaning: 'The error character, with a warning', level: 'D' },
  {
    code: c.GRAPHIC_ESCAPE,
    params: 'c',
    name: 'Graphic escape (GE)',
    meaning: 'A character of the alternate set, printed as the error character, with a warning',
    level: 'O',
  },
];

const SETTINGS: CommandRow[] = [
  {
    code: c.SHIFT_COLUMNS,
    params: '00 m',
    name: 'Columns of SO and SI (SPCC)',
    meaning: '0 none, 1 a blank each, 2 two blanks at SI',
    level: 'D',
    fits: (p) => p.length < 2 || bytes(0, [0, 1, 2])(p),
    run: ({ scs }, p) => scs.set({ shifts: SHIFT_MODES[p[1]] }),
  },
  {
    code: scs(0x2bc8),
    params: 'c a',
    name: 'Error character (SGEA)',
    meaning: 'c prints in place of a code with no character. The default is a blank, and the job always goes on',
    level: 'D',
    run: ({ scs }, [code]) => scs.set({ errorCode: code || undefined }),
  },
  {
    code: scs(0x2bd101),
    params: 'W W',
    name: 'Character set and code page (SCG)',
    meaning: 'Code page 290 (as in 930), 1027 (as in 939), or a Latin one that --encoding knows',
    level: 'D',
    run: (printer, p) => setCodePage(printer, p.length < 4 ? 0 : word(p, 2), word(p, 2)),
  },
  {
    code: scs(0x2bd181),
    params: 'n',
    name: 'Local code page (SCGL)',
    meaning: '01 is 37, 02 273, 06 277, 07 278, 08 297, 09 280, 0B 290, 0E 284, 0F 285. FF is the default',
    level: 'O',
    run: (printer, [id = 0]) => setCodePage(printer, LOCAL_PAGES[id], hexByte(id)),
  },
  {
    code: c.RESET_ATTRIBUTES,
    params: 'v',
    name: 'Reset attributes (SA)',
    meaning: 'Single-byte text with no highlight or outline',
    level: 'O',
    fits: bytes(ANY),
    run({ state, scs }) {
      state.underline = null;
      state.emphasis = false;
      scs.grid.setOutline(0);
    },
  },
];

const alreadyDone = (): void => {};

export const READING: CommandRow[] = [
  ...AS_TEXT.map((row) => ({ ...row, framesForms: true, routine: true, run: alreadyDone })),
  ...SETTINGS.map((row) => ({ ...row, framesForms: true })),
];
