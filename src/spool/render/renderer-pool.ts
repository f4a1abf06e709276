import { type ChildProcess, fork } from 'node:child_process';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import { type Call, OUT_OF_MEMORY, type RenderProgress, type Reply, type TaskTable } from './protocol';

export interface Limits {
  /** Seconds that a call may go without progress. */
  jobTimeout: number;
  jobMemoryMb: number;
}

export interface CallOptions {
  /** Ends the call's process. The call then fails with a SystemFailure. */
  signal?: AbortSignal;
  onProgress?(progress: RenderProgress): void;
}

interface CallUnderWay extends Pick<CallOptions, 'onProgress'> {
  timer: NodeJS.Timeout;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The machine failed, not the job, which should be tried again later. */
export class SystemFailure extends PagesprintError {
  constructor(message: string) {
    super('output', message);
  }
}

/** The process ended for no reason that is known. Something else may have killed it. */
class Crash extends PagesprintError {}

const stopped = (): SystemFailure => new SystemFailure('rendering was stopped');

const MB = 2 ** 20;
const IDLE_MS = 60_000;
const CRASHES_A_CALL = 3;

class Renderer {
  /** False once the process is gone, or has grown so much that it would leave the next job too little. */
  isUsable = true;
  idleTimer?: NodeJS.Timeout;
  private readonly child: ChildProcess;
  private ranOutOfMemory = false;
  private wasStopped = false;
  private current?: CallUnderWay;

  constructor(
    script: string,
    private readonly limits: Limits,
  ) {
    this.child = fork(script, [String(limits.jobMemoryMb * MB), String(process.pid)], {
      execArgv: [`--max-old-space-size=${limits.jobMemoryMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child.stderr?.on('data', (text: Buffer) => (this.ranOutOfMemory ||= text.includes(OUT_OF_MEMORY)));
    this.child
      .on('message', (reply: Reply) => this.hear(reply))
      .on('error', (error) => this.end(new SystemFailure(`cannot start a renderer: ${fileProblem(error)}`)))
      .on('close', (status, signal) => this.end(this.causeOfDeath(signal ?? `status ${status}`)));
  }

  call(call: Call, { signal, onProgress }: CallOptions): Promise<unknown> {
    const { jobTimeout } = this.limits;
    const giveUp = (): void =>
      this.end(new PagesprintError('limit', `rendering made no progress for ${jobTimeout} s (--job-timeout)`));
    // The call ends only when the process has, so that the caller can clear away all that it wrote.
    const stop = (): void => {
      this.wasStopped = true;
      this.end();
    };
    signal?.addEventListener('abort', stop);
    return new Promise((resolve, reject) => {
      // If the process is gone, its close event tells why.
      this.child.send?.(call, () => {});
      this.current = { timer: setTimeout(giveUp, jobTimeout * 1000), resolve, reject, onProgress };
    }).finally(() => {
      clearTimeout(this.current?.timer);
      signal?.removeEventListener('abort', stop);
    });
  }

  end(cause?: Error): void {
    this.isUsable = false;
    clearTimeout(this.idleTimer);
    this.child.kill('SIGKILL');
    if (cause) this.current?.reject(cause);
  }

  private causeOfDeath(how: string): PagesprintError {
    if (this.wasStopped) return stopped();
    if (!this.ranOutOfMemory) return new Crash('input', `the renderer crashed (${how})`);
    return new PagesprintError(
      'limit',
      `rendering needs more than ${this.limits.jobMemoryMb} MB of memory (--job-memory-mb)`,
    );
  }

  private hear(reply: Reply): void {
    if (reply.kind === 'progress') {
      this.current?.timer.refresh();
      if (reply.progress) this.current?.onProgress?.(reply.progress);
      return;
    }
    if (reply.rss > (this.limits.jobMemoryMb * MB) / 2) this.isUsable = false;
    if (reply.kind === 'result') return this.current?.resolve(reply.result);
    const { code, message } = reply;
    this.current?.reject(code === 'system' ? new SystemFailure(message) : new PagesprintError(code, message));
  }
}

/** Runs functions in child processes, which are started as needed and used again. */
export class RendererPool<Tasks extends TaskTable> {
  private readonly idle = new Set<Renderer>();
  private readonly busy = new Set<Renderer>();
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
      const renderer = this.take();
      try {
        return (await renderer.call({ name, argument }, options)) as Awaited<ReturnType<Tasks[Name]>>;
      } catch (error) {
        if (!(error instanceof Crash) || crashes === CRASHES_A_CALL) throw error;
      } finally {
        this.putBack(renderer);
      }
    }
  }

  /** For the calls from now on. */
  setLimits(limits: Limits): void {
    this.limits = limits;
    for (const renderer of this.idle) renderer.end();
    for (const renderer of this.busy) renderer.isUsable = false;
  }

  close(): void {
    this.isClosed = true;
    for (const renderer of [...this.idle, ...this.busy]) renderer.end(new SystemFailure('the service is stopping'));
  }

  private take(): Renderer {
    if (this.isClosed) throw new SystemFailure('the service is stopping');
    for (const renderer of this.idle) if (!renderer.isUsable) this.idle.delete(renderer);
    const renderer = [...this.idle].at(-1) ?? this.start();
    clearTimeout(renderer.idleTimer);
    this.idle.delete(renderer);
    this.busy.add(renderer);
    return renderer;
  }

  private start(): Renderer {
    try {
      return new Renderer(this.script, this.limits);
    } catch (error) {
      throw new SystemFailure(`cannot start a renderer: ${fileProblem(error)}`);
    }
  }

  private putBack(renderer: Renderer): void {
    this.busy.delete(renderer);
    if (!renderer.isUsable) return renderer.end();
    renderer.idleTimer = setTimeout(() => renderer.end(), IDLE_MS);
    this.idle.add(renderer);
  }
}
