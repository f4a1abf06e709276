import { extname } from 'node:path';
import { msg } from '../messages';
import { mistake } from '../page/problems';
import { isDevice, staged, type Staging } from '../system/staging';
import { type Pages, pdfChunks, type PdfInfo, writeChunks } from './output';
import type { Settings } from './settings';

export type OutputFormat = 'pdf' | 'png' | 'pbm' | 'tif';

const FORMATS: Record<string, OutputFormat | undefined> = {
  '.pdf': 'pdf',
  '.png': 'png',
  '.pbm': 'pbm',
  '.tif': 'tif',
  '.tiff': 'tif',
};

export function outputFormat(target: string): OutputFormat | undefined {
  return target === '-' ? 'pdf' : (FORMATS[extname(target).toLowerCase()] ?? (isDevice(target) ? 'pdf' : undefined));
}

/** Writes pages in the format that the target's ending names. A failure leaves no file. */
export async function savePages(
  pages: Pages,
  target: string,
  settings: Settings,
  info?: PdfInfo,
  outer?: Staging,
): Promise<void> {
  const format = outputFormat(target);
  if (!format) throw mistake(msg('jobs.outputEnding', { file: target }));
  await staged((staging) => {
    if (target === '-') return writeChunks(pdfChunks(pages, settings, info), process.stdout);
    if (format === 'pdf') return staging.write(target, pdfChunks(pages, settings, info));
    // The rasteriser and the picture formats are large, and most runs make a PDF.
    const { savePictures, tiffChunks } = require('./bitmaps') as typeof import('./bitmaps');
    if (format === 'tif') return staging.write(target, tiffChunks(pages, settings));
    return savePictures(pages, target, format, settings, staging);
  }, outer);
}
