import { type Message, verbatim } from '../../messages';
import type { Printer } from '../printer/printer';
import type { PrintState } from '../printer/state';
import { esx, hexByte } from '../stream/tokens';

/** D: a manual states it. O: a real driver sends it. A: assumed. Ours: this product's choice. Unknown: no layout. */
export type Evidence = 'D' | 'O' | 'A' | 'Ours' | 'Unknown';

/** One command, or one form of it. A row with neither `run` nor `reported` is understood and leaves no mark. */
export interface CommandRow {
  code: number;
  /** The parameters as the manual of commands writes them. */
  params?: string;
  name: string;
  /** A message where the level is A, since reports then quote it. */
  meaning: string | Message;
  level: Evidence;
  /** The part that is assumed, in a command that is otherwise documented or observed. */
  assumes?: Message;
  /** `--model 5577` skips it. */
  pagesOnly?: boolean;
  /** Acts even while a form is being registered, in place of becoming part of it. */
  framesForms?: boolean;
  /** It changes no style and is no sign of a job that only sets things: a move, for example. */
  routine?: boolean;
  /** Its count may be large. A large count on any other command is taken for damage. */
  long?: boolean;
  /** Whether the parameters are of this form and in range. Of a code's rows, the first that fits is used. */
  fits?(params: Uint8Array): boolean;
  /** Gives a reason if, as things stand, the command can do nothing. */
  run?(printer: Printer, params: Uint8Array): Message | void;
  /** Why the command is skipped and reported. */
  reported?: Message;
}

export const meaningOf = ({ meaning }: CommandRow): Message =>
  typeof meaning === 'string' ? verbatim(meaning) : meaning;

type Allowed = number | readonly number[] | ((byte: number) => boolean);

export const ANY = (): boolean => true;
export const NOT_ZERO = (byte: number): boolean => byte !== 0;

function asTest(rule: Allowed): (byte: number) => boolean {
  if (typeof rule === 'function') return rule;
  if (typeof rule === 'number') return (byte) => byte === rule;
  return (byte) => rule.includes(byte);
}

/** Parameters of exactly these bytes: each a value, a list of values or a test. */
export function bytes(...allowed: Allowed[]): (params: Uint8Array) => boolean {
  const tests = allowed.map(asTest);
  return (params) => params.length === tests.length && tests.every((test, i) => test(params[i]));
}

/** A command that only changes the state. */
export function sets(change: Partial<PrintState>): (printer: Printer) => void {
  return ({ state }) => void Object.assign(state, change);
}

/** A form of ESX 0E, whose one parameter names the action. */
export function action(
  value: number,
  name: string,
  meaning: CommandRow['meaning'],
  level: Evidence,
  run?: CommandRow['run'],
): CommandRow {
  return { code: esx(0x0e), params: hexByte(value), fits: bytes(value), name, meaning, level, run };
}

/** Reads tab or vertical stops, counted from 1, as distances. Null asks for the default stops. */
export function ascendingStops(params: Uint8Array, unit: number): number[] | null {
  if (params.length === 1 && params[0] === 0) return null;
  const stops = Array.from(params);
  const end = stops.findIndex((stop, i) => stop <= (i ? stops[i - 1] : 0));
  return stops.slice(0, end < 0 ? undefined : end).map((stop) => (stop - 1) * unit);
}
