// Jobs and queues as the routes and `--json` give them. Their texts are English, and their keys are kept in later releases.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EMPTY_MEMORY, type PrinterMemory } from '../../emulator/printer/memory';
import { clauses, type Message, messageOf, msg } from '../../messages';
import { hexId } from '../../overlays/record';
import type { PagesprintError } from '../../page/problems';
import { publicAssumption, publicWarning } from '../../page/report';
import { parsePrinter } from '../../printers/address';
import { printChoicesIn } from '../../printers/options';
import type { QueueConfig } from '../config/load';
import { actionsFor, type JobAction } from '../model/commands';
import type { Job, JobEvent, JobProgress } from '../model/job';
import type { MailCounts } from '../model/mail';
import type { QueueSetup, QueueState } from '../model/queue';
import { awaitsRelease, currentDelivery } from '../model/states';
import type { JobTicket } from '../model/ticket';
import { readMemory } from '../store/blobs';
import type { StoreReader } from '../store/reader';

type Shown = 'id' | 'queue' | 'name' | 'source' | 'sender' | 'reprintOf' | 'reprint' | 'received' | 'bytes' | 'state';
type Results = 'isDamaged' | 'finished' | 'pages' | 'warnings' | 'assumed' | 'pdf' | 'documents';

const UNSHOWN_STATES = ['queued', 'rendering', 'printing', 'mailing', 'pending', 'deferred'] as const;

export interface HistoryEvent extends JobEvent {
  event: Exclude<JobEvent['event'], (typeof UNSHOWN_STATES)[number]>;
}

export interface JobInfo extends Pick<Job, Shown | Results> {
  /** It is held because it has more pages than --hold-over. */
  awaitsRelease?: boolean;
  /** How many of its documents' mail is in each state. */
  mail?: MailCounts;
  /** Its state is that of its mail, and not of the printer. */
  waitsForMail?: boolean;
  reason?: string;
  /** Oldest first. */
  history: (Omit<HistoryEvent, 'reason'> & { reason?: string })[];
  /** What can be done with it. A job that has no pages can only be reprinted `fresh`. */
  actions: JobAction[];
  progress?: JobProgress;
  /** Only in the results of a search: the pages that have the words, in order. */
  hits?: number[];
}

/** A form's id, and where a job that calls it gets it from. */
export interface FormInForce {
  id: number;
  isRegistered: boolean;
  isInLibrary: boolean;
  inForce: 'registered' | 'library';
}

const FORM_IDS = Array.from({ length: 0xff }, (_, id) => id);

/** The events that an operator wants to see: none of single deliveries, or of states that a job only passes through. */
export function historyOf(store: StoreReader, id: number): HistoryEvent[] {
  const isShown = (each: JobEvent): each is HistoryEvent =>
    !each.delivery && !UNSHOWN_STATES.some((state) => state === each.event);
  return store.events(id).filter(isShown);
}

export function infoOf(store: StoreReader, job: Job & Pick<JobInfo, 'hits'>, progress?: JobProgress): JobInfo {
  const { id, queue, name, source, sender, reprintOf, reprint, received, bytes, state } = job;
  const { isDamaged, finished, pages, pdf, documents, hits } = job;
  return {
    ...{ id, queue, name, source, sender, reprintOf, reprint, received, bytes, state },
    ...{ awaitsRelease: awaitsRelease(job) || undefined, isDamaged, finished, pages },
    warnings: job.warnings.map(publicWarning),
    assumed: job.assumed.map(publicAssumption),
    reason: job.reason?.message,
    ...{ pdf, documents },
    ...{ mail: job.deliveries.mail?.details, waitsForMail: currentDelivery(job) === 'mail' || undefined },
    history: historyOf(store, id).map((event) => ({ ...event, reason: event.reason?.message })),
    ...{ actions: actionsFor(job), progress, hits },
  };
}

export function setupOf(config: QueueConfig, ports: { lpd?: number; raw?: number }): QueueSetup {
  const { name, settings, folder, out, copies, holdOver, keepState } = config;
  const printer = config.printer && parsePrinter(config.printer)?.label;
  const { mailServer: server = '', mailList: list, mailRedirect: redirect } = config;
  const mail = list ? { server, list, redirect } : undefined;
  return {
    name,
    settings,
    folder,
    out,
    printer,
    ...ports,
    ...printChoicesIn(config),
    copies,
    holdOver,
    keepState,
    mail,
  };
}

export function pauseProblem(queue: string, { pauseLost }: QueueState): Message | undefined {
  return pauseLost && clauses(pauseLost, msg('service.pausedByDamage', { queue }));
}

/** What the printer remembers for the job that has this ticket, and which forms that job would get. */
export function whatIsRemembered(ticket: JobTicket): {
  memory: PrinterMemory;
  forms: FormInForce[];
  problem?: Message;
} {
  const { overlays, preferForms } = ticket.settings;
  let [memory, problem]: [PrinterMemory, Message?] = [EMPTY_MEMORY];
  try {
    memory = readMemory(ticket);
  } catch (error) {
    problem = messageOf(error as PagesprintError);
  }
  const forms = FORM_IDS.flatMap((id): FormInForce | [] => {
    const isRegistered = memory.forms.some((form) => form.id === id);
    const isInLibrary = Boolean(overlays) && existsSync(join(overlays, `${hexId(id)}.json`));
    if (!isRegistered && !isInLibrary) return [];
    const libraryWins = isInLibrary && (!isRegistered || preferForms === 'library');
    return { id, isRegistered, isInLibrary, inForce: libraryWins ? 'library' : 'registered' };
  });
  return { memory, forms, problem };
}
