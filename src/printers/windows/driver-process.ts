// Starts the process that talks to Windows's printers, and gives up on it when it is silent.
import { fork } from 'node:child_process';
import { type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import type { Patience } from '../printer';
import type { TASKS } from './tasks';

type Tasks = typeof TASKS;

export interface Call {
  task: keyof Tasks;
  args: unknown[];
}

export interface Reply {
  result?: unknown;
  failure?: Message;
}

export type Ask = <Task extends keyof Tasks>(
  task: Task,
  ...args: Parameters<Tasks[Task]>
) => Promise<ReturnType<Tasks[Task]>>;

const IDLE_MS = 5000;

const idle = new Set<DriverProcess>();

class DriverProcess {
  private readonly child = fork(packagePath('dist/printers/windows/process.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  private hasPrinted = false;
  private idleTimer?: NodeJS.Timeout;
  private death?: Message;
  private hear?: (reply: Reply) => void;

  constructor() {
    this.child
      .on('message', (reply: Reply) => this.hear?.(reply))
      .on('error', (error) => this.end(causeOf(error)))
      .on('exit', (status, signal) =>
        this.end(msg('windows.driverCrashed', { how: signal ?? `0x${status?.toString(16)}` })),
      )
      .unref();
    // While a call is under way, its timer keeps a command alive.
    this.child.channel?.unref();
  }

  async ask(call: Call, { timeoutMs, signal }: Patience): Promise<unknown> {
    const stop = (): void => this.end(msg('printers.serviceStopped'));
    const timer = setTimeout(() => this.end(msg('printers.silent', { seconds: timeoutMs / 1000 })), timeoutMs);
    this.hasPrinted ||= call.task === 'begin';
    signal?.addEventListener('abort', stop);
    if (signal?.aborted) stop();
    const { result, failure } = await new Promise<Reply>((resolve) => {
      this.hear = resolve;
      if (this.death) resolve({ failure: this.death });
      // If the process is gone, its exit tells why.
      else this.child.send(call, () => {});
    });
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
    if (failure) throw new PagesprintError('output', failure);
    return result;
  }

  take(): this {
    clearTimeout(this.idleTimer);
    idle.delete(this);
    return this;
  }

  putBack(): void {
    // A driver may leak memory, or keep one job's settings for the next.
    if (this.death || this.hasPrinted) return this.end();
    this.idleTimer = setTimeout(() => this.end(), IDLE_MS).unref();
    idle.add(this);
  }

  end(cause = msg('printers.serviceStopped')): void {
    this.take().death ??= cause;
    this.child.kill();
    this.hear?.({ failure: this.death });
  }
}

/** Gives `work` a process of its own. After a failure the process is ended, with whatever it had open. */
export async function withDriver<Result>(patience: Patience, work: (ask: Ask) => Promise<Result>): Promise<Result> {
  const driver = [...idle].at(-1)?.take() ?? new DriverProcess();
  try {
    const result = await work(((task, ...args) => driver.ask({ task, args }, patience)) as Ask);
    driver.putBack();
    return result;
  } catch (error) {
    driver.end();
    throw error;
  }
}
