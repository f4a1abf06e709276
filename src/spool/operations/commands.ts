// Carries out what a person asks for, whether it came from the console or the command line, and records it.
import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { messageOf, msg } from '../../messages';
import { PagesprintError, refusal } from '../../page/problems';
import { causeOf } from '../../system/files';
import { KeyedMutex } from '../../system/scheduling';
import { type ConfigChange, withoutPassword } from '../config/edit';
import type { Deed } from '../model/audit';
import { type Command, describeCommand, type QueueAction } from '../model/commands';
import type { Author, Job } from '../model/job';
import { usersAfter } from '../model/users';
import { type Context, record, writeState } from '../runtime/context';
import { codeOf, DamagedFile, removeFile } from '../store/disk';
import { type Answer, answerRequest, readRequests } from '../store/requests';
import { checkQueueName, JobCommands, type JobWorkers } from './job-commands';
import { resend } from './mail-commands';
import { TEST_PAGE_BYTES, testPageFor } from './new-jobs';

export interface Workers extends JobWorkers {
  /** Reads the config file again, or changes it. Gives the keys that need a restart. */
  reconfigure(by: Author, change?: ConfigChange): Promise<string[]>;
  confirmClock(): void;
}

export interface Result {
  /** The job that was changed or made. */
  job?: Job;
  needsRestart?: string[];
}

const isDiskFull = (cause: unknown = {}): boolean => ['ENOSPC', 'EDQUOT', 'SQLITE_FULL'].includes(codeOf(cause));

function detailOf(values: object = {}): string | undefined {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => `${key}=${JSON.stringify(withoutPassword(value))}`).join(' ') || undefined;
}

/** `job` is as it was before the command. */
function deedOf(command: Command, job?: Job): Deed {
  if (command.action === 'record') return command.deed;
  const deed: Deed = { action: command.action, queue: 'queue' in command ? command.queue : job?.queue, job: job?.id };
  if ('id' in command) deed.detail = detailOf({ ...command.options, seen: undefined });
  if ('revision' in command) deed.detail = command.to ?? detailOf(command.values);
  if ('document' in command)
    return { ...deed, document: command.document, detail: 'reason' in command ? command.reason : undefined };
  if (!('user' in command)) return deed;
  return { ...deed, user: command.user.name, detail: detailOf({ ...command.user, name: undefined, hash: undefined }) };
}

export class Commands {
  /** So that two retries of one job cannot both succeed. */
  private readonly mutex = new KeyedMutex();
  private readonly jobs: JobCommands;

  constructor(
    private readonly context: Context,
    private readonly workers: Workers,
  ) {
    this.jobs = new JobCommands(context, workers);
  }

  /** It fails only with a PagesprintError. */
  async run(command: Command, by: Author): Promise<Result> {
    const { store } = this.context;
    try {
      const id =
        'id' in command ? command.id : 'document' in command ? store.document(command.document)?.job : undefined;
      return await this.mutex.run(id ? `job ${id}` : 'service', async () => {
        // A crash may have come between carrying out a request and removing its file.
        const earlier = by.request && store.resultOf(by.request);
        if (earlier) return { job: earlier.id ? store.job(earlier.id) : undefined };
        const deed = deedOf(command, id ? store.job(id) : undefined);
        const result = await this.carryOut(command, by);
        record(this.context, deed, by);
        return result;
      });
    } catch (error) {
      if (error instanceof PagesprintError) throw error;
      const cause = msg('operations.cannotStore', { command: describeCommand(command), cause: causeOf(error) });
      throw Object.assign(new PagesprintError('output', cause), { cause: error });
    }
  }

  /** Carries out what the command line has left in the state folder. */
  async serveRequests(): Promise<void> {
    const { store, log, signal } = this.context;
    for (const { command, ...by } of await readRequests(store.folder)) {
      if (signal.aborted) return;
      let answer: Answer;
      try {
        if (!command) throw new DamagedFile(store.folder.path('requests', by.request));
        const { job, needsRestart } = await this.run(command, by);
        answer = { job: job && { id: job.id, reason: job.reason }, needsRestart };
      } catch (error) {
        // A request outlasts a full disk and a stop. Any other trouble must not hold up the requests behind it.
        if (!(error instanceof PagesprintError) || isDiskFull(error.cause) || signal.aborted) throw error;
        const request = command && describeCommand(command).message;
        // The service logs a refused reload itself.
        if (command?.action !== 'reload') log.warn({ request }, `refused a request: ${error.message}`);
        answer = { refusal: messageOf(error) };
      }
      await writeState(this.context, () => answerRequest(store.folder, by.request, answer));
    }
  }

  private async carryOut(command: Command, by: Author): Promise<Result> {
    const { store, notices } = this.context;
    if ('id' in command) return { job: await this.jobs.run(command, by) };
    if (command.action === 'void') return { job: await this.jobs.void(command, by) };
    if (command.action === 'resend') return { job: await resend(this.context, command, by) };
    if (command.action === 'record') return {};
    let result: Result = {};
    if ('user' in command) store.setUsers(usersAfter(store.users(), command));
    else if ('revision' in command) await this.workers.reconfigure(by, command);
    else if ('queue' in command) result = await this.onQueue(command.action, command.queue, by);
    else if (command.action === 'reload') result = { needsRestart: await this.workers.reconfigure(by) };
    else this.workers.confirmClock();
    notices.emit('queues', 'queue' in command && !('to' in command) ? command.queue : undefined);
    return result;
  }

  private async onQueue(action: QueueAction, queue: string, by: Author): Promise<Result> {
    const { store, log, queues } = this.context;
    // A queue that a reload has removed still finishes its jobs.
    if (action !== 'resume' || !queues.has(queue)) {
      if (action === 'resume' && store.counts(queue).waiting > 0) throw refusal(msg('service.queueGone', { queue }));
      checkQueueName(this.context, queue);
    }
    if (action === 'test-page') return { job: await this.testPage(queue, by) };
    const event = ({ pause: 'paused', resume: 'resumed', reset: 'reset' } as const)[action];
    if (action === 'reset') await this.workers.rendering.of(queue).reset(by);
    else {
      const [paused, before] = [action === 'pause', store.queue(queue)];
      if (paused === before.paused && !before.pauseLost) return {};
      store.change([{ queue, set: { paused, pauseLost: undefined }, action: event, by }]);
    }
    log.info({ queue, actor: by.actor }, `queue ${event}`);
    return {};
  }

  private async testPage(queue: string, by: Author): Promise<Job> {
    const { store } = this.context;
    const file = store.folder.path('scratch', randomUUID());
    try {
      await writeFile(file, TEST_PAGE_BYTES);
      return (await store.accept([{ ...testPageFor(queue, this.workers.rendering.of(queue).ticket()), file, by }]))[0];
    } finally {
      await removeFile(file);
    }
  }
}
