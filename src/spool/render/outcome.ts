// What follows from a rendering: the job's documents and deliveries, and its queue's next state. It touches no disk.
import { fillTemplate, parseTemplate } from '../../documents/file-name';
import { msg } from '../../messages';
import type { QueueConfig } from '../config/load';
import type { Deliveries, StagedPdf } from '../model/delivery';
import { isFromHost, type Job, type JobDocument } from '../model/job';
import type { QueueState } from '../model/queue';
import type { JobChange } from '../model/states';
import { type JobTicket, storedTicket } from '../model/ticket';
import type { Rendered, Written } from './task';

/** What a queue carries from job to job. */
export type Carried = Pick<QueueState, 'memory' | 'counter' | 'memoryLost'>;

function documentsOf({ documents }: Written): JobDocument[] {
  let pagesSoFar = 0;
  return documents.map(({ sheets, fields }) => {
    pagesSoFar += sheets;
    return { file: '', firstPage: pagesSoFar - sheets + 1, pages: sheets, fields: [...fields] };
  });
}

function stagedOf({ id, name, queue, received, published }: Job, written: Written, counter = 0): StagedPdf[] {
  const facts = { id, name, queue, received: new Date(received) };
  return written.documents.map(({ temporary, fields, texts }, index) => {
    const stem = fillTemplate(written.template, { ...facts, counter: counter + index, fields, texts });
    const earlier = published?.[index];
    return earlier ? { temporary, stem, name: earlier, isPublished: true } : { temporary, stem };
  });
}

/** A plain reprint, as after a paper jam, would double the amounts in the index. */
const getsIndexRows = (job: Job): boolean => isFromHost(job) || Boolean(job.reprint?.fresh || job.reprint?.to);

function printerDelivery(pages: number, { holdOver = Infinity }: QueueConfig): Deliveries['printer'] {
  const details = { sent: 0, sending: false };
  if (pages <= holdOver) return { state: 'pending', details };
  return { state: 'held', awaitsRelease: true, reason: msg('service.overHold', { pages, most: holdOver }), details };
}

/** `ticket` is what the job was rendered with. */
export function outcomeOf(
  job: Job,
  rendered: Rendered,
  { config, ticket, carried }: { config: QueueConfig; ticket: JobTicket; carried: Carried },
): { change: JobChange; carried: Carried } {
  const { id } = job;
  const notes = { warnings: [...(job.arrivalWarnings ?? []), ...rendered.warnings], assumed: rendered.assumed };
  if ('failure' in rendered) {
    const set = { ...notes, state: 'failed', reason: rendered.failure, ticket: storedTicket(ticket) } as const;
    return { change: { id, set }, carried };
  }
  const { pages, excerpt, written } = rendered;
  const next = { ...carried };
  // A job that is retried after later jobs must not undo what they have set.
  const isInTurn = isFromHost(job) && !ticket.forms && ticket.memory === carried.memory;
  if (!config.keepState) next.memory = next.memoryLost = undefined;
  else if (isInTurn) next.memory = rendered.memoryAfter;
  const set = {
    ...notes,
    pages,
    excerpt,
    ticket: storedTicket(rendered.ticket),
    counter: job.counter,
    reason: undefined,
  };
  if (pages === 0) return { change: { id, set: { ...set, state: 'done' } }, carried: next };
  const deliveries: Deliveries = {};
  if (written) {
    const { folder, folderId, template, documents } = written;
    if (parseTemplate(template)?.counts && set.counter === undefined) {
      set.counter = next.counter + 1;
      next.counter += documents.length;
    }
    deliveries.archive = {
      state: 'pending',
      details: { folder, folderId, staged: stagedOf(job, written, set.counter) },
    };
    const file = config.settings.index;
    if (file && getsIndexRows(job)) deliveries.index = { state: 'pending', details: { file } };
  }
  if (config.printer) deliveries.printer = printerDelivery(pages, config);
  return { change: { id, set, deliveries, documents: written && documentsOf(written) }, carried: next };
}
