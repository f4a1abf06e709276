import { statSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { msg } from '../messages';
import { isDataSetName, isReserved, UniqueNames } from '../documents/file-name';
import { makeOutputFolder } from '../job/document-folder';
import { outputFormat } from '../job/save';
import { identityOf, IS_WINDOWS } from '../system/paths';
import { removeTemporaryFiles, writing } from '../system/staging';
import { mistake } from '../page/problems';

function identity(file: string): string | undefined {
  try {
    return statSync(file).isFile() ? identityOf(file) : undefined;
  } catch {
    return undefined;
  }
}

export function refuseToReplace(inputs: string[], outputs: (string | undefined)[]): void {
  const taken = new Set(inputs.map(identity).filter(Boolean));
  const clash = outputs.find((output) => output && taken.has(identity(output)));
  if (clash) throw mistake(msg('cli.outputIsInput', { file: clash }));
}

export function isFolderTarget(target: string): boolean {
  if (target === '-') return false;
  if (/[\\/]$/.test(target) || writing(target, () => statSync(target, { throwIfNoEntry: false }))?.isDirectory())
    return true;
  return extname(target) === '' && !outputFormat(target);
}

function stemOf(input: string): string {
  const { base, name } = parse(input);
  if (input === '-') return 'stdin';
  const stem = isDataSetName(base) ? base : name;
  return isReserved(stem) ? `_${stem}` : stem;
}

/** Makes the folder, and gives each input a PDF of its own in it. */
export function namesInFolder(inputs: string[], folder: string): string[] {
  makeOutputFolder(folder);
  const names = new UniqueNames();
  return inputs.map((input) => join(folder, `${names.take(stemOf(input))}.pdf`));
}

export function cleanUpWhenStopped(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeTemporaryFiles();
      // Windows gives SIGHUP when the console window is closed, but cannot send it.
      process.kill(process.pid, IS_WINDOWS ? 'SIGTERM' : signal);
    });
  }
}
