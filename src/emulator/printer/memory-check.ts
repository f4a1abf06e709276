// Stored memory comes from a disk, and may be damaged. What passes here cannot upset the printer.
import { msg } from '../../messages';
import { DUPLEX_MODES } from '../../page/page';
import { PAPER_NAMES } from '../../page/paper';
import { PagesprintError } from '../../page/problems';
import { isObject } from '../../system/json';
import { SYMBOLOGIES } from '../barcodes/symbologies';
import { HOST_PAGES } from '../encodings/ebcdic';
import type { ScsFormat } from '../scs/format';
import { isWholeRecording } from './form-recording';
import { checkVersion, type PrinterMemory } from './memory';
import type { PrintState } from './state';

type Test = (value: unknown) => boolean;

const isBoolean: Test = (value) => typeof value === 'boolean';
const isDistance: Test = (value) => Number.isFinite(value) && (value as number) >= 0;
const isPositive: Test = (value) => isDistance(value) && value !== 0;
const isCount: Test = (value) => isDistance(value) && Number.isInteger(value);
const isId: Test = (value) => isCount(value) && (value as number) <= 0xfe;
const isCharacter: Test = (value) => typeof value === 'string' && value !== '';
const isRecording: Test = (value) => typeof value === 'string' && isWholeRecording(Buffer.from(value, 'base64'));

function oneOf(...allowed: unknown[]): Test {
  return (value) => allowed.includes(value);
}

function orNull(test: Test): Test {
  return (value) => value === null || test(value);
}

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function having(fields: Record<string, Test>): Test {
  return (value) => isObject(value) && Object.entries(fields).every(([name, test]) => test(value[name]));
}

function havingSomeOf(fields: Record<string, Test>): Test {
  const isField = ([name, value]: [string, unknown]): boolean => Object.hasOwn(fields, name) && fields[name](value);
  return (value) => isObject(value) && Object.entries(value).every(isField);
}

const SCS_FIELDS: Record<keyof ScsFormat, Test> = {
  lastColumn: isCount,
  leftColumn: isCount,
  tabColumns: listOf(isCount),
  tabStops: listOf(isDistance),
  pageLines: isCount,
  topLine: isCount,
  bottomLine: isCount,
  tabLines: listOf(isCount),
  leftEdge: isDistance,
  rightEdge: isDistance,
  topMargin: isDistance,
  bottomMargin: isDistance,
  pageSize: having({ width: isPositive, height: isPositive }),
  lineSpacing: isCount,
  doublePitch: isPositive,
  shifts: oneOf('none', 'blank', 'right'),
  codePage: oneOf(...HOST_PAGES),
  errorCode: isCount,
};

const isBarcodeFormat = having({
  type: oneOf(...Object.keys(SYMBOLOGIES)),
  rotation: oneOf(0, 90, 180, 270),
  checkDigit: isBoolean,
  narrowBar: isPositive,
  narrowSpace: isPositive,
  wideBar: isPositive,
  wideSpace: Number.isFinite,
  gap: isPositive,
  height: isPositive,
});

const STATE_FIELDS: Record<keyof PrintState, Test> = {
  area: orNull(having({ x: isDistance, y: isDistance, width: isPositive, height: isPositive })),
  tray: oneOf(null, ...PAPER_NAMES),
  landscape: orNull(isBoolean),
  formToB4: isBoolean,
  flushLeft: isBoolean,
  duplex: oneOf(null, ...DUPLEX_MODES),
  numberedTray: orNull(having({ number: isCount, isUsual: isBoolean })),
  pitch: isPositive,
  condensed: isBoolean,
  linePitch: isPositive,
  pageLength: orNull(isPositive),
  perforationSkip: isDistance,
  leftMargin: isDistance,
  rightMargin: orNull(isDistance),
  tabs: orNull(listOf(isDistance)),
  verticalStops: orNull(listOf(isDistance)),
  face: isCount,
  scaleX: isPositive,
  scaleY: isPositive,
  doubleWidth: isBoolean,
  emphasis: isBoolean,
  doubleStrike: isBoolean,
  vertical: isBoolean,
  script: oneOf('none', 'super', 'sub'),
  underline: orNull(having({ blanks: isBoolean })),
  overstrike: orNull(having({ blanks: isBoolean, character: isCharacter })),
  barcode: orNull(isBarcodeFormat),
  scs: orNull(havingSomeOf(SCS_FIELDS)),
};

function isRotation(value: unknown): boolean {
  if (!having({ ids: listOf(isId), next: isCount })(value)) return false;
  const { ids, next } = value as { ids: number[]; next: number };
  return next < ids.length;
}

const PARTS: Record<string, Test> = {
  version: isPositive,
  state: havingSomeOf(STATE_FIELDS),
  forms: listOf(having({ id: isId, newline: oneOf('keep-column', 'return', 'cr'), entries: isRecording })),
  continuous: orNull(isRotation),
};

/** Takes parsed JSON. It throws a PagesprintError for a memory that is damaged, or of a later version. */
export function checkMemory(value: unknown): PrinterMemory {
  const memory = isObject(value) ? value : {};
  if (typeof memory.version === 'number') checkVersion(memory.version);
  const damaged = Object.keys(PARTS).find((part) => !PARTS[part](memory[part]));
  if (damaged) throw new PagesprintError('input', msg('jobs.damagedMemory', { part: damaged }));
  return value as PrinterMemory;
}
