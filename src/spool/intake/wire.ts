/** Why no more bytes come. */
export type Ending = 'closed' | 'idle' | 'broken';

/** A connection, as the protocols see it. */
export interface Wire {
  /** The next bytes. `idleMs` replaces the usual limit on silence. */
  read(idleMs?: number): Promise<Buffer | Ending>;
  /** Gives bytes back, to be read next. */
  unread(bytes: Buffer): void;
  write(bytes: Uint8Array | string): void;
}

/** A job's bytes on their way to disk. */
export interface Upload {
  write(bytes: Uint8Array): Promise<void>;
  /** Makes the bytes outlast a power cut. */
  flush(): Promise<void>;
  discard(): Promise<void>;
}

/** The sender broke a rule or a limit. */
export class Refusal extends Error {}

export const tooLarge = (most: number): string => `the job is over the limit of ${most} bytes (--max-job-bytes)`;

export function checkSize(bytes: number, maxJobBytes: number): void {
  if (bytes > maxJobBytes) throw new Refusal(tooLarge(maxJobBytes));
}

/** Passes on all that comes, and tells how it ended. */
export async function readToEnd(
  wire: Wire,
  maxJobBytes: number,
  take: (bytes: Buffer) => Promise<void>,
): Promise<Ending> {
  for (let total = 0; ;) {
    const bytes = await wire.read();
    if (typeof bytes === 'string') return bytes;
    checkSize((total += bytes.length), maxJobBytes);
    await take(bytes);
  }
}

export const BROKEN_OFF = 'the connection was broken off, so the job may be incomplete; retry it to print what came';
