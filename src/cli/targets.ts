import { mkdirSync, statSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { outputFormat } from '../job/save';
import { removeTemporaryFiles } from '../system/pending-file';
import { writing } from '../system/staging';
import { PagesprintError } from '../page/problems';

function identity(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function refuseToReplace(inputs: string[], outputs: (string | undefined)[]): void {
  const taken = new Set(inputs.map(identity).filter(Boolean));
  const clash = outputs.find((output) => output && taken.has(identity(output)));
  if (clash) throw new PagesprintError('settings', `the output ${clash} is also an input`);
}

export function isFolderTarget(target: string): boolean {
  if (target === '-') return false;
  if (/[\\/]$/.test(target) || writing(target, () => statSync(target, { throwIfNoEntry: false }))?.isDirectory())
    return true;
  return extname(target) === '' && !outputFormat(target);
}

/** Makes the folder, and gives each input a PDF of its own in it. */
export function namesInFolder(inputs: string[], folder: string): string[] {
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const used = new Set<string>();
  return inputs.map((input) => {
    const stem = input === '-' ? 'stdin' : parse(input).name;
    let name = stem;
    // Case is ignored, as it is by the file systems of Windows and macOS.
    for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${stem}-${copy}`;
    used.add(name.toLowerCase());
    return join(folder, `${name}.pdf`);
  });
}

export function cleanUpWhenStopped(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeTemporaryFiles();
      process.kill(process.pid, signal);
    });
  }
}
