// The tables of PAGES and of SCS, behind the interpreter, `inspect` and the manual of commands.
import { SCS_TOPICS } from '../scs/commands/table';
import { codeName, isEsx } from '../stream/tokens';
import { CHARACTERS } from './characters';
import { GRAPHICS } from './graphics';
import { HORIZONTAL } from './horizontal';
import { JOB_CONTROL } from './job-control';
import { OVERLAYS } from './overlays';
import { PAGE_ENDS } from './pages';
import { PAPER } from './paper';
import type { CommandRow } from './row';
import { VERTICAL } from './vertical';

export const TOPICS: Record<string, CommandRow[]> = {
  'Jobs and controls': JOB_CONTROL,
  'Along the line': HORIZONTAL,
  'Down the page': VERTICAL,
  'Page ends and lengths': PAGE_ENDS,
  Paper: PAPER,
  Characters: CHARACTERS,
  'Rules, images and bar codes': GRAPHICS,
  Overlays: OVERLAYS,
};

const BY_CODE = new Map<number, CommandRow[]>();
for (const row of [...Object.values(TOPICS), ...Object.values(SCS_TOPICS)].flat()) {
  const earlierForms = BY_CODE.get(row.code) ?? [];
  BY_CODE.set(row.code, [...earlierForms, row]);
}

export function rowsOf(code: number): CommandRow[] | undefined {
  return BY_CODE.get(code);
}

export function isShortCommand(code: number): boolean {
  return BY_CODE.get(code)?.every((row) => !row.long) ?? false;
}

/** As in the manual of commands: `ESX 1C [00 m]`, `1B 25 35 W`. */
export function rowSyntax({ code, params }: CommandRow): string {
  if (isEsx(code)) return `${codeName(code)} [${params ?? ''}]`;
  return params ? `${codeName(code)} ${params}` : codeName(code);
}

export function rowStatus({ run, reported }: CommandRow): 'done' | 'no mark' | 'reported' {
  if (run) return 'done';
  return reported ? 'reported' : 'no mark';
}
