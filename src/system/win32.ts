// Calls into Windows's own libraries. Load it only on Windows.
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { cannotLoad } from './files';

/** Handles are declared as intptr_t, so that every result is a number. */
export interface Native {
  (...args: unknown[]): number;
  /** Runs on another thread. The last argument is a callback. */
  async(...args: unknown[]): void;
}

/** koffi is optional, so the build cannot count on its own types. */
interface Koffi {
  load(library: string): { func(prototype: string): Native };
  struct(name: string, fields: Record<string, string>): unknown;
  proto(prototype: string): unknown;
  register(callback: (...args: never[]) => unknown, type: string): unknown;
  decode(from: unknown, type: string, count?: number): unknown;
  as(value: object, type: string): unknown;
  sizeof(type: string): number;
}

function loadKoffi(): Koffi {
  try {
    return require('koffi') as Koffi;
  } catch (error) {
    throw cannotLoad('koffi', error);
  }
}

export const koffi = loadKoffi();

/** Takes each function's result and arguments, as in `int (intptr_t, str16)`. */
export function functionsOf<Name extends string>(library: string, types: Record<Name, string>): Record<Name, Native> {
  const loaded = koffi.load(library);
  const entries = Object.entries<string>(types).map(([name, type]) => [
    name,
    loaded.func(type.replace('(', `__stdcall ${name}(`)),
  ]);
  return Object.fromEntries(entries) as Record<Name, Native>;
}

export const { GetLastError, SetLastError, FormatMessageW } = functionsOf('kernel32.dll', {
  GetLastError: 'uint32 ()',
  SetLastError: 'void (uint32)',
  FormatMessageW: 'uint32 (uint32, void *, uint32, uint32, void *, uint32, void *)',
});

const FROM_SYSTEM_ON_ONE_LINE = 0x12ff;
const MOST_CHARACTERS = 1000;

/** Text that ends at a zero, or at the end of its place. */
export const wideText = (bytes: Buffer): string => bytes.toString('utf16le').split('\0')[0].trim();

/** The last call's failure, in the words and the language of Windows. */
export class WindowsError extends PagesprintError {
  constructor(readonly number = GetLastError()) {
    const words = Buffer.alloc(2 * MOST_CHARACTERS);
    if (number) FormatMessageW(FROM_SYSTEM_ON_ONE_LINE, null, number, 0, words, MOST_CHARACTERS, null);
    const error = number ? msg('windows.error', { number }) : msg('windows.noReason');
    const said = wideText(words).replace(/[.。]$/, '');
    super('output', said ? msg('printers.withWords', { message: said, words: error }) : error);
  }
}

/** For a function that gives 0 when it fails. */
export function checked(result: number): number {
  if (!result) throw new WindowsError();
  return result;
}
