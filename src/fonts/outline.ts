/** A point on the curve, or the control point of a quadratic one. */
export interface OutlinePoint {
  x: number;
  y: number;
  onCurve: boolean;
}

/** Closed contours, as in TrueType: halfway between two control points lies a point on the curve. */
export type Outline = OutlinePoint[][];

/** Outlines are in a unit box, y upwards: a glyph's advance is its width, and the em its height. */
export interface GlyphSource {
  has(codePoint: number): boolean;
  /** A pass over the points is costly in a short job, so the caller's transform is made in the same one. */
  outline(codePoint: number, transform: Matrix): Outline;
}

/** As in PDF: x becomes ax + cy + e, and y becomes bx + dy + f. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** The baseline's height in the unit box, as in Japanese faces. */
export const BASELINE = 0.12;

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The first transform, then the second. */
export function compose([a, b, c, d, e, f]: Matrix, [A, B, C, D, E, F]: Matrix): Matrix {
  return [a * A + b * C, a * B + b * D, c * A + d * C, c * B + d * D, e * A + f * C + E, e * B + f * D + F];
}

export function transformOutline(outline: Outline, [a, b, c, d, e, f]: Matrix): Outline {
  const move = ({ x, y, onCurve }: OutlinePoint): OutlinePoint => ({
    x: a * x + c * y + e,
    y: b * x + d * y + f,
    onCurve,
  });
  return outline.map((contour) => contour.map(move));
}

function rectangle(left: number, bottom: number, right: number, top: number): OutlinePoint[] {
  const corners = [left, bottom, left, top, right, top, right, bottom];
  return [0, 2, 4, 6].map((i) => ({ x: corners[i], y: corners[i + 1], onCurve: true }));
}

/** Stands for a character that no font has. */
export const MISSING_BOX: Outline = [rectangle(0.08, 0.06, 0.92, 0.94), rectangle(0.15, 0.12, 0.85, 0.88).reverse()];

export interface Pen {
  move(to: OutlinePoint): void;
  line(to: OutlinePoint): void;
  curve(from: OutlinePoint, control: OutlinePoint, to: OutlinePoint): void;
  close(): void;
}

function onCurveBeside(control: OutlinePoint, neighbour: OutlinePoint): OutlinePoint {
  return neighbour.onCurve
    ? neighbour
    : { x: (control.x + neighbour.x) / 2, y: (control.y + neighbour.y) / 2, onCurve: true };
}

export function traceOutline(outline: Outline, pen: Pen): void {
  for (const contour of outline) {
    const last = contour[contour.length - 1];
    let at = last.onCurve ? last : onCurveBeside(last, contour[0]);
    pen.move(at);
    contour.forEach((point, i) => {
      const from = at;
      at = point.onCurve ? point : onCurveBeside(point, contour[(i + 1) % contour.length]);
      if (!point.onCurve) pen.curve(from, point, at);
      else if (point !== from) pen.line(point);
    });
    pen.close();
  }
}
