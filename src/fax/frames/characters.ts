// Character mode (T.4 annex C). Its measures are given in pixels and scan lines of the standard resolution.
import { type Message, msg } from '../../messages';
import { isHalfWidth } from '../../page/cells';
import { type Mark, type TextMark, type TextStyle, TWIPS_PER_MM } from '../../page/page';
import type { WarningCode } from '../../page/problems';

// T.51's characters, as glibc's iconv gives them for ISO 6937 and T.61. A space stands for a code that it lacks.
const A0_TO_BF = '\u00a0¡¢£$¥#§¤‘“«←↑→↓°±²³×µ¶·÷’”»¼½¾¿';
const D0_TO_FF = '—¹®©™♪¬¦    ⅛⅜⅝⅞ΩÆÐªĦ ĲĿŁØŒºÞŦŊŉĸæđðħıĳŀłøœßþŧŋ\u00ad';

/** An accent comes before its letter. These are the letters that each may take, and the accent alone, before a space. */
const ACCENTED: Record<number, string | undefined> = {
  0xc1: 'ÀÈÌÒÙàèìòù',
  0xc2: '´ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź',
  0xc3: 'ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ',
  0xc4: 'ÃĨÑÕŨãĩñõũ',
  0xc5: '¯ĀĒĪŌŪāēīōū',
  0xc6: '˘ĂĞŬăğŭ',
  0xc7: '˙ĊĖĠİŻċėġż',
  0xc8: '¨ÄËÏÖÜŸäëïöüÿ',
  0xca: '˚ÅŮåů',
  0xcb: '¸ÇĢĶĻŅŖŞŢçģķļņŗşţ',
  0xcd: '˝ŐŰőű',
  0xce: '˛ĄĘĮŲąęįų',
  0xcf: 'ˇČĎĚĽŇŘŠŤŽčďěľňřšťž',
};

/** The character of one byte, or of an accent and its letter, given as Latin-1 text. */
export function t51Character(code: string): string | undefined {
  const first = code.charCodeAt(0);
  if (code.length === 2) return [...(ACCENTED[first] ?? '')].find((letter) => letter.normalize('NFKD')[0] === code[1]);
  if (first >= 0x20 && first < 0x7f) return code;
  const character = first < 0xd0 ? A0_TO_BF[first - 0xa0] : D0_TO_FF[first - 0xd0];
  return character === ' ' ? undefined : character;
}

const PIXEL = (215 / 1728) * TWIPS_PER_MM;
const SCAN_LINE = TWIPS_PER_MM / 3.85;
const [LEFT, CELL, LINE] = [104 * PIXEL, 20 * PIXEL, 16 * SCAN_LINE];
/** Where the first line of a page of characters alone lies. */
export const TOP_OF_PAGE = 130 * SCAN_LINE;
export const LINES_A_PAGE = 55;
const COLUMNS = 77;
const TAB_STEP = 5;
const [BOLD, UNDERLINE] = ['1', '4'];
const UNKNOWN = '□';
const NOT_IN_OUR_FACES = '⅛⅜⅝⅞';

/** A control sequence, a box piece, an accent with its letter, or one byte. */
const CODE = /\x9b[\x20-\x3f]*[\x40-\x7e]?|\x19[\x20-\x7f\xa0-\xff]|[\xc1-\xcf][\x20-\x7e]|[^]/g;

/** Lines of text from y = 0 down. */
export interface TextBlock {
  marks: Mark[];
  height: number;
}

type Warn = (code: WarningCode, message: Message) => void;

/** Every character takes one cell here, so one that takes two elsewhere is given cells of half the width. */
function styleOf(bold: boolean, isNarrow: boolean): TextStyle {
  const cell = isNarrow ? CELL : CELL / 2;
  const faces = { halfFace: 'courier', fullFace: 'courier' } as const;
  return { cell, halfGlyphWidth: cell, fullGlyphWidth: 2 * cell, height: LINE, ...faces, bold, vertical: false };
}

const STYLES = [false, true].map((bold) => ({ narrow: styleOf(bold, true), wide: styleOf(bold, false) }));
const hex = (code: string): string => Buffer.from(code.slice(0, 8), 'latin1').toString('hex').toUpperCase();

class Typist {
  private marks: Mark[] = [];
  private run?: TextMark;
  private line = 0;
  private column = 0;
  private attributes: string[] = [];
  /** Filled by `take`, for the caller to empty. */
  readonly finished: TextBlock[] = [];

  constructor(
    private readonly mostLines: number,
    private readonly warn: Warn,
  ) {}

  take(code: string): void {
    if (code === '\0') return;
    if (code === '\r') this.moveTo(this.line, 0);
    else if (code === '\n') this.moveTo(this.line + 1, this.column);
    // The first stop is the fifth character's place.
    else if (code === '\t') this.moveTo(this.line, this.column + TAB_STEP - ((this.column + 1) % TAB_STEP));
    else if (code === '\f') this.endBlock();
    else if (/^\x9b[\d;]*m$/.test(code)) this.attributes = code.slice(1, -1).split(';');
    else if (/^(?:[\0-\x1f\x7f]$|[\x80-\x9f])/.test(code))
      this.warn('unknown-command', msg('frames.notControl', { code: hex(code) }));
    else this.type(t51Character(code) ?? this.substitute(code));
  }

  endBlock(): void {
    const lastLine = this.marks.findLast((mark) => mark.kind === 'text')?.line ?? 0;
    const lines = Math.max(this.line, lastLine);
    if (lines > 0) this.finished.push({ marks: this.marks, height: lines * LINE });
    this.marks = [];
    this.attributes = [];
    this.moveTo(0, 0);
  }

  private substitute(code: string): string {
    if (code[0] === '\x19') {
      this.warn('undefined-character', msg('frames.boxPiece', { code: hex(code), shown: UNKNOWN }));
      return UNKNOWN;
    }
    const shown = code[1] ?? UNKNOWN;
    this.warn('undefined-character', msg('frames.notT51', { code: hex(code), shown }));
    return shown;
  }

  private moveTo(line: number, column: number): void {
    this.line = line;
    this.column = column;
    this.run = undefined;
  }

  private makeRoom(): void {
    if (this.column >= COLUMNS) {
      this.warn('folded-line', msg('frames.folded', { most: COLUMNS }));
      this.moveTo(this.line + 1, 0);
    }
    if (this.line >= this.mostLines) {
      this.warn('page-overflow', msg('frames.overflow', { most: this.mostLines }));
      const { attributes, column } = this;
      this.endBlock();
      this.attributes = attributes;
      this.column = column;
    }
  }

  private type(character: string): void {
    this.makeRoom();
    if (NOT_IN_OUR_FACES.includes(character)) this.warn('missing-glyph', msg('frames.noGlyph', { character }));
    const { narrow, wide } = STYLES[Number(this.attributes.includes(BOLD))];
    const style = isHalfWidth(character.charCodeAt(0)) ? narrow : wide;
    const [x, y] = [LEFT + this.column * CELL, this.line * LINE];
    if (this.run?.style !== style) {
      this.run = { kind: 'text', x, y, text: '', style, line: this.line + 1, column: this.column + 1 };
      this.marks.push(this.run);
    }
    this.run.text += character;
    this.column++;
    if (this.attributes.includes(UNDERLINE)) {
      this.marks.push({ kind: 'rect', x, y: y + LINE - SCAN_LINE, width: CELL, height: SCAN_LINE });
    }
  }
}

/** The text between form feeds: a page each, or a slice of a mixed page. */
export function* textBlocks(data: Buffer, mostLines: number, warn: Warn): Generator<TextBlock> {
  const typist = new Typist(mostLines, warn);
  for (const [code] of data.toString('latin1').matchAll(CODE)) {
    typist.take(code);
    yield* typist.finished.splice(0);
  }
  typist.endBlock();
  yield* typist.finished;
}
