import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Settings } from '../../job/settings';
import { msg } from '../../messages';
import { type Context, writeState } from '../runtime/context';
import { flushFolders, namesIn, removeFile } from '../store/disk';
import type { Arrival } from '../store/store';

export const AS_ASA: Partial<Settings> = { asa: true, machineControl: false };
export const SESSION_SETTINGS: Record<string, Partial<Settings> | undefined> = {
  // A host may omit the format controls if the job before had the same ones. Then SCS could not be detected.
  tn5250: { inputFormat: 'scs' },
  // A 3270 printer prints NUL as a blank, while IBM i pads with it.
  tn3270: { inputFormat: 'scs', scsNul: 'blank' },
};
const ASA_MARK = 'asa';
const SOURCES = ['lpd', 'raw', 'tn5250', 'tn3270'] as const;

const isSession = (source: string): boolean => source.startsWith('tn');

interface IncomingOptions {
  source: (typeof SOURCES)[number];
  queue: string;
  isStream: boolean;
  isAsa?: boolean;
}

/**
 * A job's file while it arrives over the network. A stream is a job with no length: its sender waits for no reply and
 * will not send it again. So a stream waits while the disk is full, and is written to incoming/, where a restart finds
 * it. A session's job is written there too, because each of its records is acknowledged.
 */
export class IncomingFile {
  private readonly name: string;
  private readonly path: string;
  private readonly isStream: boolean;
  private handle?: fs.FileHandle;
  private bytes = 0;
  private isLeftForRestart = false;

  constructor(
    private readonly context: Context,
    { source, queue, isStream, isAsa }: IncomingOptions,
  ) {
    this.isStream = isStream;
    // After a crash, `recoverIncoming` has only this name to tell it about the job.
    this.name = [source, queue, randomUUID(), isAsa && ASA_MARK].filter(Boolean).join('+');
    const mustSurviveCrash = isStream || isSession(source);
    this.path = context.store.folder.path(mustSurviveCrash ? 'incoming' : 'scratch', this.name);
  }

  get arrival(): Pick<Arrival, 'file' | 'bytes' | 'origin'> {
    return { file: this.path, bytes: this.bytes, origin: this.name };
  }

  async write(bytes: Uint8Array): Promise<void> {
    const handle = await this.open();
    for (let at = 0; at < bytes.length;) {
      const { bytesWritten } = await this.onDisk(() => handle.write(bytes, at, bytes.length - at, this.bytes));
      at += bytesWritten;
      this.bytes += bytesWritten;
    }
  }

  async flush(): Promise<void> {
    const handle = await this.open();
    await this.onDisk(() => handle.sync());
  }

  /** Writes and flushes. If it fails, the file is as it was before. */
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

  /** Runs a disk operation for this file. For a stream, it retries until the service stops. */
  async onDisk<Result>(work: () => Promise<Result>): Promise<Result> {
    if (!this.isStream) return work();
    return writeState(this.context, work).catch((error) => {
      this.isLeftForRestart = true;
      throw error;
    });
  }

  private async open(): Promise<fs.FileHandle> {
    return (this.handle ??= await this.onDisk(() => fs.open(this.path, 'w')));
  }
}

function settingsOf(source: string, mark?: string): Partial<Settings> | undefined {
  return mark === ASA_MARK ? AS_ASA : SESSION_SETTINGS[source];
}

/** Makes failed jobs of the files that were arriving when the service last stopped. */
export async function recoverIncoming({ store, log }: Context): Promise<void> {
  for (const origin of await namesIn(store.folder.path('incoming'))) {
    const [kind, queue, , mark] = origin.split('+');
    const source = SOURCES.find((name) => name === kind);
    const file = store.folder.path('incoming', origin);
    const { size: bytes } = await fs.stat(file);
    if (bytes > 0 && !store.hasJobFrom(origin) && source) {
      const ownSettings = settingsOf(source, mark);
      const reason = msg('intake.serviceStopped');
      await store.accept([{ queue, name: source, source, origin, file, bytes, ownSettings, reason }]);
    }
    if (bytes === 0) {
      log.warn({ queue, source }, 'a job was arriving when the service stopped, and none of it was kept');
    }
    await removeFile(file);
  }
}
