import { limit, number } from './kinds';

export const LIMIT_SETTINGS = {
  maxImagePixels: limit(150_000_000, 'limit: pixels an image'),
  maxSheetMm: limit(3300, "limit: a sheet's longer side, in mm"),
  maxMarks: limit(500_000, 'limit: marks a page'),
  maxPages: limit(250_000, 'limit: pages a job'),
  maxBlankPages: limit(10_000, 'limit: blank pages in a row'),
  maxOverlayDepth: number(8, 1, 100, 'limit: forms within forms'),
  maxFormBytes: limit(64 * 1024 * 1024, 'limit: bytes of one stored form, and of all forms that jobs register'),
};
