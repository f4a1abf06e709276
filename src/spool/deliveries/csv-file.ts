// Adding rows to a CSV file that people open, save and move while the service runs.
import fs from 'node:fs/promises';
import { format, parse } from 'node:path';
import type { Addition } from '../model/delivery';
import { unlessAbsent } from '../store/disk';

const LINE_FEED = 0x0a;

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
  const { dir, name, ext } = parse(index);
  for (let number = 1; ; number++) {
    const file = number === 1 ? index : format({ dir, name: `${name}-${number}`, ext });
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
