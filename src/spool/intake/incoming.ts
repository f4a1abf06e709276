import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Settings } from '../../job/settings';
import { inState, type SharedParts } from '../service/shared-parts';
import { flushFolders, namesIn, removeFile } from '../state/disk';
import type { Arrival } from '../state/store';
import type { Upload } from './wire';

const INTERRUPTED =
  'the service stopped while the job was arriving, so it may be incomplete; retry it to print what came';

export const AS_ASA: Partial<Settings> = { asa: true, machineControl: false };
// A job in the same format as the one before may hold no control to know it by.
export const AS_SCS: Partial<Settings> = { inputFormat: 'scs' };
const ASA_MARK = 'asa';
const SOURCES = ['lpd', 'raw', 'tn5250', 'tn3270'] as const;

const isSession = (source: string): boolean => source.startsWith('tn');

interface Coming {
  source: (typeof SOURCES)[number];
  queue: string;
  isStream: boolean;
  isAsa?: boolean;
}

/**
 * A file that is coming over the network. The sender of a stream waits for no answer and will not send it again, so
 * a stream waits out a full disk, and lies where a restart finds it. So does a session's job, which is acknowledged
 * piece by piece.
 */
export class IncomingFile implements Upload {
  private readonly name: string;
  private readonly path: string;
  private readonly isStream: boolean;
  private handle?: fs.FileHandle;
  private bytes = 0;
  private isLeftForRestart = false;

  constructor(
    private readonly context: SharedParts,
    { source, queue, isStream, isAsa }: Coming,
  ) {
    this.isStream = isStream;
    // After a crash, the name is all that is known of the job.
    this.name = [source, queue, randomUUID(), isAsa && ASA_MARK].filter(Boolean).join('+');
    const mustOutlastCrash = isStream || isSession(source);
    this.path = context.store.folder.path(mustOutlastCrash ? 'incoming' : 'scratch', this.name);
  }

  get arrival(): Pick<Arrival, 'file' | 'bytes' | 'origin'> {
    return { file: this.path, bytes: this.bytes, origin: this.name };
  }

  async write(bytes: Uint8Array): Promise<void> {
    const handle = await this.open();
    for (let at = 0; at < bytes.length;) {
      const { bytesWritten } = await this.storing(() => handle.write(bytes, at, bytes.length - at, this.bytes));
      at += bytesWritten;
      this.bytes += bytesWritten;
    }
  }

  async flush(): Promise<void> {
    const handle = await this.open();
    await this.storing(() => handle.sync());
  }

  /** Adds bytes that outlast a power cut. If it fails, the file is as before. */
  async append(bytes: Uint8Array): Promise<void> {
    const before = this.bytes;
    try {
      await this.write(bytes);
      await this.flush();
      if (before === 0) await flushFolders([dirname(this.path)]);
    } catch (error) {
      this.bytes = before;
      await this.handle?.truncate(before).catch(() => {});
      throw error;
    }
  }

  leaveForRestart(): Promise<void> {
    this.isLeftForRestart = true;
    return this.discard();
  }

  async discard(): Promise<void> {
    await this.handle?.close().catch(() => {});
    if (!this.isLeftForRestart) await removeFile(this.path).catch(() => {});
  }

  /** Does something towards storing the file. */
  async storing<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.isStream) return work();
    return inState(this.context, work).catch((error) => {
      this.isLeftForRestart = true;
      throw error;
    });
  }

  private async open(): Promise<fs.FileHandle> {
    return (this.handle ??= await this.storing(() => fs.open(this.path, 'w')));
  }
}

function settingsOf(source: string, mark?: string): Partial<Settings> | undefined {
  if (isSession(source)) return AS_SCS;
  return mark === ASA_MARK ? AS_ASA : undefined;
}

/** Sets aside the streams that were arriving when the service last stopped. `known` are the origins of stored jobs. */
export async function recoverStreams({ store, log }: SharedParts, known: Set<string | undefined>): Promise<void> {
  for (const origin of await namesIn(store.folder.path('incoming'))) {
    const [kind, queue, , mark] = origin.split('+');
    const source = SOURCES.find((name) => name === kind);
    const file = store.folder.path('incoming', origin);
    const { size: bytes } = await fs.stat(file);
    if (bytes > 0 && !known.has(origin) && source) {
      const settings = settingsOf(source, mark);
      await store.accept([{ queue, name: source, source, origin, file, bytes, settings, reason: INTERRUPTED }]);
    }
    if (bytes === 0)
      log.warn({ queue, source }, 'a job was arriving when the service stopped, and none of it was kept');
    await removeFile(file);
  }
}
