import { type Message, msg } from '../../messages';
import { pitchOf } from '../printer/panel';
import type { Printer } from '../printer/printer';
import { ANK_FACES } from '../printer/styles';
import { esc, esx, NUL, RULE_PIECES, SPACE, word } from '../stream/tokens';
import { action, ANY, bytes, type CommandRow, NOT_ZERO, sets } from './row';

const CPI: Record<number, number> = { 0x32: 10, 0x3c: 12, 0x43: 13.4, 0x4b: 15 };
const DOCUMENTED_SCALES = [0x0808, 0x1010, 0x1020, 0x2010, 0x2020];
const [ELITE, ORATOR] = [0x06, 0x12];
const [ON, SKIPS_BLANKS] = [1, 2];

function scale({ state }: Printer, [across, down]: Uint8Array): void {
  state.scaleX = across / 16;
  state.scaleY = down / 16;
}

function overstrike(printer: Printer, p: Uint8Array): Message | void {
  if (!(p[0] & ON)) return void (printer.state.overstrike = null);
  const isPaddedHalfWidth = p.length === 4 && p[2] === NUL;
  const character = printer.decode(p.subarray(isPaddedHalfWidth ? 3 : 2));
  if (character.length !== 1) return msg('commands.notOneCharacter');
  printer.state.overstrike = { character, blanks: !(p[0] & SKIPS_BLANKS) };
}

function printAll(printer: Printer, p: Uint8Array): void {
  // Controls have no glyph, except the rule pieces; they print as spaces.
  const data = p.filter((byte) => byte !== NUL);
  let start = 0;
  const printUpTo = (end: number): void => {
    if (end > start) printer.typesetter.text(printer.decode(data.subarray(start, end)));
    start = end + 1;
  };
  data.forEach((byte, at) => {
    if (byte >= SPACE) return;
    printUpTo(at);
    if (RULE_PIECES.includes(byte)) printer.typesetter.rulePiece(byte);
    else printer.typesetter.text(' ');
  });
  printUpTo(data.length);
}

export const CHARACTERS: CommandRow[] = [
  { code: esc(0x5b), name: 'Double width on', meaning: 'Twice as wide', level: 'D', run: sets({ doubleWidth: true }) },
  {
    code: esc(0x5d),
    name: 'Double width off',
    meaning: msg('commands.meansNormalWidth'),
    level: 'A',
    run: sets({ doubleWidth: false }),
  },
  {
    code: esx(0x02),
    params: 'n',
    name: 'Character pitch',
    meaning: '32, 3C, 43, 4B: 10, 12, 13.4, 15 half-width characters an inch',
    level: 'D',
    fits: bytes((n) => n in CPI),
    run: (printer, [n]) => printer.setPitch(pitchOf(CPI[n])),
  },
  {
    code: esx(0x06),
    params: 'n',
    name: 'Half-width face',
    meaning:
      '00 default; 01, 0A Gothic; 06 Elite and 07 Courier (both Courier Prime); 08, 09, 0B Mincho; 11 OCR-B; 12 Orator (Gothic)',
    level: 'D',
    fits: bytes((n) => n in ANK_FACES),
    run({ state, context }, [n]) {
      if (n === ELITE || n === ORATOR) context.assume('ESX 06 [n]', 'Half-width face', msg('commands.assumesFace'));
      state.face = n;
    },
  },
  {
    code: esx(0x08),
    params: 'data',
    name: 'Print all',
    meaning: 'The data as text, even where it looks like controls',
    level: 'D',
    long: true,
    run: printAll,
  },
  action(0x07, 'Condensed on', msg('commands.meansCondensed'), 'A', sets({ condensed: true })),
  action(0x08, 'Condensed off', msg('commands.meansSetPitch'), 'A', sets({ condensed: false })),
  action(0x09, 'Double width on', 'Twice as wide', 'D', sets({ doubleWidth: true })),
  action(0x0a, 'Double width off', 'Normal width', 'D', sets({ doubleWidth: false })),
  action(0x0b, 'Vertical writing on', msg('commands.meansVertical'), 'A', sets({ vertical: true })),
  action(0x0c, 'Vertical writing off', msg('commands.meansUpright'), 'A', sets({ vertical: false })),
  action(0x0d, 'Superscript', 'Half-width characters at half height, raised', 'D', sets({ script: 'super' })),
  action(0x0e, 'Subscript', 'Half-width characters at half height, lowered', 'D', sets({ script: 'sub' })),
  action(0x0f, 'Script off', 'Full height', 'D', sets({ script: 'none' })),
  action(0x17, 'Emphasis on', 'Bold', 'D', sets({ emphasis: true })),
  action(0x18, 'Emphasis off', 'Normal weight', 'D', sets({ emphasis: false })),
  action(0x19, 'Double strike on', msg('commands.meansBold'), 'A', sets({ doubleStrike: true })),
  action(0x1a, 'Double strike off', msg('commands.meansNormalWeight'), 'A', sets({ doubleStrike: false })),
  {
    code: esx(0x11),
    params: 'n',
    name: 'Underline',
    meaning: 'Bit 0 turns it on; bit 1 leaves out blanks and the gaps of tabs and moves',
    level: 'D',
    fits: bytes(ANY),
    run: ({ state }, [n]) => void (state.underline = n & ON ? { blanks: !(n & SKIPS_BLANKS) } : null),
  },
  {
    code: esx(0x13),
    params: 'm x c',
    name: 'Overstrike',
    meaning:
      'Strike later text with the character c. Bit 0 of m turns it on; bit 1 leaves out spaces; 00 alone ends it',
    level: 'D',
    fits: (p) => p.length === 3 || p.length === 4 || bytes(0)(p),
    run: overstrike,
  },
  {
    code: esx(0x1e),
    params: 'W',
    name: 'Character pitch',
    meaning: 'A pitch in a unit that is not confirmed',
    level: 'Unknown',
    pagesOnly: true,
    reported: msg('commands.unknownUnit'),
  },
  {
    code: esx(0x20),
    params: 'h v 02',
    name: 'Character scale',
    meaning: 'Width and height, 10 being normal: 08 08, 10 10, 10 20, 20 10 or 20 20',
    level: 'D',
    fits: (p) => bytes(ANY, ANY, 2)(p) && DOCUMENTED_SCALES.includes(word(p, 0)),
    run: scale,
  },
  {
    code: esx(0x20),
    params: 'h v 02',
    name: 'Character scale, other',
    meaning: msg('commands.meansScale'),
    level: 'A',
    fits: bytes(NOT_ZERO, NOT_ZERO, 2),
    run: scale,
  },
  {
    code: esx(0x5a),
    params: '03 AE 00 00',
    name: 'Code page',
    meaning: '942, read as Shift_JIS (see --jis-order)',
    level: 'D',
    pagesOnly: true,
    fits: bytes(0x03, 0xae, 0, 0),
  },
  {
    code: esx(0x5a),
    params: 'W 00 00',
    name: 'Code page, other',
    meaning: msg('commands.meansCodePage'),
    level: 'A',
    pagesOnly: true,
    fits: bytes(0x03, [0xa4, 0xaf], 0, 0),
  },
  ...[0x74, 0x76].map((code): CommandRow => ({
    code: esx(code),
    params: '...',
    name: 'Character box or attributes',
    meaning: 'Known to exist',
    level: 'Unknown',
    pagesOnly: true,
    long: true,
    reported: msg('commands.unknownLayout'),
  })),
];
