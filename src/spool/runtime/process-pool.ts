import { type ChildProcess, fork } from 'node:child_process';
import { type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import type { Call, Progress, Reply, TaskTable } from './child';

export interface Limits {
  /** Seconds that a call may go without progress. */
  jobTimeout: number;
  jobMemoryMb: number;
}

export interface CallOptions {
  /** Ends the call's process. The call then fails with a SystemFailure. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** A function that runs in a child process. It fails only with a PagesprintError. */
export type Remote<Task extends TaskTable[string]> = (
  argument: Parameters<Task>[0],
  options?: CallOptions,
) => Promise<Awaited<ReturnType<Task>>>;

interface CallUnderWay extends Pick<CallOptions, 'onProgress'> {
  timer: NodeJS.Timeout;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The machine failed, not the job, which should be tried again later. */
export class SystemFailure extends PagesprintError {
  constructor(message: Message) {
    super('output', message);
  }
}

/** The process ended for no reason that is known. Something else may have killed it. */
class Crash extends PagesprintError {}

const stopped = (): SystemFailure => new SystemFailure(msg('service.renderingStopped'));
const cannotStart = (error: unknown): SystemFailure =>
  new SystemFailure(msg('service.noRenderer', { cause: causeOf(error) }));

const MB = 2 ** 20;
// A process takes about 70 MB, and a fifth of a second to start again.
const IDLE_MS = 5000;
const CRASHES_A_CALL = 3;

class Child {
  /** False once the process is gone, or has grown so much that it would leave the next job too little. */
  isUsable = true;
  idleTimer?: NodeJS.Timeout;
  private readonly process: ChildProcess;
  private ranOutOfMemory = false;
  private wasStopped = false;
  private current?: CallUnderWay;

  constructor(
    script: string,
    private readonly limits: Limits,
  ) {
    this.process = fork(script, [String(limits.jobMemoryMb * MB), String(process.pid)], {
      execArgv: [`--max-old-space-size=${limits.jobMemoryMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.process.stderr?.on('data', (text: Buffer) => (this.ranOutOfMemory ||= text.includes('out of memory')));
    this.process
      .on('message', (reply: Reply) => this.hear(reply))
      .on('error', (error) => this.end(cannotStart(error)))
      .on('close', (status, signal) => this.end(this.causeOfDeath(signal ?? `status ${status}`)));
  }

  call(call: Call, { signal, onProgress }: CallOptions): Promise<unknown> {
    const { jobTimeout } = this.limits;
    const giveUp = (): void => this.end(new PagesprintError('limit', msg('service.stalled', { seconds: jobTimeout })));
    // The call ends only when the process has, so that the caller can clear away all that it wrote.
    const stop = (): void => {
      this.wasStopped = true;
      this.end();
    };
    signal?.addEventListener('abort', stop);
    return new Promise((resolve, reject) => {
      // If the process is gone, its close event tells why.
      this.process.send?.(call, () => {});
      this.current = { timer: setTimeout(giveUp, jobTimeout * 1000), resolve, reject, onProgress };
    }).finally(() => {
      clearTimeout(this.current?.timer);
      signal?.removeEventListener('abort', stop);
    });
  }

  end(cause?: Error): void {
    this.isUsable = false;
    clearTimeout(this.idleTimer);
    this.process.kill('SIGKILL');
    if (cause) this.current?.reject(cause);
  }

  private causeOfDeath(how: string): PagesprintError {
    if (this.wasStopped) return stopped();
    if (!this.ranOutOfMemory) return new Crash('input', msg('service.crashed', { how }));
    return new PagesprintError('limit', msg('service.tooMuchMemory', { most: this.limits.jobMemoryMb }));
  }

  private hear(reply: Reply): void {
    if (reply.kind === 'progress') {
      this.current?.timer.refresh();
      if (reply.progress) this.current?.onProgress?.(reply.progress);
      return;
    }
    if (reply.rss > (this.limits.jobMemoryMb * MB) / 2) this.isUsable = false;
    if (reply.kind === 'result') return this.current?.resolve(reply.result);
    const { code, cause } = reply;
    this.current?.reject(code === 'system' ? new SystemFailure(cause) : new PagesprintError(code, cause));
  }
}

/** Runs functions in child processes, which are started as needed and used again. */
export class ProcessPool<Tasks extends TaskTable> {
  private readonly idle = new Set<Child>();
  private readonly busy = new Set<Child>();
  private isClosed = false;

  /** `script` is the file that gives `Tasks` to `serveCalls`. */
  constructor(
    private readonly script: string,
    private limits: Limits,
  ) {}

  /** It fails only with a PagesprintError. */
  async run<Name extends keyof Tasks & string>(
    name: Name,
    argument: Parameters<Tasks[Name]>[0],
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    for (let crashes = 1; ; crashes++) {
      if (options.signal?.aborted) throw stopped();
      const child = this.take();
      try {
        return (await child.call({ name, argument }, options)) as Awaited<ReturnType<Tasks[Name]>>;
      } catch (error) {
        if (!(error instanceof Crash) || crashes === CRASHES_A_CALL) throw error;
      } finally {
        this.putBack(child);
      }
    }
  }

  /** For the calls from now on. */
  setLimits(limits: Limits): void {
    this.limits = limits;
    this.renew();
  }

  /** Later calls get new processes. */
  renew(): void {
    for (const child of this.idle) child.end();
    for (const child of this.busy) child.isUsable = false;
  }

  close(): void {
    this.isClosed = true;
    for (const child of [...this.idle, ...this.busy]) child.end(new SystemFailure(msg('service.stopping')));
  }

  private take(): Child {
    if (this.isClosed) throw new SystemFailure(msg('service.stopping'));
    for (const child of this.idle) if (!child.isUsable) this.idle.delete(child);
    const child = [...this.idle].at(-1) ?? this.start();
    clearTimeout(child.idleTimer);
    this.idle.delete(child);
    this.busy.add(child);
    return child;
  }

  private start(): Child {
    try {
      return new Child(this.script, this.limits);
    } catch (error) {
      throw cannotStart(error);
    }
  }

  private putBack(child: Child): void {
    this.busy.delete(child);
    if (!child.isUsable) return child.end();
    child.idleTimer = setTimeout(() => child.end(), IDLE_MS);
    this.idle.add(child);
  }
}
