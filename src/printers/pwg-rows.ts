// The run-length coding of PWG Raster's rows.

const LONGEST_RUN = 128;
const MOST_EQUAL_ROWS = 256;

/** A row and how often it occurs, as runs of equal and of differing pixels of `unit` bytes. */
function packRow(row: Uint8Array, times: number, unit: number): Uint8Array {
  const packed = Buffer.allocUnsafe(2 * row.length + 1);
  const pixels = row.length / unit;
  const repeats = (pixel: number): boolean => {
    for (let at = pixel * unit; at < (pixel + 1) * unit; at++) if (row[at] !== row[at + unit]) return false;
    return true;
  };
  let used = packed.writeUInt8(times - 1);
  for (let first = 0, count = 1; first < pixels; first += count, count = 1) {
    const isRun = repeats(first);
    const most = Math.min(LONGEST_RUN, pixels - first);
    while (count < most && (isRun ? repeats(first + count - 1) : !repeats(first + count))) count++;
    const stored = isRun ? 1 : count;
    packed[used++] = stored === 1 ? count - 1 : 257 - count;
    for (let at = first * unit; at < (first + stored) * unit; at++) packed[used++] = row[at];
  }
  return packed.subarray(0, used);
}

export function packRows(rows: Iterable<Uint8Array>, unit: number): Uint8Array {
  const packed: Uint8Array[] = [];
  let last: Uint8Array | undefined;
  let times = 0;
  for (const row of rows) {
    if (last && (times === MOST_EQUAL_ROWS || Buffer.compare(row, last) !== 0)) {
      packed.push(packRow(last, times, unit));
      times = 0;
    }
    last = row;
    times++;
  }
  if (last) packed.push(packRow(last, times, unit));
  return Buffer.concat(packed);
}
