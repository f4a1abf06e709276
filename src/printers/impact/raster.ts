// Pages as 180 dpi raster for a 24-pin printer, placed on its stock.
import { FORM_LINE_WIDTH } from '../../emulator/printer/layout';
import { cropBitmap, forEachBlack, type PixelBox } from '../../images/bitmap-ops';
import { type Bitmap, rowBytes } from '../../images/picture';
import { rasteriserFor } from '../../job/bitmaps';
import type { Settings } from '../../job/settings';
import { clauses, type Message, msg } from '../../messages';
import { type FedPage, type Size, TWIPS_PER_DOT, TWIPS_PER_INCH } from '../../page/page';
import { paperName } from '../../page/paper';
import { PagesprintError } from '../../page/problems';
import type { ImpactCommands } from './commands';
import { nextInkedRow, pageBytes, type Rows } from './passes';

const DPI = TWIPS_PER_INCH / TWIPS_PER_DOT;

const dots = (twips: number): number => Math.round(twips / TWIPS_PER_DOT);

/** Whole twips are exact enough to take 3.667in for 3 2/3 in, which nobody can type. */
export const canState = (commands: ImpactCommands, length: number): boolean =>
  commands.pageLength(Math.round(length), true) !== undefined;

export function cannotState({ name }: ImpactCommands, sheet: Size): Message {
  const inches = (twips: number): number => Number((twips / TWIPS_PER_INCH).toFixed(3));
  const sixths = Math.max(1, Math.floor((6 * sheet.height) / TWIPS_PER_INCH));
  const paper = `${inches(sheet.width)}x${inches((sixths * TWIPS_PER_INCH) / 6)}in`;
  return clauses(
    msg('printers.inexactLength', { language: name, inches: inches(sheet.height) }),
    paperName(sheet) && msg('printers.forCutSheets', { lines: sixths }),
    msg('printers.forContinuous', { paper }),
  );
}

/** The printer's page, and where on the sheet it starts. Few cut sheets have a length that it can be told. */
function formOf(page: FedPage, commands: ImpactCommands): { top: number; length: number } {
  const { height, origin, pageLength } = page;
  if (page.isLengthened) throw new PagesprintError('output', msg('printers.longListing'));
  if (canState(commands, height)) return { top: 0, length: Math.round(height) };
  if (origin && pageLength && paperName(page) && canState(commands, pageLength)) {
    return { top: origin.y, length: Math.round(pageLength) };
  }
  throw new PagesprintError('output', cannotState(commands, page));
}

/** The outermost dot of a thick rule or a bold letter is no loss. */
function losesInk(sheet: Bitmap, reach: PixelBox): boolean {
  const { width, height, data } = sheet;
  const [right, bottom] = [reach.x + reach.width, reach.y + reach.height];
  const [first, below] = [nextInkedRow(sheet, 0), nextInkedRow(sheet, bottom)];
  const outside = [
    { x: 0, y: 0, width: reach.x, height },
    { x: 0, y: first, width, height: reach.y - first },
    { x: right, y: 0, width: width - right, height },
    { x: 0, y: below, width, height: height - below },
  ];
  let loses = false;
  for (const strip of outside.filter((box) => box.width > 0 && box.height > 0)) {
    forEachBlack(cropBitmap(sheet, strip), (across, down) => {
      const [x, y] = [strip.x + across, strip.y + down];
      const [nearX, nearY] = [Math.min(right - 1, Math.max(reach.x, x)), Math.min(bottom - 1, Math.max(reach.y, y))];
      const isNearBlack = data[nearY * rowBytes(width) + (nearX >> 3)] & (0x80 >> (nearX & 7));
      loses ||= Math.abs(nearX - x) > 1 || Math.abs(nearY - y) > 1 || !isNearBlack;
    });
  }
  return loses;
}

function textLinesOf({ marks }: FedPage): Rows[] {
  const lines = marks.flatMap((mark) =>
    mark.kind === 'text' && !mark.rotation ? { top: dots(mark.y), end: dots(mark.y + mark.style.height) } : [],
  );
  return lines.sort((a, b) => a.top - b.top);
}

export async function* impactChunks(
  commands: ImpactCommands,
  pages: AsyncIterable<FedPage>,
  settings: Settings,
  { printForms, note }: { printForms?: boolean; note(message: Message): void },
): AsyncGenerator<Uint8Array> {
  const rasteriser = rasteriserFor({ ...settings, dpi: DPI }, { bilevel: true });
  let stated: number | undefined;
  yield Buffer.from(commands.start);
  for await (const page of pages) {
    const { top, length } = formOf(page, commands);
    if (length !== stated) yield Buffer.from(commands.pageLength(length, !paperName(page)) as number[]);
    stated = length;
    const marks = printForms ? page.marks : page.marks.filter((mark) => mark.kind !== 'form');
    const sheet = await rasteriser.draw({ ...page, marks });
    const reach = { x: dots(page.origin?.x ?? 0), y: dots(top), width: dots(FORM_LINE_WIDTH), height: dots(length) };
    if (losesInk(sheet, reach)) note(msg('printers.outOfReach'));
    yield pageBytes(sheet, reach, textLinesOf(page), commands);
  }
  yield Buffer.from(commands.end);
}
