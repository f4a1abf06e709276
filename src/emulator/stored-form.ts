import type { Form, Size } from '../page/page';

/** Lines a form up: it is scaled about the sheet's top left corner, then moved by x and y twips. */
export interface Placement {
  x: number;
  y: number;
  scale: number;
}

/** A form is a PAGES stream, in binary or character mode, or a whole sheet that is already drawn. */
export type StoredForm = Placement &
  ({ kind: 'stream'; bytes: Uint8Array } | { kind: 'sheet'; size: Size; form: Form });

/** Asked at most once an id in each job. It throws a PagesprintError for a form that is there but unreadable. */
export type FormLookup = (id: number) => StoredForm | undefined;
