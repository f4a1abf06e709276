import { type Message, msg } from '../../../messages';
import { TWIPS_PER_INCH } from '../../../page/page';
import { bytes, type CommandRow, sets } from '../../commands/row';
import type { Printer } from '../../printer/printer';
import type { PrintState } from '../../printer/state';
import { scs, word } from '../../stream/tokens';
import { namedPage, singleByteText } from '../characters';
import { move, notCarriedOut, statedWord } from './row';

const THIRTEEN_CPI = 0x0d;
/** SCD's values, with the characters an inch of each. 00 keeps the pitch. */
const PITCHES: Record<number, number> = {
  0x00: 0,
  0x05: 5,
  0x0a: 10,
  0x0b: 12,
  0x0c: 12,
  0x0f: 15,
  0x12: 18,
  0x14: 20,
  0xff: 10,
};
const FIXED_PITCH = 1;
/** The default, and a 3270's neutral white and black, which a printer prints black. */
const BLACK = [0x00, 0xf0, 0xf7, 0xf8];
const [UNDERLINED, INTENSE] = [0xf4, 0xf8];

// Font ids, as IBM's Toolbox for Java sends them. Each face is the one that ESX 06 has for it.
const COURIER_FONTS = [11, 18, 46, 85, 91, 223, 244, 245, 252, 253];
const GOTHIC_FONTS = [5, 38, 39, 40, 66, 68, 69, 87, 110, 204, 230, 281, 290];
const [OCR_B_FONT, OCR_A_FONT] = [3, 19];
const ITALIC_FONTS = [18, 43, 68, 71, 91, 92, 109, 112, 162];
const BOLD_FONTS = [38, 39, 46, 69, 72, 110, 111, 245, 253];
const FACES = { panel: 0x00, gothic: 0x01, courier: 0x07, ocrB: 0x11 };

function faceOf(font: number): number {
  if (font === OCR_B_FONT) return FACES.ocrB;
  if (COURIER_FONTS.includes(font)) return FACES.courier;
  return GOTHIC_FONTS.includes(font) ? FACES.gothic : FACES.panel;
}

function setFont({ state, scs, context }: Printer, p: Uint8Array): void {
  const font = word(p, 0);
  const width = statedWord(p, 2);
  state.face = faceOf(font);
  state.doubleStrike = BOLD_FONTS.includes(font);
  if (width) scs.moves.setPitch(width);
  if (p[4] > FIXED_PITCH) context.warn('unsupported-command', msg('scs.proportional'));
  if (ITALIC_FONTS.includes(font)) context.warn('unsupported-command', msg('scs.italic', { font }));
  else if (font === OCR_A_FONT) context.warn('unsupported-command', msg('scs.ocrA'));
  else if (state.face === FACES.panel || !width)
    context.assume('SCS 2B D1 05 W W a', 'Font (SFG)', msg('scs.assumesFont', { font }));
}

function setDensity({ state, scs }: Printer, perInch: number): void {
  state.face = FACES.panel;
  state.doubleStrike = false;
  scs.moves.setPitch(TWIPS_PER_INCH / perInch);
}

function overstrike({ state, scs, context }: Printer, [byte]: Uint8Array): Message | void {
  const character = singleByteText(namedPage(context) ?? scs.format.codePage ?? 'ibm939', byte);
  if (!character) return msg('scs.givesNoCharacter');
  state.overstrike = { character, blanks: true };
}

/** Each of SPS and SBS undoes the other. */
function shiftScript(to: PrintState['script']): CommandRow['run'] {
  return ({ state }) => void (state.script = state.script === 'none' || state.script === to ? to : 'none');
}

function highlight({ state }: Printer, [value]: Uint8Array): void {
  state.underline = value === UNDERLINED ? { blanks: true } : null;
  state.emphasis = value === INTENSE;
}

const SCRIPTS_ASSUME = msg('scs.assumesScripts');

export const STYLES: CommandRow[] = [
  {
    code: scs(0x2bd229),
    params: '00 p',
    name: 'Character pitch (SCD)',
    meaning: '05, 0A, 0C, 0F, 12, 14: 5, 10, 12, 15, 18, 20 an inch. 0B is 12, FF is 10, and 00 keeps the pitch',
    level: 'O',
    fits: (p) => p.length < 2 || bytes(0, (value) => value in PITCHES)(p),
    run(printer, [, value = 0]) {
      if (PITCHES[value]) setDensity(printer, PITCHES[value]);
    },
  },
  {
    code: scs(0x2bd229),
    params: '00 0D',
    name: 'Character pitch, 13.3 (SCD)',
    meaning: msg('scs.meansPitch'),
    level: 'A',
    fits: bytes(0, THIRTEEN_CPI),
    run: (printer) => setDensity(printer, 40 / 3),
  },
  {
    code: scs(0x2bd105),
    params: 'W W a',
    name: 'Font (SFG)',
    meaning:
      "A font id, and its pitch in twips. Courier, Gothic, OCR-B and bold are told apart; others take --font's face. " +
      'Italics and OCR-A are reported',
    level: 'D',
    fits: (p) => p.length >= 2,
    run: setFont,
  },
  { code: scs(0x2bd18a), name: 'Bold on (BES)', meaning: 'Bold', level: 'D', run: sets({ emphasis: true }) },
  { code: scs(0x2bd18e), name: 'Bold off (EES)', meaning: 'Normal weight', level: 'D', run: sets({ emphasis: false }) },
  {
    code: scs(0x2bd40a),
    name: 'Underline on (BUS)',
    meaning: 'Under text, blanks and moves',
    level: 'D',
    run: sets({ underline: { blanks: true } }),
  },
  {
    code: scs(0x2bd40e),
    name: 'Underline off (EUS)',
    meaning: 'No underline',
    level: 'D',
    run: sets({ underline: null }),
  },
  move(0x23, 'Word underline (WUS)', 'Underline the word before it', 'D', ({ scs }) => scs.underlineLastWord()),
  {
    code: scs(0x2bd472),
    params: 'c',
    name: 'Overstrike on (BOS)',
    meaning: 'Strike later text with a character',
    level: 'D',
    assumes: msg('scs.assumesCharacter'),
    run: overstrike,
  },
  {
    code: scs(0x2bd476),
    name: 'Overstrike off (EOS)',
    meaning: 'No overstrike',
    level: 'D',
    run: sets({ overstrike: null }),
  },
  {
    ...move(0x09, 'Superscript (SPS)', 'Raise text, or end a subscript', 'D', shiftScript('super')),
    assumes: SCRIPTS_ASSUME,
  },
  {
    ...move(0x38, 'Subscript (SBS)', 'Lower text, or end a superscript', 'D', shiftScript('sub')),
    assumes: SCRIPTS_ASSUME,
  },
  {
    code: scs(0x2841),
    params: 'v',
    name: 'Highlight (SA)',
    meaning: 'F4 underline, F8 bold, 00 and F0 neither',
    level: 'O',
    assumes: msg('scs.assumesHighlight'),
    fits: bytes([0x00, 0xf0, UNDERLINED, INTENSE]),
    run: highlight,
  },
  {
    code: scs(0x2842),
    params: 'v',
    name: 'Colour (SA)',
    meaning: '00, F0, F7 and F8 print black',
    level: 'O',
    fits: bytes(BLACK),
  },
  {
    code: scs(0x2842),
    params: 'v',
    name: 'Colour (SA)',
    meaning: 'Any other colour',
    level: 'O',
    reported: msg('scs.colour'),
  },
  notCarriedOut(0x2bd22d, 'Colour', 'Text stays black'),
];
