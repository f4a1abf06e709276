import { hexByte } from '../emulator/stream/tokens';
import { type Message, msg, verbatim } from '../messages';
import type { Box, Size } from '../page/page';
import { describeSize, paperName } from '../page/paper';
import { mistake, PagesprintError } from '../page/problems';

export const RECORD_VERSION = 1;

export const FORM_TYPES = ['stream', 'pdf', 'svg', 'scan'] as const;
export type FormType = (typeof FORM_TYPES)[number];

/** Lines a form up: it is scaled about the sheet's top left corner, then moved right and down. */
export interface Alignment {
  xMm: number;
  yMm: number;
  scale: number;
}

/** The sheet of a drawn form, and the box that its drawing fills, in twips. */
export interface Sheet extends Size {
  box: Box;
}

/** The content of ID.json in a library. */
export interface FormRecord extends Alignment {
  version: number;
  type: FormType;
  /** The name of the file that was added. */
  name: string;
  added: string;
  /** Files beside the record: the one that was added, and what is printed where that differs. */
  original: string;
  prepared?: string;
  /** Absent for a stream, which takes the job's sheet. */
  sheet?: Sheet;
}

const MAX_OFFSET_MM = 1000;
const SCALES = [0.01, 100];
const STORED_FILE = /^[0-9A-F]{2}-[\w.-]+$/;

export const hexId = hexByte;

export function describeSheet(sheet: Size | undefined): Message {
  if (!sheet) return msg('forms.jobSheet');
  const name = paperName(sheet);
  if (name) return sheet.width > sheet.height ? msg('forms.landscape', { paper: name }) : verbatim(name);
  return verbatim(describeSize(sheet));
}

export function checkAlignment({ xMm, yMm, scale }: Alignment): Alignment {
  if (![xMm, yMm].every((offset) => Number.isFinite(offset) && Math.abs(offset) <= MAX_OFFSET_MM)) {
    throw mistake(msg('forms.badOffset', { most: MAX_OFFSET_MM }));
  }
  if (!(Number.isFinite(scale) && scale >= SCALES[0] && scale <= SCALES[1])) {
    throw mistake(msg('forms.badScale', { least: SCALES[0], most: SCALES[1] }));
  }
  return { xMm, yMm, scale };
}

function isSheet(sheet: Partial<Sheet> | undefined): boolean {
  const sides = [sheet?.width, sheet?.height, sheet?.box?.width, sheet?.box?.height];
  return [...sides, sheet?.box?.x, sheet?.box?.y].every(Number.isFinite) && sides.every((side) => Number(side) > 0);
}

/** Checked by hand, because a schema library would add to the start of every job. */
export function parseRecord(text: string): FormRecord {
  let record: FormRecord | null;
  try {
    record = JSON.parse(text) as FormRecord | null;
  } catch {
    throw new PagesprintError('overlay', msg('forms.recordNotJson'));
  }
  if (record && record.version > RECORD_VERSION) {
    throw new PagesprintError('overlay', msg('forms.recordLater', { version: record.version, most: RECORD_VERSION }));
  }
  const isWhole =
    record?.version === RECORD_VERSION &&
    FORM_TYPES.includes(record.type) &&
    [record.name, record.added, record.original].every((field) => typeof field === 'string') &&
    [record.original, record.prepared ?? record.original].every((file) => STORED_FILE.test(file)) &&
    (record.type === 'stream' || (record.prepared !== undefined && isSheet(record.sheet)));
  if (!record || !isWhole) throw new PagesprintError('overlay', msg('forms.recordDamaged'));
  checkAlignment(record);
  return record;
}

/** Reads an overlay id: one or two hex digits, 00 to FE. */
export function parseOverlayId(text: string): number | undefined {
  const id = /^[0-9a-f]{1,2}$/i.test(text.trim()) ? parseInt(text, 16) : 0xff;
  return id === 0xff ? undefined : id;
}
