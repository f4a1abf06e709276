import type { Area } from '../answers.js';
import { element } from './dom.js';
import { place, type Viewer } from './viewer.js';

interface Point {
  x: number;
  y: number;
}

// Anything narrower was a click.
const LEAST_WIDTH_MM = 1.5;

function areaBetween(a: Point, b: Point): Area {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** Lets the operator drag a rectangle over a viewer's sheet. */
export function pickAreas(viewer: Viewer, onPicked: (area: Area) => void): void {
  const { sheet } = viewer;
  const outline = element('div.field-box.drawing');
  let start: Point | undefined;

  function pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width } = sheet.getBoundingClientRect();
    const mmPerPixel = (viewer.view?.widthMm ?? 0) / width;
    return { x: Math.max(0, clientX - left) * mmPerPixel, y: Math.max(0, clientY - top) * mmPerPixel };
  }

  sheet.onpointerdown = (event) => {
    if (event.button !== 0) return;
    sheet.setPointerCapture(event.pointerId);
    start = pointOf(event);
  };
  sheet.onpointermove = (event) => {
    if (start && viewer.view) sheet.append(place(outline, areaBetween(start, pointOf(event)), viewer.view));
  };
  sheet.onpointerup = (event) => {
    const area = start && areaBetween(start, pointOf(event));
    if (area && area.width >= LEAST_WIDTH_MM) onPicked(area);
  };
  sheet.addEventListener('lostpointercapture', () => {
    start = undefined;
    outline.remove();
  });
}
