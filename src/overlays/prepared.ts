// A form in the shape that jobs read: quick to load, and needing none of the code that imported it.
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Placement, StoredForm } from '../emulator/stored-form';
import { rowBytes, toPbm } from '../images/picture';
import { type Message, msg } from '../messages';
import { type Bilevel, type Mark, TWIPS_PER_MM } from '../page/page';
import { PagesprintError } from '../page/problems';
import type { Alignment, FormType, Sheet } from './record';

export interface PreparedForm {
  /** The ending of its file: a PAGES stream, a flat PDF, or a compressed PBM. */
  ending: 'prn' | 'pdf' | 'pbm.gz';
  bytes: Uint8Array;
  sheet?: Sheet;
}

export interface ImportedForm {
  type: FormType;
  name: string;
  original: Uint8Array;
  prepared: PreparedForm;
  /** What the person who adds the form should know about it. */
  notes: Message[];
}

export function packBilevel(pixels: Bilevel): Uint8Array {
  return gzipSync(toPbm(pixels));
}

function unpackBilevel(bytes: Uint8Array): Bilevel {
  const file = gunzipSync(bytes);
  const header = /^P4\n(\d+) (\d+)\n/.exec(file.toString('latin1', 0, 32));
  const [width, height] = [Number(header?.[1]), Number(header?.[2])];
  const data = file.subarray(header?.[0].length);
  if (data.length !== rowBytes(width) * height) throw new PagesprintError('overlay', msg('forms.pictureDamaged'));
  return { width, height, data };
}

export function toPlacement({ xMm, yMm, scale }: Alignment): Placement {
  return { x: xMm * TWIPS_PER_MM, y: yMm * TWIPS_PER_MM, scale };
}

export function toStoredForm({ ending, bytes, sheet }: PreparedForm, alignment: Alignment): StoredForm {
  const placement = toPlacement(alignment);
  if (!sheet) return { kind: 'stream', bytes, ...placement };
  const { width, height, box } = sheet;
  const mark: Mark =
    ending === 'pdf' ? { kind: 'pdf', file: bytes, ...box } : { kind: 'image', pixels: unpackBilevel(bytes), ...box };
  return { kind: 'sheet', size: { width, height }, form: { marks: [mark] }, ...placement };
}
