import { type Message, msg } from '../../messages';
import type { Form, FormMark, Size } from '../../page/page';
import type { Placement } from '../stored-form';
import { hexByte } from '../stream/tokens';
import type { Extent } from './extent';

/** An overlay, ready to be put on pages. */
export interface LoadedForm extends Placement {
  id: number;
  form: Form;
  /** Set for a form that has its own paper. It is placed from the sheet's corner; any other from the origin. */
  sheet?: Size;
  /** Before placement. */
  extent: Extent;
  /** Its marks and image pixels, towards the limits. */
  size: number;
  pixels: number;
  /** 1, plus the depth of the forms within it. */
  depth: number;
  /** It must be interpreted again when another form is registered. */
  callsOthers: boolean;
}

/** `origin` is where the page's origin lies on its sheet. */
export function formMark({ form, sheet, x, y, scale }: LoadedForm, origin: { x: number; y: number }): FormMark {
  if (sheet) return { kind: 'form', form, x, y, scale };
  return { kind: 'form', form, x: x + origin.x * scale, y: y + origin.y * scale, scale };
}

export const overlayName = (id: number): Message => msg('forms.numbered', { id: hexByte(id) });
