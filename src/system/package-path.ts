import { dirname, join } from 'node:path';

// The package finds itself by name, since a bundle that holds this module may lie in any folder.
const ROOT = dirname(require.resolve('pagesprint/package.json'));

/** A file of the installed package. Use this, and never `__dirname`, `__filename` or a relative `require.resolve`. */
export const packagePath = (...parts: string[]): string => join(ROOT, ...parts);
