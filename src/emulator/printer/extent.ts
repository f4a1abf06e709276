import { inkBox } from '../../images/bitmap-ops';
import { textBox } from '../../page/cells';
import type { Box, FormMark, Mark } from '../../page/page';

// A glyph is narrower than its cell, and a rule on the edge is half outside it: neither is a lost mark.
const TOLERANCE = 16;

/** The box round some marks. */
export class Extent {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  include(x: number, y: number, width: number, height: number): this {
    if (x < this.left) this.left = x;
    if (y < this.top) this.top = y;
    if (x + width > this.right) this.right = x + width;
    if (y + height > this.bottom) this.bottom = y + height;
    return this;
  }

  /** Takes the ink of an image, not its white padding. */
  includeMark(mark: Exclude<Mark, FormMark>): this {
    if (mark.kind !== 'image') {
      const { x, y, width, height } = mark.kind === 'text' ? textBox(mark) : mark;
      return this.include(x, y, width, height);
    }
    const ink = inkBox(mark.pixels);
    const [across, down] = [mark.width / mark.pixels.width, mark.height / mark.pixels.height];
    return ink
      ? this.include(mark.x + ink.x * across, mark.y + ink.y * down, ink.width * across, ink.height * down)
      : this;
  }

  /** Takes another extent, scaled and then moved. */
  includeExtent({ left, top, right, bottom }: Extent, x: number, y: number, scale: number): this {
    if (left > right) return this;
    return this.include(x + left * scale, y + top * scale, (right - left) * scale, (bottom - top) * scale);
  }

  passes(rightEdge: number): boolean {
    return this.right > rightEdge + TOLERANCE;
  }

  passesBelow(bottomEdge: number): boolean {
    return this.bottom > bottomEdge + TOLERANCE;
  }

  fitsIn({ x, y, width, height }: Box): boolean {
    const fitsAcross = this.left >= x - TOLERANCE && !this.passes(x + width);
    return fitsAcross && this.top >= y - TOLERANCE && !this.passesBelow(y + height);
  }
}
