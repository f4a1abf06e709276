// Where a session's protocol puts what the host prints. With this, the protocols know no disk.

/** How to keep the host waiting while the disk takes nothing. */
export interface Stall {
  begin(): void;
  /** Throws if the host has gone. */
  pause(ms: number): Promise<void>;
  end(): void;
}

export interface JobSink {
  /** The session is up. */
  ready(device: string): void;
  readonly isInJob: boolean;
  /** The job has passed the limit on size. It is set aside, and the rest of it is not kept. */
  readonly isTooLarge: boolean;
  /** Once it ends, the bytes outlast a crash. */
  add(data: Buffer, stall?: Stall): Promise<void>;
  /** The job will be set aside when it ends. */
  doubt(reason: string): void;
  /** Once it ends, the job is stored. */
  endJob(stall?: Stall): Promise<void>;
}

/** A reason for setting a job aside. */
export const mayBeIncomplete = (cause: string): string =>
  `${cause}, so the job may be incomplete; retry it to print what came`;
