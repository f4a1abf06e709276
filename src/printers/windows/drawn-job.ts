// A job whose pages are drawn through the printer's driver.
import { inflateSync } from 'node:zlib';
import { type Message, msg } from '../../messages';
import { type Size, TWIPS_PER_INCH } from '../../page/page';
import { isNear, paperName } from '../../page/paper';
import { fitTransform, type Transform } from '../../page/transform';
import { functionsOf, koffi, WindowsError } from '../../system/win32';
import { millimetres, noPaper } from '../media';
import type { Document } from '../printer';
import { DeleteDC, Driver, type Layout, layoutOf, STOCK_TOLERANCE } from './driver';
import type { DriverPage } from './pages';

koffi.struct('DOCINFO', { size: 'int', title: 'str16', file: 'str16', type: 'str16', flags: 'uint32' });

const gdi = functionsOf('gdi32.dll', {
  StartDocW: 'int (intptr_t, DOCINFO *)',
  ResetDCW: 'intptr_t (intptr_t, void *)',
  StartPage: 'int (intptr_t)',
  StretchDIBits: 'int (intptr_t, int, int, int, int, int, int, int, int, void *, void *, uint32, uint32)',
  EndPage: 'int (intptr_t)',
  EndDoc: 'int (intptr_t)',
});

const HEADER_BYTES = 40;
const COPY = 0xcc0020;
const UNCHANGED: Transform = { x: 0, y: 0, scale: 1 };

/** GDI fails with 0 or -1. */
function positive(result: number): number {
  if (result <= 0) throw new WindowsError();
  return result;
}

/** A BITMAPINFO: the size, then the colour of each value. */
function headerOf({ width, height, bits }: DriverPage): Buffer {
  const greys = bits === 1 ? [255, 0] : Array.from({ length: bits === 8 ? 256 : 0 }, (_, grey) => grey);
  const header = Buffer.alloc(HEADER_BYTES + 4 * greys.length);
  [HEADER_BYTES, width, height, 1 | (bits << 16)].forEach((value, at) => header.writeInt32LE(value, 4 * at));
  greys.forEach((grey, at) => header.writeInt32LE(grey * 0x10101, HEADER_BYTES + 4 * at));
  return header;
}

function isCutOff({ ink, dpi }: DriverPage, { width, height, margins }: Layout): boolean {
  if (!ink) return false;
  const pixel = TWIPS_PER_INCH / dpi;
  const [left, top, right, bottom] = [ink.x, ink.y, ink.x + ink.width, ink.y + ink.height].map((at) => at * pixel);
  const beyond = [
    margins.left - left,
    margins.top - top,
    right + margins.right - width,
    bottom + margins.bottom - height,
  ];
  return Math.max(...beyond) > pixel;
}

function notesOnPaper(page: DriverPage, layout: Layout): Message[] {
  const { sheet } = page;
  if (!isNear(layout, sheet)) return [noPaper(sheet, layout)];
  const notes = isCutOff(page, layout) ? [msg('windows.cutOff')] : [];
  if (!paperName(sheet) && Math.abs(layout.height - sheet.height) > STOCK_TOLERANCE + TWIPS_PER_INCH / layout.dpi.y) {
    notes.push(msg('windows.otherLength', { wanted: millimetres(sheet), used: millimetres(layout) }));
  }
  return notes;
}

export class DrawnJob {
  readonly id: number;
  private readonly driver: Driver;
  private readonly context: number;
  private paper: ReturnType<Driver['settingsFor']> & Size;

  constructor(
    name: string,
    title: string,
    private readonly document: Pick<Document, 'duplex' | 'tray'>,
    firstSheet: Size,
  ) {
    this.driver = new Driver(name);
    this.paper = this.paperFor(firstSheet);
    this.context = this.driver.createContext(this.paper.settings);
    const info = { size: koffi.sizeof('DOCINFO'), title, file: null, type: null, flags: 0 };
    this.id = positive(gdi.StartDocW(this.context, info));
  }

  /** Gives what will not print as the job asked. */
  add(page: DriverPage): Message[] {
    const { context } = this;
    const { sheet, width, height } = page;
    if (sheet.width !== this.paper.width || sheet.height !== this.paper.height) {
      this.paper = this.paperFor(sheet);
      if (!gdi.ResetDCW(context, this.paper.settings)) throw new WindowsError();
    }
    const layout = layoutOf(context);
    const { margins, dpi } = layout;
    const { x, y, scale } = isNear(layout, sheet) ? UNCHANGED : fitTransform(sheet, layout, margins);
    // GDI counts from the corner of the printable area.
    const corner = [((x - margins.left) * dpi.x) / TWIPS_PER_INCH, ((y - margins.top) * dpi.y) / TWIPS_PER_INCH];
    const box = [...corner, (width * scale * dpi.x) / page.dpi, (height * scale * dpi.y) / page.dpi].map(Math.round);
    positive(gdi.StartPage(context));
    positive(gdi.StretchDIBits(context, ...box, 0, 0, width, height, inflateSync(page.rows), headerOf(page), 0, COPY));
    positive(gdi.EndPage(context));
    const ignored = this.paper.ignored.map((name) => msg('printers.ignored', { attributes: `--${name}` }));
    return [...ignored, ...notesOnPaper(page, layout)];
  }

  end(): void {
    positive(gdi.EndDoc(this.context));
    DeleteDC(this.context);
  }

  private paperFor(sheet: Size): DrawnJob['paper'] {
    return { ...sheet, ...this.driver.settingsFor(sheet, this.document.duplex, this.document.tray) };
  }
}
