import { overlayBitmap } from '../../images/bitmap-ops';
import { blankBitmap } from '../../images/picture';
import type { Box, FormMark, ImageMark, JobTray, Mark, RectMark, TextMark } from '../../page/page';
import { Extent } from './extent';
import type { LoadedForm } from './loaded-form';

// Joining must not turn a few scattered dots into a huge picture.
const MOST_SPARSE = 8;

/** Strips of one picture, as a driver sends it. They are drawn as one, since a reader shows seams between images. */
class BandGroup {
  private readonly bands: ImageMark[];
  private readonly dotWidth: number;
  private readonly dotHeight: number;
  private inkedArea: number;

  /** `whole` is kept as the box of all bands, and gets their pixels from `join`. */
  constructor(readonly whole: ImageMark) {
    this.bands = [{ ...whole }];
    this.dotWidth = whole.width / whole.pixels.width;
    this.dotHeight = whole.height / whole.pixels.height;
    this.inkedArea = whole.width * whole.height;
  }

  /** Takes a band that touches the group and lies on its grid of dots. */
  take(band: ImageMark): boolean {
    const { whole, dotWidth, dotHeight } = this;
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
    const sameDots =
      Math.abs(band.width / band.pixels.width - dotWidth) + Math.abs(band.height / band.pixels.height - dotHeight) <
      1e-9;
    const onGrid = isWhole((band.x - whole.x) / dotWidth) && isWhole((band.y - whole.y) / dotHeight);
    const touches = band.y >= whole.y && band.y <= whole.y + whole.height + 1e-6;
    if (!sameDots || !onGrid || !touches) return false;
    const x = Math.min(whole.x, band.x);
    const width = Math.max(whole.x + whole.width, band.x + band.width) - x;
    const height = Math.max(whole.height, band.y + band.height - whole.y);
    const inkedArea = this.inkedArea + band.width * band.height;
    if (width * height > MOST_SPARSE * inkedArea) return false;
    whole.x = x;
    whole.width = width;
    whole.height = height;
    this.inkedArea = inkedArea;
    this.bands.push(band);
    return true;
  }

  join(): void {
    const { whole, dotWidth, dotHeight } = this;
    if (this.bands.length === 1) return;
    whole.pixels = blankBitmap(Math.round(whole.width / dotWidth), Math.round(whole.height / dotHeight));
    for (const { x, y, pixels } of this.bands) {
      overlayBitmap(whole.pixels, pixels, Math.round((x - whole.x) / dotWidth), Math.round((y - whole.y) / dotHeight));
    }
  }
}

export type Point = Pick<Box, 'x' | 'y'>;

type DataMark = Exclude<Mark, FormMark>;

/** Lengthens the last rectangle on the same track, if the new one touches it. */
function joinAlong(tracks: Map<number, RectMark>, rect: RectMark, horizontal: boolean): boolean {
  const [along, length, beside, breadth] = horizontal
    ? (['x', 'width', 'y', 'height'] as const)
    : (['y', 'height', 'x', 'width'] as const);
  const track = rect[beside] * 1024 + rect[breadth];
  const last = tracks.get(track);
  const onTrack = last?.[beside] === rect[beside] && last[breadth] === rect[breadth];
  if (onTrack && rect[along] >= last[along] && rect[along] <= last[along] + last[length]) {
    last[length] = Math.max(last[length], rect[along] + rect[length] - last[along]);
    return true;
  }
  tracks.set(track, rect);
  return false;
}

/** The marks of the page being printed, measured from the origin. It takes over the marks that it is given. */
export class PageContent {
  readonly marks: DataMark[] = [];
  readonly extent = new Extent();
  /** The overlays that were called for this page. */
  readonly forms: LoadedForm[] = [];
  /** Marks and image pixels so far, those of forms included, towards the limits. */
  size = 0;
  pixels = 0;
  /** The pitches of the first text. */
  pitches?: { cell: number; linePitch: number };
  /** Set if the job chose another tray after the page had begun. */
  fedFrom?: { numberedTray: JobTray | null };
  /** Where on its sheet the marks have been moved to. */
  private placedAt?: Point;
  private readonly offsets: number[] = [];
  private rows?: Map<number, RectMark>;
  private columns?: Map<number, RectMark>;
  private bands?: BandGroup;

  get hasData(): boolean {
    return this.marks.length > 0;
  }

  get isMarked(): boolean {
    return this.hasData || this.forms.length > 0;
  }

  addText(run: TextMark, width: number, top: number, offset: number): void {
    run.y += top;
    this.extent.include(run.x, run.y, width, run.style.height);
    this.push(run, offset);
  }

  add(mark: Mark, top: number, offset: number): void {
    if (mark.kind === 'form') throw new Error('forms are called, not added');
    mark.y += top;
    this.extent.includeMark(mark);
    if (mark.kind === 'rect' && this.joinRect(mark)) this.size++;
    else this.push(mark, offset);
  }

  addBand(band: ImageMark, top: number, offset: number): void {
    band.y += top;
    this.extent.includeMark(band);
    if (this.bands?.take(band)) return void this.size++;
    this.bands?.join();
    this.bands = new BandGroup(band);
    this.push(band, offset);
  }

  addForm(form: LoadedForm): void {
    if (this.forms.includes(form)) return;
    this.forms.push(form);
    this.size += form.size + 1;
    this.pixels += form.pixels;
  }

  /** Call once, when nothing more will be added. */
  finish(): void {
    this.bands?.join();
  }

  /** The input offsets of the marks that are not wholly inside a box. */
  offsetsOutside(box: Box): number[] {
    if (this.extent.fitsIn(box)) return [];
    const { x, y } = this.placedAt ?? { x: 0, y: 0 };
    const asPlaced = { ...box, x: box.x + x, y: box.y + y };
    return this.offsets.filter((_, i) => !new Extent().includeMark(this.marks[i]).fitsIn(asPlaced));
  }

  /** The marks on a sheet. Most pages are placed once, so the first call moves them and only later ones copy. */
  marksAt(origin: Point): DataMark[] {
    const { placedAt } = this;
    if (placedAt) {
      const [right, down] = [origin.x - placedAt.x, origin.y - placedAt.y];
      return this.marks.map((mark) => ({ ...mark, x: mark.x + right, y: mark.y + down }));
    }
    this.placedAt = origin;
    for (const mark of this.marks) {
      mark.x += origin.x;
      mark.y += origin.y;
    }
    return this.marks;
  }

  private push(mark: DataMark, offset: number): void {
    this.marks.push(mark);
    this.offsets.push(offset);
    this.size++;
  }

  private joinRect(rect: RectMark): boolean {
    if (rect.width > rect.height) return joinAlong((this.rows ??= new Map()), rect, true);
    return joinAlong((this.columns ??= new Map()), rect, false);
  }
}
