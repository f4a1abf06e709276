// The ways to move a form: the pointer, the arrow keys and buttons, and three fields.
import type { HTMLAttributes, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Alignment, PageView } from '../../answers';
import { useShared } from '../context';
import { Labelled, named, NumberField } from '../controls';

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

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

const shifted = ({ xMm, yMm, scale }: Alignment, across: number, down: number): Alignment => ({
  xMm: rounded(xMm + across, 2),
  yMm: rounded(yMm + down, 2),
  scale,
});

function nudge({ at, moveTo }: Movable, key: string, event: KeyboardEvent | MouseEvent): void {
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

/** Gives the handlers for a sheet of some width, and tells whether the pointer holds the form. */
export function useDragging(form: Movable): {
  isHeld: boolean;
  handlers(widthMm: number): HTMLAttributes<HTMLDivElement>;
} {
  const [grip, setGrip] = useState<{ x: number; y: number; from: Alignment }>();
  return {
    isHeld: grip !== undefined,
    handlers: (widthMm) => ({
      tabIndex: 0,
      onKeyDown: (event) => nudge(form, event.key, event),
      onPointerDown({ currentTarget, pointerId, clientX, clientY }) {
        currentTarget.setPointerCapture(pointerId);
        setGrip({ x: clientX, y: clientY, from: form.at });
      },
      onPointerMove({ currentTarget, clientX, clientY }) {
        const mm = (pixels: number): number => rounded((pixels * widthMm) / currentTarget.clientWidth, 1);
        if (grip) form.moveTo(shifted(grip.from, mm(clientX - grip.x), mm(clientY - grip.y)));
      },
      onLostPointerCapture: () => setGrip(undefined),
    }),
  };
}

export function MoveControls(form: Movable): VNode {
  const { word } = useShared();
  const { at, moveTo } = form;
  function field(
    name: 'x' | 'y' | 'scale',
    value: number,
    [min, max]: number[],
    change: (typed: number) => Partial<Alignment>,
  ): VNode {
    const take = (typed: number): unknown => typed >= min && typed <= max && moveTo({ ...at, ...change(typed) });
    return (
      <Labelled label={`align.${name}`}>
        <NumberField
          id={`align-${name}`}
          value={value}
          step={0.1}
          min={min}
          max={max}
          onInput={(event) => take(event.currentTarget.valueAsNumber)}
        />
      </Labelled>
    );
  }
  return (
    <>
      <div class="nudge">
        <div class="pad">
          {ARROWS.map(({ key, sign, label }) => (
            <button data-nudge={key} {...named(word(label))} onClick={(event) => nudge(form, key, event)}>
              {sign}
            </button>
          ))}
        </div>
        <p class="hint">{word('align.hint')}</p>
      </div>
      <div class="fields">
        {field('x', at.xMm, [-1000, 1000], (x) => ({ xMm: rounded(x, 2) }))}
        {field('y', at.yMm, [-1000, 1000], (y) => ({ yMm: rounded(y, 2) }))}
        {field('scale', rounded(at.scale * 100, 2), [1, 10000], (percent) => ({ scale: rounded(percent / 100, 4) }))}
      </div>
    </>
  );
}
