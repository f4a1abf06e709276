// A printer's driver: what it offers, and the settings (a DEVMODE) that ask it for a paper, sides and a tray.
import { type Duplex, type Size, TWIPS_PER_INCH, TWIPS_PER_MM } from '../../page/page';
import { isNear, paperName, turned } from '../../page/paper';
import type { Margins } from '../../page/transform';
import { checked, functionsOf, wideText, WindowsError } from '../../system/win32';
import { type Abilities, SIDES } from '../printer';
import { withPrinter } from './spooler';

const { DeviceCapabilitiesW, DocumentPropertiesW } = functionsOf('winspool.drv', {
  DeviceCapabilitiesW: 'int (str16, str16, uint16, void *, void *)',
  DocumentPropertiesW: 'int (intptr_t, intptr_t, str16, void *, void *, uint32)',
});

export const { CreateDCW, DeleteDC, GetDeviceCaps } = functionsOf('gdi32.dll', {
  CreateDCW: 'intptr_t (str16, str16, str16, void *)',
  DeleteDC: 'int (intptr_t)',
  GetDeviceCaps: 'int (intptr_t, int)',
});

const CAPABILITY = { papers: 2, paperSizes: 3, largest: 5, trays: 6, duplex: 7, trayNames: 12, colour: 32 };
/** Across, and down. */
const CAPS = { printable: [8, 10], dpi: [88, 90], sheet: [110, 111], offset: [112, 113] };
const TRAY_NAME_BYTES = 48;
const [READ, WRITE] = [8, 2];

/** Where each setting lies in a DEVMODE, and its bit among the flags that say which are set. */
const FIELDS = {
  orientation: [76, 0x1],
  paper: [78, 0x2],
  length: [80, 0x4],
  width: [82, 0x8],
  scale: [84, 0x10],
  copies: [86, 0x100],
  tray: [88, 0x200],
  duplex: [94, 0x1000],
};
const FLAGS_AT = 72;
/** The paper's number, length, width and name. */
const PAPER_FLAGS = 0x1000e;
const DUPLEX_VALUES: Duplex[] = ['off', 'long-edge', 'short-edge'];
const [PORTRAIT, LANDSCAPE] = [1, 2];
/** Some drivers want the number for a user's paper, and others no number. */
const CUSTOM_PAPERS = [256, 0];
const TWIPS_PER_UNIT = TWIPS_PER_MM / 10;
/** On continuous stock, a length that is a little wrong adds up from page to page. */
export const STOCK_TOLERANCE = 1.5 * TWIPS_PER_UNIT;

type Fields = Partial<Record<keyof typeof FIELDS, number>>;

/** A sheet as the driver lays it out, in twips. */
export interface Layout extends Size {
  margins: Margins;
  dpi: { x: number; y: number };
}

export function layoutOf(context: number): Layout {
  const [x, y] = CAPS.dpi.map((index) => checked(GetDeviceCaps(context, index)));
  const twips = (indexes: number[]): number[] =>
    indexes.map((index, down) => (GetDeviceCaps(context, index) * TWIPS_PER_INCH) / (down ? y : x));
  const [[width, height], [left, top], [across, down]] = [CAPS.sheet, CAPS.offset, CAPS.printable].map(twips);
  const margins = { left, top, right: width - left - across, bottom: height - top - down };
  return { width, height, margins, dpi: { x, y } };
}

export class Driver {
  private readonly usual: Buffer;

  constructor(private readonly name: string) {
    this.usual = this.properties(null);
  }

  abilities(): Abilities {
    const { dpi } = this.layout(this.usual);
    const has = (capability: number): boolean => DeviceCapabilitiesW(this.name, null, capability, null, null) === 1;
    const types = has(CAPABILITY.colour) ? ['black_1', 'srgb_8'] : ['black_1'];
    return {
      language: 'gdi',
      raster: { dpi: Math.min(dpi.x, dpi.y), types, sheetBack: 'normal' },
      mixesPapers: true,
      sides: has(CAPABILITY.duplex) ? Object.values(SIDES) : [SIDES.off],
      defaultDuplex: has(CAPABILITY.duplex) ? DUPLEX_VALUES[this.usual.readInt16LE(FIELDS.duplex[0]) - 1] : undefined,
      trays: [...this.trays().keys()],
      // Many drivers ignore the number of copies, or do not collate them.
      maxCopies: 1,
    };
  }

  /** The settings for a page. Where the driver has no paper of its size, they are for the usual paper. */
  settingsFor(page: Size, duplex?: Duplex, tray?: string): { settings: Buffer; ignored: string[] } {
    const asked = {
      duplex: duplex && DUPLEX_VALUES.indexOf(duplex) + 1,
      tray: tray ? this.trays().get(tray) : undefined,
    };
    const settle = (paper: Fields): Buffer => this.merged({ ...asked, ...paper, copies: 1, scale: 100 });
    // A driver may take any size without a word, so only the layout shows what it will use.
    const paper = this.papersFor(page).find((each) => isNear(this.layout(settle(each)), page));
    const settings = settle(paper ?? { orientation: page.width > page.height ? LANDSCAPE : PORTRAIT });
    const ignored = (['duplex', 'tray'] as const).filter(
      (field) => asked[field] && (settings.readInt16LE(FIELDS[field][0]) || 1) !== asked[field],
    );
    return { settings, ignored };
  }

  createContext(settings: Buffer): number {
    return checked(CreateDCW(null, this.name, null, settings));
  }

  /** Ways to ask for a page's size, the best first. Continuous stock must not be turned if that can be helped. */
  private papersFor(page: Size): Fields[] {
    const isStandard = paperName(page) !== undefined;
    const tolerance = isStandard ? TWIPS_PER_MM : STOCK_TOLERANCE;
    const numbers = this.list(CAPABILITY.papers, 2);
    const sizes = this.list(CAPABILITY.paperSizes, 8).map((size) => ({
      width: size.readInt32LE(0) * TWIPS_PER_UNIT,
      height: size.readInt32LE(4) * TWIPS_PER_UNIT,
    }));
    // Two numbers of 16 bits. A driver that does not know them gives -1 or 0.
    const most = DeviceCapabilitiesW(this.name, null, CAPABILITY.largest, null, null);
    const [widest, longest] = most > 0 ? [most & 0x7fff, most >> 16] : [0x7fff, 0x7fff];
    const listed = (size: Size, orientation: number): Fields[] =>
      sizes.flatMap((each, at) =>
        isNear(each, size, tolerance) ? { paper: numbers[at].readInt16LE(), orientation } : [],
      );
    const custom = ({ width, height }: Size, orientation: number): Fields[] => {
      const [across, along] = [width, height].map((side) => Math.round(side / TWIPS_PER_UNIT));
      if (across > widest || along > longest) return [];
      return CUSTOM_PAPERS.map((paper) => ({ paper, width: across, length: along, orientation }));
    };
    const [asItIs, sideways] = [listed(page, PORTRAIT), listed(turned(page), LANDSCAPE)];
    const first = isStandard && page.width > page.height ? sideways : [];
    return [...first, ...asItIs, ...custom(page, PORTRAIT), ...sideways, ...custom(turned(page), LANDSCAPE)];
  }

  private trays(): Map<string, number> {
    const numbers = this.list(CAPABILITY.trays, 2);
    const names = this.list(CAPABILITY.trayNames, TRAY_NAME_BYTES).map(wideText);
    return new Map(names.flatMap((name, at) => (name && numbers[at] ? [[name, numbers[at].readInt16LE()]] : [])));
  }

  private list(capability: number, itemBytes: number): Buffer[] {
    const count = Math.max(0, DeviceCapabilitiesW(this.name, null, capability, null, null));
    const items = Buffer.alloc(count * itemBytes);
    if (count > 0) DeviceCapabilitiesW(this.name, null, capability, items, null);
    return Array.from({ length: count }, (_, at) => items.subarray(at * itemBytes, (at + 1) * itemBytes));
  }

  private layout(settings: Buffer): Layout {
    const context = this.createContext(settings);
    try {
      return layoutOf(context);
    } finally {
      DeleteDC(context);
    }
  }

  private merged(fields: Fields): Buffer {
    const settings = Buffer.from(this.usual);
    let flags = settings.readInt32LE(FLAGS_AT) & ('paper' in fields ? ~PAPER_FLAGS : ~0);
    for (const [name, value] of Object.entries(fields)) {
      if (value === undefined) continue;
      const [at, flag] = FIELDS[name as keyof Fields];
      settings.writeInt16LE(value, at);
      if (value) flags |= flag;
    }
    settings.writeInt32LE(flags, FLAGS_AT);
    return this.properties(settings);
  }

  /** The driver brings its private settings into line with those that it is given. */
  private properties(given: Buffer | null): Buffer {
    return withPrinter(this.name, (handle) => {
      const size = DocumentPropertiesW(0, handle, this.name, null, null, 0);
      const settings = Buffer.alloc(Math.max(0, size));
      if (size > 0 && DocumentPropertiesW(0, handle, this.name, settings, given, given ? READ | WRITE : WRITE) >= 0)
        return settings;
      throw new WindowsError();
    });
  }
}
