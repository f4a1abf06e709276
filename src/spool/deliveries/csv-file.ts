// Adding rows to a CSV file, and taking them out, while people open, save and move it.
import fs from 'node:fs/promises';
import { format, parse } from 'node:path';
import { csvLine, type IndexEntry, indexHeading, indexRow } from '../../documents/index-csv';
import { KeyedMutex } from '../../system/scheduling';
import { decodeTextFile, encodeLike } from '../../system/text-file';
import type { Addition } from '../model/delivery';
import { unlessAbsent } from '../store/disk';

const LINE_FEED = 0x0a;
const RECORD = /(?:[^"\r\n]+|"[^"]*"|")*(?:\r\n?|\n|$)/g;
const CELL = /(?:^|,)(?:"((?:[^"]|"")*)"|([^,\r\n]*))/g;

/** By path. Rows must not be added to a file while it is written anew. */
export const fileLocks = new KeyedMutex();

function withSuffix(file: string, suffix: string): string {
  const { dir, name, ext } = parse(file);
  return format({ dir, name: `${name}-${suffix}`, ext });
}

const nthFile = (index: string, number: number): string => (number === 1 ? index : withSuffix(index, String(number)));

async function readAt(file: fs.FileHandle, offset: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
  return buffer.subarray(0, bytesRead);
}

/** A spreadsheet may have saved it with other quotes or line ends, but another encoding or column does not fit. */
async function takesRowsOf(file: fs.FileHandle, heading: string): Promise<boolean> {
  const firstLine = (text: string): string => text.split(/[\r\n]/)[0].replaceAll('"', '');
  const head = (await readAt(file, 0, 2 * Buffer.byteLength(heading) + 256)).toString();
  return head === '' || firstLine(head) === firstLine(heading) || firstLine(head).startsWith(`${firstLine(heading)},`);
}

/** Opens the index or, if that has other columns, the first of index-2.csv, index-3.csv... that fits. */
export async function openIndex(index: string, heading: string): Promise<{ file: string; handle: fs.FileHandle }> {
  for (let number = 1; ; number++) {
    const file = nthFile(index, number);
    const handle = await fs.open(file, 'a+');
    let fits = false;
    try {
      fits = await takesRowsOf(handle, heading);
    } finally {
      if (!fits) await handle.close();
    }
    if (fits) return { file, handle };
  }
}

/** What must come before rows that are added at the end. */
export async function leadFor(file: fs.FileHandle, size: number, heading: string): Promise<string> {
  if (size === 0) return heading;
  const [last] = await readAt(file, size - 1, 1);
  return last === LINE_FEED ? '' : '\r\n';
}

/** After a crash or a failed write: gives the rows that did not arrive, and removes a row that was cut short. */
export async function missingRows({ file, link, offset, lead, rows }: Addition): Promise<string[]> {
  const open = (path: string): Promise<fs.FileHandle | undefined> => fs.open(path, 'r+').catch(unlessAbsent);
  const handle = (link && (await open(link))) || (await open(file));
  if (!handle) return rows;
  try {
    const lines = [lead, ...rows].map((line) => Buffer.from(line));
    const found = await readAt(handle, offset, Buffer.concat(lines).length);
    let [whole, end] = [0, 0];
    while (whole < lines.length && found.subarray(end, end + lines[whole].length).equals(lines[whole])) {
      end += lines[whole++].length;
    }
    const rest = found.subarray(end);
    if (rest.length > 0 && lines[whole].subarray(0, rest.length).equals(rest)) await handle.truncate(offset + end);
    await handle.sync();
    return rows.slice(Math.max(0, whole - 1));
  } finally {
    await handle.close();
  }
}

const cellsOf = (record: string): string[] =>
  [...record.matchAll(CELL)].map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain);

interface WantedRow {
  row: string;
  /** No other document has its file's name. So that name finds the row, even if Excel has changed other cells. */
  hasOwnName: boolean;
}

interface Remainder {
  file: string;
  /** The file without the rows. Absent if it has none of them. */
  content?: Buffer;
  /** For each row that was found, the cells that someone has added to its end. */
  found: (string[] | undefined)[];
}

function remainderOf(file: string, bytes: Buffer, wanted: WantedRow[]): Remainder {
  const records = decodeTextFile(bytes).match(RECORD) ?? [];
  const byName = new Map<string, number[]>(wanted.map(({ row }) => [cellsOf(row)[0], []]));
  for (const [at, record] of records.entries()) {
    byName.get(record.startsWith('"') ? cellsOf(record)[0] : record.slice(0, record.indexOf(',')))?.push(at);
  }
  const found = wanted.map(({ row, hasOwnName }) => {
    const cells = cellsOf(row);
    const named = byName.get(cells[0]) as number[];
    const same = named.find((at) => cells.every((cell, column) => cell === cellsOf(records[at])[column]));
    const at = same ?? (hasOwnName && named.length === 1 ? named[0] : undefined);
    if (at === undefined) return undefined;
    const added = cellsOf(records[at]).slice(cells.length);
    records[at] = '';
    return added;
  });
  return { file, found, content: found.some(Boolean) ? encodeLike(bytes, records.join('')) : undefined };
}

/** Looks for one job's rows in the index, and then in index-2.csv and so on. It changes nothing. */
export async function withoutRows(index: string, wanted: WantedRow[]): Promise<Remainder> {
  for (let number = 1; ; number++) {
    const file = nthFile(index, number);
    // Opening it for writing fails early if Excel has it open.
    const bytes = await fs.readFile(file, { flag: 'r+' }).catch(unlessAbsent);
    const remainder = remainderOf(file, bytes ?? Buffer.alloc(0), wanted);
    if (remainder.content || (!bytes && number > 1)) return remainder;
  }
}

/** Adds rows to index-void.csv. Each has its time, so one that is there already is from an attempt that broke off. */
export async function addVoidRows(index: string, rows: (IndexEntry & { added: string[] })[]): Promise<void> {
  const heading = indexHeading(Array.from(rows[0].fields, ([name]) => name));
  const { handle } = await openIndex(withSuffix(index, 'void'), heading);
  try {
    const before = await handle.readFile();
    const known = new Set(before.toString().match(RECORD));
    const lines = rows.map((row) => indexRow(row).trimEnd() + (row.added.length > 0 ? ',' : '') + csvLine(row.added));
    const lead = await leadFor(handle, before.length, heading);
    await handle.appendFile(lead + lines.filter((line) => !known.has(line)).join(''));
    await handle.sync();
  } finally {
    await handle.close();
  }
}
