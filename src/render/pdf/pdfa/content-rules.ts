// What PDF/A-2b forbids in a form's content streams. The numbers are clauses of ISO 19005-2.
import { msg } from '../../../messages';
import { type TextCheck, textCheck } from './font-rules';
import { type Breach, checkIntent, checkValue, CMYK } from './object-rules';
import { type Dictionary, type FormObjects, SyntaxReader, type Value } from './syntax';

interface TextState {
  font?: Value;
  isVisible: boolean;
}

const OPERATORS = new Set(
  (
    'b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EMC ET EX f F f* G g gs h i j J K k l m M MP n q Q re RG rg ri ' +
    's S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y \' "'
  ).split(' '),
);
const SHOWING_TEXT = ['Tj', 'TJ', "'", '"'];
const INVISIBLE_TEXT = 3;
const DEEPEST_NESTING = 28;

const isOperator = (value: Value): value is string =>
  typeof value === 'string' && !/^(?:\/|true$|false$|null$)/.test(value);

export class ContentChecker {
  private readonly seen = new Set<Value>();
  private readonly textChecks = new Map<Value, TextCheck>();

  constructor(
    private readonly form: FormObjects,
    private readonly breach: Breach,
  ) {}

  /** Checks a content stream and those that it calls. Each is read once. */
  check(stream: Value | undefined, inherited?: Value, start: TextState = { isVisible: true }): void {
    if (!(stream instanceof Map) || this.seen.has(stream)) return;
    this.seen.add(stream);
    const own = this.form.entry(stream, 'Resources');
    const reader = new SyntaxReader(this.form.data(stream).toString('latin1'));
    const saved: TextState[] = [];
    let state = start;
    let operands: Value[] = [];
    const resource = (kind: string): Value | undefined => {
      const name = String(operands.findLast((operand) => typeof operand === 'string')).slice(1);
      const found = this.form.entry(own ?? inherited, kind, name);
      if (found && !own && !this.isGlyph(stream)) this.breach(msg('pdfa.resources')); // 6.2.2
      return found;
    };
    for (let value = reader.next(); value !== undefined; value = reader.next()) {
      if (!isOperator(value)) {
        checkValue(value, this.form, this.breach);
        operands.push(value);
        continue;
      }
      if (!OPERATORS.has(value))
        this.breach(msg('pdfa.operator')); // 6.2.2
      else if (value === 'k' || value === 'K') this.breach(CMYK);
      else if (value === 'ri') checkIntent(operands[0], this.breach);
      else if (value === 'BI') this.checkInlineImage(reader.inlineImage());
      else if (value === 'q') saved.push(state);
      else if (value === 'Q') state = saved.pop() ?? state;
      else if (value === 'Tf') state = { font: resource('Font'), isVisible: state.isVisible };
      else if (value === 'Tr') state = { font: state.font, isVisible: operands[0] !== INVISIBLE_TEXT };
      else if (SHOWING_TEXT.includes(value)) this.checkText(operands, state, own ?? inherited);
      else if (value === 'gs') this.check(this.form.entry(resource('ExtGState'), 'SMask', 'G'));
      else if (value === 'Do') this.checkCalled(resource('XObject'), own ?? inherited, state);
      else if (value === 'scn' || value === 'SCN') this.checkCalled(resource('Pattern'), own ?? inherited, state);
      if (saved.length > DEEPEST_NESTING) this.breach(msg('pdfa.nesting', { most: DEEPEST_NESTING })); // 6.1.13
      operands = [];
    }
  }

  private isGlyph(stream: Dictionary): boolean {
    return !stream.has('BBox');
  }

  /** Pictures and shadings have no box, and no content. */
  private checkCalled(object: Value | undefined, resources: Value | undefined, state: TextState): void {
    if (this.form.entry(object, 'BBox')) this.check(object, resources, state);
  }

  private checkText(operands: Value[], { font, isVisible }: TextState, resources: Value | undefined): void {
    if (!font) return this.breach(msg('pdfa.absentFont'));
    let check = this.textChecks.get(font);
    if (!check) {
      check = textCheck(font, this.form, this.breach);
      this.textChecks.set(font, check);
      const glyphs = this.form.entry(font, 'CharProcs');
      const glyphResources = this.form.entry(font, 'Resources') ?? resources;
      if (glyphs instanceof Map)
        for (const glyph of glyphs.values()) this.check(this.form.resolve(glyph), glyphResources);
    }
    for (const codes of operands.flat()) if (Buffer.isBuffer(codes) && codes.length > 0) check(codes, isVisible);
  }

  /** 6.1.10, 6.2.4.3 and 6.2.8. An inline image may shorten its names. */
  private checkInlineImage(image: Dictionary): void {
    const longNames: Record<string, string | undefined> = { '/CMYK': '/DeviceCMYK', '/LZW': '/LZWDecode' };
    for (const value of [...image.values()].flat())
      checkValue(longNames[String(value)] ?? value, this.form, this.breach);
    if ((image.get('I') ?? image.get('Interpolate')) === 'true') this.breach(msg('pdfa.smoothing'));
  }
}
