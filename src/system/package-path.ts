import { join } from 'node:path';

/** A file of the installed package. This module and the bundles that hold it all lie two folders below the root. */
export const packagePath = (...parts: string[]): string => join(__dirname, '../..', ...parts);
