// The state machines of a job and a delivery. docs/development.md draws them.
import type { Message } from '../../messages';
import { type Deliveries, type Delivery, DELIVERY_KINDS, type DeliveryKind, type DeliveryState } from './delivery';
import type { JobDocument, NewDocument, Voiding } from './document';
import type { Action, Author, Job, JobEvent, JobState, NewJob } from './job';
import type { Mail } from './mail';

const NEXT_JOB_STATES: Record<JobState, JobState[]> = {
  queued: ['rendering', 'failed', 'cancelled'],
  rendering: ['queued', 'printing', 'paused', 'held', 'failed', 'done', 'cancelled'],
  printing: ['paused', 'held', 'failed', 'done', 'cancelled'],
  paused: ['printing', 'held', 'failed', 'done', 'cancelled'],
  mailing: [],
  held: ['printing', 'paused', 'cancelled', 'dismissed'],
  failed: ['queued', 'printing', 'paused', 'dismissed'],
  dismissed: ['queued', 'printing', 'paused'],
  done: [],
  cancelled: [],
};

/** A job that has mail, and its mail delivery, follow the documents' own states. Those may lead here from anywhere. */
const BY_MAIL: string[] = ['pending', 'mailing', 'paused', 'held', 'failed', 'done', 'cancelled'];

const NEXT_DELIVERY_STATES: Record<DeliveryState, DeliveryState[]> = {
  pending: ['deferred', 'paused', 'held', 'failed', 'done', 'cancelled'],
  deferred: ['done', 'cancelled'],
  paused: ['pending', 'held', 'failed', 'done', 'cancelled'],
  held: ['pending', 'paused', 'cancelled'],
  failed: ['pending', 'paused', 'cancelled'],
  // More of a job's documents may be voided later.
  done: ['deferred'],
  cancelled: [],
};

export interface JobChange {
  id: number;
  /** While a job has a delivery to make, its state and reason follow from that delivery. */
  set?: Partial<Omit<Job, 'id' | 'deliveries' | 'finished'>>;
  /** Each replaces the delivery of its kind. Null removes them all, for a job that must be rendered again. */
  deliveries?: Deliveries | null;
  /** Replaces the job's documents. */
  documents?: NewDocument[];
  /** The paths that its documents' PDFs have got, in order. */
  files?: string[];
  /** By the ids of its documents. */
  voided?: Map<number, Voiding>;
  /** By the ids of its documents. The store sums them up in the job's mail delivery. */
  mail?: Map<number, Mail>;
  /** The change of state that follows is an event too. */
  action?: Action;
  /** More about the action. */
  note?: Message;
  /** By default, the service. */
  by?: Author;
}

export interface Changed {
  job: Job;
  events: JobEvent[];
}

/** The service still has work to do for it. */
export const isActive = ({ state }: Pick<Job, 'state'>): boolean =>
  ['queued', 'rendering', 'printing', 'mailing', 'paused'].includes(state);

export const needsOperator = ({ state }: Job): boolean => state === 'failed' || state === 'held';

export const needsRendering = (job: Job): boolean => isActive(job) && Object.keys(job.deliveries).length === 0;

export const awaitsRelease = ({ state, deliveries }: Job): boolean =>
  state === 'held' && deliveries.printer?.awaitsRelease === true;

/** The delivery that the job is waiting for. */
export function currentDelivery({ deliveries }: Job): DeliveryKind | undefined {
  return DELIVERY_KINDS.find((kind) => !['done', 'cancelled', 'deferred'].includes(deliveries[kind]?.state ?? 'done'));
}

/** Its PDFs or its index rows are on their way. */
export const isStoring = (job: Job): boolean =>
  isActive(job) && ['archive', 'index'].includes(currentDelivery(job) ?? '');

/** Some of its mail is on its way, or awaits approval. */
export function hasMailToGo({ deliveries }: Job): boolean {
  const { awaiting, pending, sending } = deliveries.mail?.details ?? {};
  return Boolean(awaiting || pending || sending);
}

/** Whether it is this delivery's turn. */
export function isDue(job: Job, kind: DeliveryKind): boolean {
  if (kind === 'mail') return ['pending', 'paused'].includes(job.deliveries.mail?.state ?? '') && !isStoring(job);
  return job.deliveries[kind]?.state === 'deferred' || (isActive(job) && currentDelivery(job) === kind);
}

/** A queue is paused to change its paper, which is when a test page is wanted. */
export const mayPrint = ({ source }: Job, isPaused: boolean): boolean => !isPaused || source === 'test';

/** A part that is on its way to the printer is finished first. */
function withPause(job: Job, isPaused: boolean): Job {
  const { printer } = job.deliveries;
  if (!printer || currentDelivery(job) !== 'printer' || !['pending', 'paused'].includes(printer.state)) return job;
  const { details } = printer;
  const state = mayPrint(job, isPaused) || details.sending || details.printerJob ? 'pending' : 'paused';
  const reason = state === 'pending' ? printer.reason : undefined;
  return { ...job, deliveries: { ...job.deliveries, printer: { state, reason, details } } };
}

function withMailPause(job: Job, isPaused: boolean): Job {
  const { mail } = job.deliveries;
  if (!mail || !isDue(job, 'mail')) return job;
  return { ...job, deliveries: { ...job.deliveries, mail: { ...mail, state: isPaused ? 'paused' : 'pending' } } };
}

function withStateOfDeliveries(job: Job): Job {
  const kind = currentDelivery(job);
  if (kind !== 'printer' && kind !== 'mail') return { ...job, state: kind ? 'rendering' : 'done', reason: undefined };
  const { state, reason } = job.deliveries[kind] as Delivery;
  const underWay = kind === 'mail' ? 'mailing' : 'printing';
  return { ...job, state: state === 'pending' ? underWay : (state as JobState), reason };
}

/** Tells whether the state changes. Only a bug can ask for a change that the table lacks. */
function checkStep<State extends string>(
  table: Record<State, State[]>,
  from: State | undefined,
  to: State,
  isByMail: boolean,
): boolean {
  const isKnown = !from || from === to || table[from].includes(to) || (isByMail && BY_MAIL.includes(to));
  if (!isKnown) throw new Error(`a state cannot go from ${from} to ${to}`);
  return from !== to;
}

/** Every change of a job or a delivery is made here. `isPaused` is of the job's queue. */
export function applyChange(before: Job, change: JobChange, isPaused: boolean): Changed {
  const stamp: Omit<JobEvent, 'event'> = { time: new Date().toISOString(), actor: 'service', ...change.by };
  const deliveries = change.deliveries === null ? {} : { ...before.deliveries, ...change.deliveries };
  let job: Job = { ...before, ...change.set, deliveries };
  const hasMail = deliveries.mail !== undefined;
  // Mail goes on while the printer needs an operator, and sending a document again opens a job that had ended.
  const isOpen = isActive(job) || (hasMail && (needsOperator(job) || hasMailToGo(job)));
  if (isOpen && !needsRendering(job)) job = withStateOfDeliveries(withMailPause(withPause(job, isPaused), isPaused));
  const events: JobEvent[] = change.action ? [{ ...stamp, event: change.action, reason: change.note }] : [];
  for (const kind of DELIVERY_KINDS) {
    const delivery = job.deliveries[kind];
    const from = before.deliveries[kind]?.state;
    if (!delivery || !checkStep(NEXT_DELIVERY_STATES, from, delivery.state, kind === 'mail')) continue;
    events.push({ ...stamp, event: delivery.state, delivery: kind, reason: delivery.reason });
  }
  if (checkStep(NEXT_JOB_STATES, before.state, job.state, hasMail)) {
    const isResumed = before.state === 'paused' && (job.state === 'printing' || job.state === 'mailing');
    events.push({ ...stamp, event: isResumed ? 'resumed' : job.state, reason: job.reason });
    job.finished = isActive(job) ? undefined : stamp.time;
  }
  return { job, events };
}

/** The change that takes some of a job's documents out of force. Their PDFs and rows follow in the background. */
export function voiding(job: Job, documents: JobDocument[], cause: Omit<Voiding, 'time'>, by: Author): JobChange {
  const time = new Date().toISOString();
  const voided = new Map(documents.map(({ id }): [number, Voiding] => [id, { ...cause, time, toMove: 'pdf' }]));
  const details = job.deliveries.void?.details ?? {};
  return { id: job.id, voided, deliveries: { void: { state: 'deferred', details } }, action: 'voided', by };
}

/** The same change to the mail of some of a job's documents. */
export function mailing(id: number, documents: JobDocument[], set: Partial<Mail>): JobChange {
  return { id, mail: new Map(documents.map((document) => [document.id, { ...(document.mail as Mail), ...set }])) };
}

export function receive(id: number, { reason, ...arrived }: NewJob, by: Author = { actor: 'sender' }): Changed {
  const received = new Date().toISOString();
  const warnings = arrived.arrivalWarnings ?? [];
  const queued: Job = { id, ...arrived, received, state: 'queued', deliveries: {}, warnings, assumed: [] };
  const { job, events } = applyChange(queued, { id, set: reason && { state: 'failed', reason } }, false);
  return { job, events: [{ time: received, event: 'received', ...by }, ...events] };
}
