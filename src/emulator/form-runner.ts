import { msg } from '../messages';
import type { Mark, Size } from '../page/page';
import { Interpreter } from './interpreter';
import type { PageTray } from './printer/carriage';
import { Context } from './printer/context';
import { Extent } from './printer/extent';
import { replay } from './printer/form-recording';
import type { FormSource, FormStore } from './printer/form-store';
import { DEFAULT_OFFSET, type Layout } from './printer/layout';
import { formMark, type LoadedForm, overlayName } from './printer/loaded-form';
import { PageContent } from './printer/page-content';
import { Printer } from './printer/printer';
import { namesPaper, type PrintState } from './printer/state';
import { streamReader } from './reader';
import { AS_OWN_FILE, type Newline, type ReadSettings } from './settings';
import { settleFromHead } from './stream/head';

/** Keeps the first marked page of a form. */
class FormTray implements PageTray {
  readonly isForm = true;
  content = new PageContent();
  /** Set if the form names its own paper. */
  paper?: { sheet: Size; x: number; y: number };

  constructor(private readonly context: Context) {}

  take(content: PageContent, { sheet, x, y }: Layout, state: PrintState): void {
    if (!content.isMarked) return;
    if (this.content.isMarked) return this.context.warn('bad-overlay', msg('forms.manyPages'));
    this.content = content;
    if (sheet && namesPaper(state)) this.paper = { sheet, x, y };
  }
}

function assemble({ content, paper }: FormTray): Omit<LoadedForm, 'id' | 'x' | 'y' | 'scale' | 'callsOthers'> {
  const origin = paper ?? { x: 0, y: 0 };
  const extent = new Extent().includeExtent(content.extent, origin.x, origin.y, 1);
  // With no paper of its own, a form can only take the sheet's corner to be at the usual distance.
  const corner = paper ? 0 : -DEFAULT_OFFSET;
  const marks: Mark[] = content.forms.map((inner) => {
    const mark = formMark(inner, origin);
    if (inner.sheet) {
      mark.x += corner;
      mark.y += corner;
    }
    extent.includeExtent(inner.extent, mark.x, mark.y, mark.scale);
    return mark;
  });
  for (const mark of content.marks) marks.push({ ...mark, x: mark.x + origin.x, y: mark.y + origin.y });
  const depth = 1 + Math.max(0, ...content.forms.map((inner) => inner.depth));
  return { form: { marks }, sheet: paper?.sheet, extent, size: content.size, pixels: content.pixels, depth };
}

/** Interprets a form from the reset state, on a printer of its own, so that the job's state stays as it was. */
export function runForm(id: number, source: FormSource, caller: Context, forms: FormStore): LoadedForm {
  const context = Context.within(caller, overlayName(id));
  const tray = new FormTray(context);
  const newPrinter = (newline: Newline): Printer => new Printer({ context, tray, forms, newline });
  let printer: Printer;
  if ('entries' in source) {
    printer = newPrinter(source.newline);
    replay(source.entries, new Interpreter(printer, { isReplay: true }));
  } else {
    // A stored form is a file of its own, however the job that calls it was transferred.
    const settings: ReadSettings = { ...context.settings, ...AS_OWN_FILE };
    const { encoding, newline, reading } = settleFromHead(source.bytes, settings, context.warnAt);
    printer = newPrinter(newline);
    const input = streamReader(new Interpreter(printer), reading, encoding, context);
    input.push({ bytes: source.bytes, offsets: 0, fromBlock: false });
    input.end();
  }
  const { x, y, scale } = 'entries' in source ? { x: 0, y: 0, scale: 1 } : source;
  return { id, x, y, scale, callsOthers: printer.overlays.hasCalled, ...assemble(tray) };
}
