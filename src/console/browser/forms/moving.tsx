// Moving a form by the arrow keys and buttons, and by three fields.
import type { VNode } from 'preact';

import type { Alignment, PageView } from '../../answers';
import { useShared } from '../context';
import { NumberField } from '../controls';

const ARROWS = [
  { key: 'ArrowUp', sign: '↑', label: 'align.up', across: 0, down: -1 },
  { key: 'ArrowLeft', sign: '←', label: 'align.left', across: -1, down: 0 },
  { key: 'ArrowRight', sign: '→', label: 'align.right', across: 1, down: 0 },
  { key: 'ArrowDown', sign: '↓', label: 'align.down', across: 0, down: 1 },
] as const;
const STEP_MM = 0.5;
const FINE_STEP_MM = 0.1;

interface Movable {
  at: Alignment;
  moveTo(alignment: Alignment): void;
}

export const rounded = (value: number, places: number): number => Number(value.toFixed(places));

export const shifted = ({ xMm, yMm, scale }: Alignment, across: number, down: number): Alignment => ({
  xMm: rounded(xMm + across, 2),
  yMm: rounded(yMm + down, 2),
  scale,
});

export function nudge({ at, moveTo }: Movable, key: string, event: KeyboardEvent | MouseEvent): void {
  const arrow = ARROWS.find((other) => other.key === key);
  if (!arrow) return;
  event.preventDefault();
  const step = event.shiftKey ? FINE_STEP_MM : STEP_MM;
  moveTo(shifted(at, arrow.across * step, arrow.down * step));
}

/** Moves the picture of a form from where it was drawn to where it is now. */
export function transformOf(at: Alignment, { drawnAt, widthMm, heightMm }: PageView & { drawnAt: Alignment }): string {
  const ratio = at.scale / drawnAt.scale;
  const x = (100 * (at.xMm - drawnAt.xMm * ratio)) / widthMm;
  const y = (100 * (at.yMm - drawnAt.yMm * ratio)) / heightMm;
  return `translate(${x}%, ${y}%) scale(${ratio})`;
}

export function MoveControls(form: Movable): VNode {
  const { word, named } = useShared();
  const { at, moveTo } = form;
  const offset = { step: 0.1, min: -1000, max: 1000 };
  const setX = (mm: number): void => moveTo({ ...at, xMm: rounded(mm, 2) });
  const setY = (mm: number): void => moveTo({ ...at, yMm: rounded(mm, 2) });
  const setScale = (percent: number): void => moveTo({ ...at, scale: rounded(percent / 100, 4) });
  const percent = rounded(at.scale * 100, 2);
  return (
    <>
      <div class="nudge">
        <div class="pad">
          {ARROWS.map(({ key, sign, label }) => (
            <button data-nudge={key} {...named(label)} onClick={(event) => nudge(form, key, event)}>
              {sign}
            </button>
          ))}
        </div>
        <p class="hint">{word('align.hint')}</p>
      </div>
      <div class="fields">
        <NumberField label="align.x" id="align-x" {...offset} value={at.xMm} onValue={setX} />
        <NumberField label="align.y" {...offset} value={at.yMm} onValue={setY} />
        <NumberField label="align.scale" step={0.1} min={1} max={10000} value={percent} onValue={setScale} />
      </div>
    </>
  );
}
