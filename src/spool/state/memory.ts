import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PrinterMemory } from '../../emulator/printer/memory';
import { checkMemory } from '../../emulator/printer/memory-check';
import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';

/** Reads a kept copy of the printer's memory. It fails only with a PagesprintError, which names the file. */
export function readMemory(kept: string, name: string): PrinterMemory {
  const file = join(kept, name);
  try {
    return checkMemory(JSON.parse(readFileSync(file, 'utf8')));
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'it is damaged' : fileProblem(error);
    throw new PagesprintError('input', `cannot read the printer memory in ${file}: ${cause}`);
  }
}
