import { join, sep } from 'node:path';

// This module, or a bundle that holds it, lies somewhere below dist/.
const ROOT = __dirname.slice(0, __dirname.lastIndexOf(`${sep}dist${sep}`) + 1);

/** A file of the installed package. No other module may depend on where its own file lies. */
export const packagePath = (...parts: string[]): string => join(ROOT, ...parts);
