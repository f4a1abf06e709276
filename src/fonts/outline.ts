import type { Font, Glyph } from 'fontkit' with { 'resolution-mode': 'import' };

/** A point on the curve, or the control point of a quadratic one. */
export interface OutlinePoint {
  x: number;
  y: number;
  onCurve: boolean;
}

/** Closed contours in a unit box, y upwards. Each starts on the curve, and no two control points are neighbours. */
export type Outline = OutlinePoint[][];

/** The baseline's height in the unit box, as in Japanese faces. */
export const BASELINE = 0.12;

const CUBIC_PIECES = 4;

/** Approximates one axis of a cubic curve by quadratic pieces: control, end, control, end and so on. */
function toQuadratics(p0: number, p1: number, p2: number, p3: number): number[] {
  const at = (t: number): number => (1 - t) ** 3 * p0 + 3 * (1 - t) * t * ((1 - t) * p1 + t * p2) + t ** 3 * p3;
  return Array.from({ length: CUBIC_PIECES }, (_, i) => {
    const [start, middle, end] = [i, i + 0.5, i + 1].map((step) => at(step / CUBIC_PIECES));
    return [2 * middle - (start + end) / 2, end];
  }).flat();
}

/** Scales a glyph so that its advance is the box's width and its em the box's height. */
export function readOutline(font: Font, glyph: Glyph, baseline: number): Outline {
  const width = glyph.advanceWidth || font.unitsPerEm;
  const outline: Outline = [];
  let pen = [0, 0];
  const add = (x: number, y: number, onCurve: boolean): void => {
    outline.at(-1)?.push({ x: x / width, y: y / font.unitsPerEm + baseline, onCurve });
    pen = [x, y];
  };
  for (const { command, args } of glyph.path.commands) {
    if (command === 'moveTo') outline.push([]);
    if (command === 'bezierCurveTo') {
      const ys = toQuadratics(pen[1], args[1], args[3], args[5]);
      toQuadratics(pen[0], args[0], args[2], args[4]).forEach((x, i) => add(x, ys[i], i % 2 === 1));
    } else {
      for (let i = 0; i < args.length; i += 2) add(args[i], args[i + 1], i === args.length - 2);
    }
  }
  return outline;
}

export function mapOutline(outline: Outline, move: (x: number, y: number) => [number, number]): Outline {
  return outline.map((contour) =>
    contour.map((point) => {
      const [x, y] = move(point.x, point.y);
      return { x, y, onCurve: point.onCurve };
    }),
  );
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

export function traceOutline(outline: Outline, pen: Pen): void {
  for (const contour of outline) {
    pen.move(contour[0]);
    for (let i = 1; i < contour.length; i++) {
      if (contour[i].onCurve) pen.line(contour[i]);
      else pen.curve(contour[i - 1], contour[i], contour[++i]);
    }
    pen.close();
  }
}
