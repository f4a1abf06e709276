import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PagesprintError } from '../page/problems';
import { cannotRead } from '../system/files';
import { expandPatterns } from '../system/paths';

function* filesUnder(path: string, seen: Set<string>): Generator<string> {
  const stats = statSync(path);
  // A link may lead back up the tree, and a file may be named twice.
  const real = realpathSync(path);
  if (seen.has(real)) return;
  seen.add(real);
  if (stats.isFile()) yield path;
  if (!stats.isDirectory()) return;
  for (const name of readdirSync(path).sort()) {
    const inner = join(path, name);
    const isBrokenLink = !statSync(inner, { throwIfNoEntry: false });
    if (!name.startsWith('.') && !isBrokenLink) yield* filesUnder(inner, seen);
  }
}

/** The files named, and those in the folders named at any depth, less the hidden ones. */
export function jobFiles(paths: string[]): string[] {
  const seen = new Set<string>();
  try {
    return expandPatterns(paths).flatMap((path) => [...filesUnder(path, seen)]);
  } catch (error) {
    throw new PagesprintError('input', cannotRead(String((error as NodeJS.ErrnoException).path), error));
  }
}
