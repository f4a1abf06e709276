// Takes a running service from one config to the next, whether the file was edited by hand or from the console.
import { existsSync, rmdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { storedSettings } from '../../job/settings';
import { msg } from '../../messages';
import { Conflict, mistake, refusal } from '../../page/problems';
import { renameWhenFreeSync } from '../../system/paths';
import { writing } from '../../system/staging';
import { type ConfigChange, edited, replaceText, textAt } from '../config/edit';
import { type Config, type ConfigSource, ownLibraryOf, type QueueConfig } from '../config/load';
import { checkMail } from '../config/mail';
import { checkConsole } from '../config/preflight';
import { nextConfig } from '../config/reload';
import { parseSession } from '../config/session-address';
import type { Intakes } from '../intake/intakes';
import type { Author, Job } from '../model/job';
import type { LastSetup, QueueSetup } from '../model/queue';
import { isStoring } from '../model/states';
import type { JobWorkers } from '../operations/job-commands';
import { setupOf } from '../operations/views';
import { type Context, record } from '../runtime/context';
import { pause } from '../runtime/waiting';

type Rename = [old: string, name: string];

const PATIENCE_MS = 20_000;

/** It has one of the old queue's inputs; or, where no input tells, all of its outputs and settings. */
function isSameQueue(old: QueueSetup, session: string | undefined, queue: QueueConfig): boolean {
  const inputs = [old.folder, session, queue.raw === 0 ? undefined : old.raw];
  const newInputs = [queue.folder, queue.session && parseSession(queue.session)?.label, queue.raw || undefined];
  if ([...inputs, ...newInputs].some(Boolean)) return inputs.some((input, at) => input && input === newInputs[at]);
  const rest = ({ out, printer, settings }: QueueSetup): unknown[] => [
    out,
    printer,
    { ...storedSettings(settings), overlays: '' },
  ];
  return isDeepStrictEqual(rest(old), rest(setupOf(queue, {})));
}

export class Reconfiguring {
  constructor(
    private readonly context: Context,
    private readonly parts: JobWorkers & { intakes: Intakes; setup(): LastSetup },
    private readonly source: ConfigSource,
  ) {}

  /** Before any work begins: the file may have been edited while the service was stopped. */
  renameAtStart(): void {
    const { store, config } = this.context;
    const by = { actor: 'service' } as const;
    const renames = this.renamesIn(store.meta('setup'), config);
    for (const rename of renames) this.rename(rename, by);
    this.recordRenames(renames, by);
  }

  /** Gives the keys that need a restart. */
  async reload(by: Author): Promise<string[]> {
    if (!this.source.file) throw mistake(msg('config.noConfigFile'));
    const { config, needsRestart } = await this.checked(this.source.load());
    this.recordRenames(await this.switchTo(config, by), by);
    return needsRestart;
  }

  async change(change: ConfigChange, by: Author): Promise<void> {
    const { context, source } = this;
    const { action, queue, to = '', revision } = change;
    if (!source.file) throw mistake(msg('config.noConfigFile'));
    if (revision !== context.config.revision) throw new Conflict(msg('config.changedMeanwhile'));
    const before = textAt(source.file, revision);
    const [text, wanted] = edited(source, context.config, before, change);
    if (action === 'rename-queue' && context.store.knowsQueue(to))
      throw mistake(msg('config.nameWasUsed', { to }), 'name');
    if (action === 'remove-queue' && Object.values(context.store.counts(queue)).some(Boolean)) {
      throw refusal(msg('config.queueHasJobs', { queue }));
    }
    const { config } = await this.checked(wanted);
    replaceText(source.file, revision, text);
    try {
      await this.switchTo(config, by);
    } catch (error) {
      // Only opening a port shows whether it is free.
      replaceText(source.file, wanted.revision, before);
      throw error;
    }
  }

  private async checked(wanted: Config): Promise<ReturnType<typeof nextConfig>> {
    await checkMail(wanted);
    checkConsole(wanted, this.context.store.users().length > 0);
    return nextConfig(this.context.config, wanted);
  }

  /** A queue that has gone was renamed if exactly one new queue is like it. */
  private renamesIn(before: LastSetup | undefined, { queues }: Config): Rename[] {
    const { queues: olds = [], sessions = [] } = before ?? {};
    const isNew = ({ name }: QueueConfig): boolean =>
      !olds.some((old) => old.name === name) && !this.context.store.knowsQueue(name);
    const pairs = olds.flatMap((old) => {
      const session = sessions.find(({ queue }) => queue === old.name)?.address;
      const candidates = Object.hasOwn(queues, old.name) ? [] : Object.values(queues).filter(isNew);
      return candidates.filter((queue) => isSameQueue(old, session, queue)).map(({ name }): Rename => [old.name, name]);
    });
    return pairs.filter((pair) => !pairs.some((other) => other !== pair && other.some((name) => pair.includes(name))));
  }

  /** If it fails, all is as before. */
  private async switchTo(config: Config, by: Author): Promise<Rename[]> {
    const { context, parts } = this;
    const running = context.config;
    const renames = this.renamesIn(parts.setup(), config);
    const done: Rename[] = [];
    for (const name of renames.flat()) context.stopped.add(name);
    try {
      for (const [old] of renames) await this.stopWorkOf(old);
      await parts.intakes.closeQueues(renames.flat());
      for (const rename of renames) done.push(this.rename(rename, by));
      // A new queue may get jobs before all its ports are open.
      for (const queue of Object.values(config.queues)) {
        if (!context.queues.has(queue.name)) context.queues.set(queue.name, queue);
        context.store.newNames.delete(queue.name);
      }
      context.config = config;
      await parts.intakes.apply(config);
      for (const queue of Object.values(config.queues)) context.queues.set(queue.name, queue);
      for (const [old] of renames) context.queues.delete(old);
      return renames;
    } catch (error) {
      context.config = running;
      for (const [old, name] of done) this.rename([name, old], by);
      if (renames.length > 0) await parts.intakes.apply(running);
      throw error;
    } finally {
      for (const name of renames.flat()) context.stopped.delete(name);
      parts.rendering.wake();
      parts.deliveries.wake();
    }
  }

  /** Rendering starts again later. What is on its way to the archive, the printer or the mail server must arrive. */
  private async stopWorkOf(queue: string): Promise<void> {
    const { store, notices, signal } = this.context;
    const rendering = this.parts.rendering.of(queue);
    const end = performance.now() + PATIENCE_MS;
    notices.emit('queues', queue);
    for (;;) {
      const jobs = [...store.active.values()].filter((job) => job.queue === queue);
      for (const { id } of jobs) void rendering.jobs.interrupt(id).catch(() => {});
      const isSending = (job: Job): boolean =>
        (['printer', 'mail'] as const).some((kind) => this.parts.deliveries.isWorkingOn(job, kind));
      const isBusy = jobs.some((job) => isStoring(job) || isSending(job));
      if (!isBusy && !rendering.isBusy) return;
      if (signal.aborted || performance.now() > end) throw refusal(msg('config.queueBusy', { queue }));
      await pause(20, signal);
    }
  }

  /** The forms move first. After a crash between the two steps, the next start sees the same rename and ends it. */
  private rename([old, name]: Rename, by: Author): Rename {
    const { store } = this.context;
    const [from, to] = [old, name].map((queue) => ownLibraryOf(store.folder.root, queue));
    if (existsSync(from)) {
      writing(to, () => {
        if (existsSync(to) && old.toLowerCase() !== name.toLowerCase()) rmdirSync(to);
        renameWhenFreeSync(from, to);
      });
    }
    // An unused queue may have had the new name, and its renderer would start from a blank printer memory.
    this.parts.rendering.forget(name);
    store.renameQueue(old, name, by);
    this.parts.rendering.forget(old);
    return [old, name];
  }

  private recordRenames(renames: Rename[], by: Author): void {
    for (const [queue, detail] of renames) record(this.context, { action: 'rename-queue', queue, detail }, by);
  }
}
