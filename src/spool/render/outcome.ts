// What follows from a rendering: the job's documents and deliveries, and its queue's next state. It writes nothing.
import { fillTemplate, parseTemplate } from '../../documents/file-name';
import { parsePageRanges } from '../../documents/page-ranges';
import { msg } from '../../messages';
import { warningOf } from '../../page/problems';
import type { QueueConfig } from '../config/load';
import type { MailList } from '../config/mail-list';
import type { Deliveries, StagedPdf } from '../model/delivery';
import type { NewDocument } from '../model/document';
import { isFromHost, type Job } from '../model/job';
import { countsAfter, mailDelivery } from '../model/mail';
import type { QueueState } from '../model/queue';
import type { JobChange } from '../model/states';
import { type JobTicket, storedTicket } from '../model/ticket';
import type { StoreReader } from '../store/reader';
import { filingOf } from './filing';
import { pagesMailedIn, pagesNotReprinted, planMail } from './mail-plan';
import type { Rendered, RenderedDocument } from './task';

/** What a queue carries from job to job. */
export type Carried = Pick<QueueState, 'memory' | 'counter' | 'memoryLost'>;

/** Such as _p4 or _p120-130_140, so that nobody takes some pages for the whole document. */
function pagesInName({ ownSettings }: Job): string {
  const ranges = parsePageRanges(ownSettings?.pages ?? '');
  const parts = ranges?.map(({ first, last }) =>
    first === last ? first : `${first}-${last === Infinity ? '' : last}`,
  );
  return parts ? `_p${parts.join('_')}`.slice(0, 24) : '';
}

function stagedOf(job: Job, documents: RenderedDocument[], template: string, ending: string): StagedPdf[] {
  const { id, name, queue, received, published, counter = 0 } = job;
  const facts = { id, name, queue, received: new Date(received) };
  return documents.map(({ temporary = '', fields, texts }, index) => {
    const stem =
      fillTemplate(template, { ...facts, counter: counter + index, fields: new Map(fields), texts }) + ending;
    const earlier = published?.[index];
    return earlier ? { temporary, stem, name: earlier, isPublished: true } : { temporary, stem };
  });
}

/** There is none for a job whose pages are all mailed. */
function printerDelivery(
  all: number,
  { holdOver = Infinity }: QueueConfig,
  isMailed: boolean[] = [],
): Deliveries['printer'] {
  const mailed = isMailed.flatMap((is, at) => (is ? at + 1 : []));
  const pages = all - mailed.length;
  if (pages === 0 && all > 0) return undefined;
  const details = { sent: 0, sending: false, mailed: pages < all ? mailed : undefined };
  if (pages <= holdOver) return { state: 'pending', details };
  return { state: 'held', awaitsRelease: true, reason: msg('service.overHold', { pages, most: holdOver }), details };
}

interface Facts {
  store: StoreReader;
  config: QueueConfig;
  /** Of a queue that sends mail. */
  list?: MailList;
  /** What the job was rendered with. */
  ticket: JobTicket;
  carried: Carried;
}

export function outcomeOf(
  job: Job,
  rendered: Rendered,
  { store, config, list, ticket, carried }: Facts,
): { change: JobChange; replaced?: JobChange[]; carried: Carried } {
  const { id } = job;
  const notes = { warnings: [...(job.arrivalWarnings ?? []), ...rendered.warnings], assumed: rendered.assumed };
  if ('failure' in rendered) {
    const set = { ...notes, state: 'failed', reason: rendered.failure, ticket: storedTicket(ticket) } as const;
    return { change: { id, set }, carried };
  }
  const { pages, excerpt, documents, written } = rendered;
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
    mayBeMailed: job.mayBeMailed,
    reason: undefined,
  };
  if (pages === 0) {
    // A printer that gets the original needs the forms and the format that such a job sets.
    const printer = config.printer && config.printerLanguage === 'original' && printerDelivery(pages, config);
    return {
      change: printer ? { id, set, deliveries: { printer } } : { id, set: { ...set, state: 'done' } },
      carried: next,
    };
  }
  const { isInForce, changes: replaced, warning } = filingOf(store, job, rendered, config);
  if (warning) set.warnings.push(warningOf('documents', warning));
  const deliveries: Deliveries = {};
  const ending = isInForce ? '' : pagesInName(job);
  // Some pages are reprinted for the paper's sake. They get a PDF only where there is no printer.
  if (written && !(ending && config.printer)) {
    const { folder, folderId, template } = written;
    if (parseTemplate(template)?.counts && set.counter === undefined) {
      set.counter = next.counter + 1;
      next.counter += documents.length;
    }
    const staged = stagedOf({ ...job, ...set }, documents, template, ending);
    deliveries.archive = { state: 'pending', details: { folder, folderId, staged } };
    const file = config.settings.index;
    if (file && isInForce) deliveries.index = { state: 'pending', details: { file } };
  }
  const plan = list && isInForce ? planMail({ ...job, ...set }, documents, { store, config, list }) : undefined;
  const status = isInForce ? 'in-force' : 'copy';
  const stored = documents.map(({ firstPage, pages, fields, digest }, index): NewDocument => {
    return { file: '', firstPage, pages, fields, status, digest, mail: plan?.mail[index] };
  });
  if (plan) {
    deliveries.mail = mailDelivery(plan.mail.reduce((counts, { state }) => countsAfter(counts, undefined, state), {}));
    set.warnings.push(...plan.notes.map((note) => warningOf('mail', note)));
    set.mayBeMailed = undefined;
  }
  if (config.printer) {
    const isMailed = plan ? pagesMailedIn(stored) : pagesNotReprinted(store, job);
    const printer = printerDelivery(pages, config, isMailed);
    if (printer) deliveries.printer = printer;
    if (!plan && isMailed.includes(true)) set.warnings.push(warningOf('mail', msg('mail.notReprinted')));
  }
  if (Object.keys(deliveries).length === 0) return { change: { id, set: { ...set, state: 'done' } }, carried: next };
  const replaces = replaced?.length ? replaced.map((old) => old.id) : job.replaces;
  return { change: { id, set: { ...set, replaces }, deliveries, documents: stored }, replaced, carried: next };
}
