// The index, as Japanese Excel opens it: UTF-8 with a byte-order mark, and CR LF.

export interface IndexEntry {
  /** From the output folder, with / between folders. */
  file: string;
  pages: number;
  fields: Iterable<[name: string, value: string]>;
}

/** An entry as reports and the library give it. */
export interface ListedDocument {
  file: string;
  pages: number;
  fields: Record<string, string>;
}

export function listed({ file, pages, fields }: IndexEntry): ListedDocument {
  return { file, pages, fields: Object.fromEntries(fields) };
}

export const INDEX_COLUMNS = ['file', 'pages'];

const BYTE_ORDER_MARK = '\ufeff';
// Japanese Excel takes the full-width signs for the start of a formula too.
const FORMULA_START = /^\s*[=+\-@＝＋－−＠]/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

function cell(text: string): string {
  const couldRun = FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text);
  const inert = couldRun ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const csvLine = (cells: string[]): string => `${cells.map(cell).join(',')}\r\n`;

/** The start of the file. */
export function indexHeading(fieldNames: string[]): string {
  return BYTE_ORDER_MARK + csvLine([...INDEX_COLUMNS, ...fieldNames]);
}

export function indexRow({ file, pages, fields }: IndexEntry): string {
  return csvLine([file, String(pages), ...Array.from(fields, ([, value]) => value)]);
}
