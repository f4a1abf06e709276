import { dirname, join } from 'node:path';

export type * from '@cantoo/pdf-lib';

/** The library's single-file build, which loads in a quarter of the time of its hundreds of modules. */
export const pdfLib = require(
  join(dirname(require.resolve('@cantoo/pdf-lib')), '../dist/pdf-lib.min.js'),
) as typeof import('@cantoo/pdf-lib');
