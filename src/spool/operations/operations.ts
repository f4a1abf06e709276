// All that the web console needs from the running service. Refusals are PagesprintErrors, fit to show.
import type { PrinterMemory } from '../../emulator/printer/memory';
import type { Message } from '../../messages';
import type { Intakes } from '../intake/intakes';
import type { Job, JobEvent, JobQuery } from '../model/job';
import type { QueueCounts, QueueEvent, QueueSetup, SessionInfo } from '../model/queue';
import { type JobTicket, ticketFor } from '../model/ticket';
import type { Context } from '../runtime/context';
import type { RunningSearch } from '../search/service';
import { checkQueueName, Commands, type Workers } from './commands';
import {
  type DocumentInfo,
  documentsOf,
  type FormInForce,
  historyOf,
  infoOf,
  type JobInfo,
  setupOf,
  whatIsRemembered,
} from './views';

export interface Health {
  /** False while anything is in `problems`. Failed and held jobs block nothing, and do not count. */
  ok: boolean;
  started: string;
  /** What is wrong now, such as a printer that is away or a full disk. */
  problems: Message[];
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
}

export class Operations {
  readonly commands: Commands;
  private readonly started = new Date().toISOString();

  constructor(
    private readonly context: Context,
    private readonly parts: Parts,
  ) {
    this.commands = new Commands(context, parts);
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

  /** The ticket that a queue would give its next job, for trying a file. Using it changes nothing. */
  ticket(queue: string): JobTicket {
    return this.parts.rendering.of(checkQueueName(this.context, queue)).ticket();
  }

  /** Newest first. `unsearched` counts the jobs whose pages could not be searched, because the index is not complete. */
  async jobs(query: JobQuery): Promise<{ jobs: JobInfo[]; unsearched: number }> {
    const { store } = this.context;
    const { jobs, unsearched } = query.search?.trim()
      ? await this.parts.search.find(query)
      : { jobs: [...store.jobs(query)], unsearched: 0 };
    return { jobs: jobs.map((job) => this.info(job)), unsearched };
  }

  job(id: number): Job | undefined {
    return this.context.store.job(id);
  }

  info(job: Job): JobInfo {
    return infoOf(this.context.store, job, this.context.progress.get(job.id));
  }

  history(id: number): JobEvent[] {
    return historyOf(this.context.store, id);
  }

  documents(id: number): DocumentInfo[] {
    return documentsOf(this.context.store, id);
  }

  /** The file of a job's original bytes, and the ticket that gives the same pages as the first time. */
  original(job: Job): { file: string; ticket: JobTicket } {
    const { store, config, queues } = this.context;
    const today = queues.has(job.queue)
      ? this.parts.rendering.of(job.queue).ticket()
      : store.withBlobs({ settings: config.settings });
    return { file: store.folder.originalFile(job.id), ticket: ticketFor(job, today) };
  }

  health(): Health {
    const { outages, config, store } = this.context;
    const problems = outages.list();
    const queues = Object.keys(config.queues).map((name) => ({
      name,
      paused: store.queue(name).paused,
      ...store.counts(name),
    }));
    return {
      ok: problems.length === 0,
      started: this.started,
      problems,
      queues,
      sessions: this.parts.intakes.sessions(),
    };
  }

  /** Jobs change hundreds of times a second in a burst. Gives the function that ends the subscription. */
  onChange(listener: (what: 'jobs' | 'queues') => void): () => void {
    const { store, notices } = this.context;
    const [onJobs, onQueues] = [(): void => listener('jobs'), (): void => listener('queues')];
    store.notices.on('job', onJobs);
    notices.on('progress', onJobs).on('queues', onQueues);
    return () => {
      store.notices.off('job', onJobs);
      notices.off('progress', onJobs).off('queues', onQueues);
    };
  }
}
