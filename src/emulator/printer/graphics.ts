import { msg } from '../../messages';
import { cropBitmap, forEachBlack } from '../../images/bitmap-ops';
import { imageLeftOut, IocaAssembler } from '../../images/ioca/assembler';
import { type Bitmap, blankBitmap, checkPixelLimit, type Picture, rowBytes } from '../../images/picture';
import type { Message } from '../../messages';
import { TWIPS_PER_DOT, TWIPS_PER_INCH } from '../../page/page';
import type { WarningCode } from '../../page/problems';
import { withoutFigures } from '../../page/report';
import type { Carriage } from './carriage';
import type { Context } from './context';
import { type ImageControl, placeImage } from './image-control';
import { GLYPH_SIZE } from './styles';

function columnsToRows(data: Uint8Array, count: number, bytesAColumn: number): Bitmap {
  const pixels = blankBitmap(count, bytesAColumn * 8);
  const stride = rowBytes(count);
  forEachBlack({ width: pixels.height, height: count, data: data.subarray(0, count * bytesAColumn) }, (row, column) => {
    pixels.data[row * stride + (column >> 3)] |= 0x80 >> (column & 7);
  });
  return pixels;
}

/** Puts column images, rasters and coded images on the line. */
export class Graphics {
  /** For the next coded image. */
  control: ImageControl = {};
  private assembler?: IocaAssembler;
  private imageOffset = 0;

  constructor(
    private readonly carriage: Carriage,
    private readonly context: Context,
  ) {}

  /** `data` holds the columns one after another, each from the top. */
  columns(count: number, data: Uint8Array, repeat: number): void {
    if (count === 0) return;
    const { carriage } = this;
    const dotWidth = TWIPS_PER_DOT * repeat;
    const bytesAColumn = data.length / count;
    const inside = Math.min(count, Math.max(0, Math.floor((carriage.rightMargin - carriage.x) / dotWidth)));
    if (data.subarray(inside * bytesAColumn).some((byte) => byte !== 0)) {
      carriage.folds.lostImage(carriage.x + count * dotWidth);
    }
    if (inside > 0) {
      const glyphTop = (carriage.openLine().pitch - GLYPH_SIZE) / 2;
      this.band(columnsToRows(data, inside, bytesAColumn), dotWidth, TWIPS_PER_DOT, glyphTop);
    }
    carriage.advance(count * dotWidth);
  }

  raster(rows: Bitmap, dpi: number): void {
    // The copy outlives the command's bytes, and has no stray bits in its padding.
    this.band(cropBitmap(rows, { ...rows, x: 0, y: 0 }), TWIPS_PER_INCH / dpi, TWIPS_PER_INCH / dpi);
  }

  imageData(bytes: Uint8Array): void {
    if (!this.assembler?.open) this.imageOffset = this.context.offset;
    this.assembler ??= this.newAssembler();
    for (const picture of this.assembler.push(bytes)) this.image(picture);
  }

  /** Prints what there is of an image that has not ended. */
  endImage(): void {
    const { assembler } = this;
    this.assembler = undefined;
    for (const picture of assembler?.end() ?? []) this.image(picture);
  }

  private newAssembler(): IocaAssembler {
    const warn = (message: Message, code: WarningCode = 'damaged-image'): void =>
      this.context.warnAt(code, message, this.imageOffset, withoutFigures(message.message));
    const options = { maxPixels: this.context.settings.maxImagePixels, warn: (message: Message) => warn(message) };
    return new IocaAssembler(options, (error) => {
      warn(imageLeftOut(error), error.reason === 'unsupported' ? 'unsupported-image' : undefined);
      // Its ESX 28 must not move the next image.
      this.control = {};
    });
  }

  private band(pixels: Bitmap, dotWidth: number, dotHeight: number, y = 0): void {
    checkPixelLimit(pixels.width, pixels.height, this.context.settings.maxImagePixels);
    const { carriage } = this;
    const box = { x: carriage.x, y, width: pixels.width * dotWidth, height: pixels.height * dotHeight };
    carriage.openLine().add({ kind: 'band', image: { kind: 'image', ...box, pixels } });
    carriage.addPixels(pixels.width * pixels.height);
  }

  private image(picture: Picture<Bitmap>): void {
    const { carriage, control } = this;
    this.control = {};
    if (picture.pixels.width * picture.pixels.height === 0) return;
    const line = carriage.openLine();
    carriage.addPixels(picture.pixels.width * picture.pixels.height);
    const mark = placeImage(picture, control, carriage.x, carriage.y);
    if (mark) line.add({ ...mark, y: mark.y - carriage.y });
    else this.context.warn('off-sheet', msg('paper.imageOutside'));
  }
}
