// The ways to move a form: the mouse, the arrow keys and buttons, and the three fields.
import type { Alignment } from '../../overlays/record.js';
import { byId } from './dom.js';
import type { Viewer } from './viewer.js';

const DIRECTIONS: Record<string, [across: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_MM = 0.5;
const FINE_STEP_MM = 0.1;

const xField = byId('align-x', HTMLInputElement);
const yField = byId('align-y', HTMLInputElement);
const scaleField = byId('align-scale', HTMLInputElement);

interface Movable {
  current(): Alignment;
  moveTo(alignment: Alignment): void;
  /** The pointer has taken the form, or has let it go. */
  setHeld(isHeld: boolean): void;
}

type Stage = Pick<Viewer, 'sheet' | 'view'>;

export const rounded = (value: number, places: number): number => Number(value.toFixed(places));

export function showInFields({ xMm, yMm, scale }: Alignment): void {
  // A field that is being typed in must keep its text, such as "1.0".
  const show = (field: HTMLInputElement, value: number): void => {
    if (field.valueAsNumber !== value) field.valueAsNumber = value;
  };
  show(xField, xMm);
  show(yField, yMm);
  show(scaleField, rounded(scale * 100, 2));
}

function followFields(form: Movable): void {
  const fields = [xField, yField, scaleField];
  const isUsable = ({ value, validity }: HTMLInputElement): boolean =>
    value !== '' && !validity.rangeUnderflow && !validity.rangeOverflow;
  for (const field of fields) {
    field.oninput = () => {
      if (!fields.every(isUsable)) return;
      form.moveTo({ xMm: xField.valueAsNumber, yMm: yField.valueAsNumber, scale: scaleField.valueAsNumber / 100 });
    };
  }
}

function followArrows({ sheet }: Stage, form: Movable): void {
  function nudge(arrow: string, event: KeyboardEvent | MouseEvent): void {
    const direction = DIRECTIONS[arrow];
    if (!direction) return;
    event.preventDefault();
    const [across, down] = direction;
    const step = event.shiftKey ? FINE_STEP_MM : STEP_MM;
    const { xMm, yMm, scale } = form.current();
    form.moveTo({ xMm: xMm + across * step, yMm: yMm + down * step, scale });
  }
  sheet.tabIndex = 0;
  sheet.onkeydown = (event) => nudge(event.key, event);
  for (const button of document.querySelectorAll<HTMLElement>('[data-nudge]')) {
    button.onclick = (event) => nudge(button.dataset.nudge ?? '', event);
  }
}

function followPointer(stage: Stage, form: Movable): void {
  const { sheet } = stage;
  let grip: { x: number; y: number; from: Alignment } | undefined;
  sheet.onpointerdown = ({ pointerId, clientX, clientY }) => {
    sheet.setPointerCapture(pointerId);
    grip = { x: clientX, y: clientY, from: form.current() };
    form.setHeld(true);
  };
  sheet.onpointermove = ({ clientX, clientY }) => {
    if (!grip || !stage.view) return;
    const mmPerPixel = stage.view.widthMm / sheet.clientWidth;
    const moved = (pixels: number): number => rounded(pixels * mmPerPixel, 1);
    const { xMm, yMm, scale } = grip.from;
    form.moveTo({ xMm: xMm + moved(clientX - grip.x), yMm: yMm + moved(clientY - grip.y), scale });
  };
  sheet.addEventListener('lostpointercapture', () => {
    grip = undefined;
    form.setHeld(false);
  });
}

export function connectControls(stage: Stage, form: Movable): void {
  followFields(form);
  followArrows(stage, form);
  followPointer(stage, form);
}
