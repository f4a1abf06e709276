// All that the web console needs from the running service. Refusals are PagesprintErrors, fit to show.
import { parseFormRule } from '../../documents/plan';
import type { PrinterMemory } from '../../emulator/printer/memory';
import { type Settings, storedSettings } from '../../job/settings';
import type { Message } from '../../messages';
import { hexId, parseOverlayId } from '../../overlays/record';
import { missingForm } from '../../page/problems';
import type { Config, ConfigSource } from '../config/load';
import type { Intakes } from '../intake/intakes';
import type { Deed } from '../model/audit';
import type { DocumentQuery } from '../model/document';
import type { Author, Job, JobEvent, JobQuery } from '../model/job';
import type { QueueCounts, QueueEvent, QueueSetup, SessionInfo } from '../model/queue';
import { type JobTicket, ticketFor } from '../model/ticket';
import { type Context, record } from '../runtime/context';
import type { FoundDocuments } from '../search/documents';
import type { RunningSearch } from '../search/service';
import type { StoreReader } from '../store/reader';
import { Commands, type Workers } from './commands';
import { checkQueueName } from './job-commands';
import { type FormInForce, historyOf, infoOf, type JobInfo, setupOf, whatIsRemembered } from './views';

export interface Health {
  /** False while anything is in `problems`. Failed and held jobs block nothing, and do not count. */
  ok: boolean;
  started: string;
  /** What is wrong now, such as a printer that is away or a full disk. */
  problems: Message[];
  /** The service's date, while retention waits for someone to confirm it. */
  doubtfulDay?: string;
  queues: ({ name: string; paused: boolean } & QueueCounts)[];
  sessions: SessionInfo[];
}

export interface QueueDetails extends QueueSetup, QueueCounts {
  paused: boolean;
  session?: SessionInfo;
  /** What the printer remembers from earlier jobs. */
  memory: {
    /** Only what jobs have changed. Lengths are in twips. */
    format: PrinterMemory['state'];
    /** The ids of the forms that jobs have registered. */
    forms: number[];
    continuous: PrinterMemory['continuous'];
    /** Names the file, if the memory cannot be read. A reset repairs it. */
    problem?: Message;
  };
  forms: FormInForce[];
  /** The latest, oldest first. */
  history: QueueEvent[];
}

interface Parts extends Workers {
  intakes: Intakes;
  search: RunningSearch;
  configSource: ConfigSource;
}

/** The queues that somebody may see. Undefined for all of them. */
export type Scope = string[] | undefined;

export const isInScope = (scope: Scope, queue: string): boolean => !scope || scope.includes(queue);

const RECENT_JOBS = 200;

const formsNamedBy = ({ overlay, parts, overlayWhen }: Settings): number[] => [
  ...`${overlay},${parts}`.split(',').flatMap((id) => parseOverlayId(id) ?? []),
  ...overlayWhen.flatMap((rule) => parseFormRule(rule)?.id ?? []),
];

export class Operations {
  readonly commands: Commands;
  private readonly started = new Date().toISOString();

  constructor(
    private readonly context: Context,
    private readonly parts: Parts,
  ) {
    this.commands = new Commands(context, parts);
  }

  get store(): StoreReader {
    return this.context.store;
  }

  get config(): Config {
    return this.context.config;
  }

  get configSource(): ConfigSource {
    return this.parts.configSource;
  }

  /** For what is no command, such as a download. */
  record(deed: Deed, by: Author): void {
    record(this.context, deed, by);
  }

  queues(): QueueSetup[] {
    const { lpd, raw } = this.parts.intakes.ports();
    return Object.values(this.context.config.queues).map((queue) => setupOf(queue, { lpd, raw: raw[queue.name] }));
  }

  queueDetails(setup: QueueSetup): QueueDetails {
    const { store } = this.context;
    const { name } = setup;
    const { paused, memoryLost } = store.queue(name);
    const { memory, forms, problem = memoryLost } = whatIsRemembered(this.ticket(name));
    return {
      ...setup,
      ...store.counts(name),
      memory: { format: memory.state, forms: memory.forms.map(({ id }) => id), continuous: memory.continuous, problem },
      forms,
      paused,
      history: store.queueEvents(name),
      session: this.parts.intakes.sessions().find(({ queue }) => queue === name),
    };
  }

  /** The hex ids of the forms that the queue's settings name, that its printer is on, or that its latest jobs called. */
  formsInUse(queue: string): Set<string> {
    const ticket = this.ticket(queue);
    const ids = [...formsNamedBy(ticket.settings), ...(whatIsRemembered(ticket).memory.continuous?.ids ?? [])];
    const missing: string[] = [];
    for (const { ticket: old, warnings } of this.store.jobs({ queue, limit: RECENT_JOBS })) {
      const named = formsNamedBy(storedSettings(old?.settings));
      ids.push(
        ...Object.keys(old?.forms ?? {})
          .map(Number)
          .filter((id) => !named.includes(id)),
      );
      missing.push(...warnings.flatMap((warning) => missingForm(warning) ?? []));
    }
    return new Set([...ids.map(hexId), ...missing]);
  }

  /** The ticket that a queue would give its next job, for trying a file. Using it changes nothing. */
  ticket(queue: string): JobTicket {
    return this.parts.rendering.of(checkQueueName(this.context, queue)).ticket();
  }

  /** Newest first. `unsearched` counts the jobs whose pages could not be searched, because the index is not complete. */
  async jobs(query: JobQuery): Promise<{ jobs: JobInfo[]; unsearched: number }> {
    const { store } = this.context;
    const { jobs, unsearched } = query.search?.trim()
      ? await this.parts.search.jobs(query)
      : { jobs: [...store.jobs(query)], unsearched: 0 };
    return { jobs: jobs.map((job) => this.info(job)), unsearched };
  }

  info(job: Job): JobInfo {
    return infoOf(this.context.store, job, this.context.progress.get(job.id));
  }

  history(id: number): JobEvent[] {
    return historyOf(this.context.store, id);
  }

  documents(query: DocumentQuery): Promise<FoundDocuments> {
    return this.parts.search.documents(query);
  }

  /** The file of a job's original bytes, and the ticket that gives the same pages as the first time. */
  original(job: Job): { file: string; ticket: JobTicket } {
    const { store, config, queues } = this.context;
    const today = queues.has(job.queue)
      ? this.parts.rendering.of(job.queue).ticket()
      : store.withBlobs({ settings: config.settings });
    return { file: store.folder.originalFile(job.id), ticket: ticketFor(job, today) };
  }

  health(scope?: Scope): Health {
    const { outages, config, store } = this.context;
    const own = Object.values(config.queues).filter(({ name }) => isInScope(scope, name));
    // A problem, or its last clause, names a queue or else a file or folder.
    const paths: unknown[] = [
      config.state,
      ...own.flatMap(({ out, folder, settings }) => [out, folder, settings.index]),
    ];
    function isOwn({ params = {} }: Message): boolean {
      const { queue, second, file = params.folder } = params;
      if (typeof queue === 'string') return isInScope(scope, queue);
      return typeof second === 'object' ? isOwn(second) : Boolean(file) && paths.includes(file);
    }
    const problems = outages.list().filter((problem) => !scope || isOwn(problem));
    return {
      ok: problems.length === 0,
      started: this.started,
      problems,
      doubtfulDay: !scope && outages.has('clock') ? new Date().toLocaleDateString('sv') : undefined,
      queues: own.map(({ name }) => ({ name, paused: store.queue(name).paused, ...store.counts(name) })),
      sessions: this.parts.intakes.sessions().filter(({ queue }) => isInScope(scope, queue)),
    };
  }

  /** Jobs change hundreds of times a second in a burst. Gives the function that ends the subscription. */
  onChange(listener: (what: 'jobs' | 'queues', queue?: string) => void): () => void {
    const { store, notices } = this.context;
    const onJob = (job: Job, before = job): void => [job, before].forEach(({ queue }) => listener('jobs', queue));
    const onProgress = (id: number): void => listener('jobs', store.active.get(id)?.queue ?? '');
    const onQueues = (queue?: string): void => listener('queues', queue);
    store.notices.on('job', onJob);
    notices.on('progress', onProgress).on('queues', onQueues);
    return () => {
      store.notices.off('job', onJob);
      notices.off('progress', onProgress).off('queues', onQueues);
    };
  }
}
