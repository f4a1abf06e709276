// Whether a job's documents come into force, and which earlier ones they replace. No amount may count twice.
import { includesPage, type PageRanges, parsePageRanges } from '../../documents/page-ranges';
import { type Message, msg } from '../../messages';
import type { QueueConfig } from '../config/load';
import type { JobDocument, NewDocument } from '../model/document';
import { isFromHost, type Job } from '../model/job';
import { type JobChange, voiding } from '../model/states';
import type { StoreReader } from '../store/reader';
import type { RenderedPages } from './task';

export interface Filing {
  isInForce: boolean;
  /** They void the documents that are replaced. */
  changes?: JobChange[];
  warning?: Message;
}

type Placed = Pick<NewDocument, 'firstPage' | 'pages' | 'fields'>;

const COPY: Filing = { isInForce: false };

/** A plain reprint to another queue is filed there, beside the first. */
const isForwarded = ({ reprint }: Job): boolean => Boolean(reprint?.to && !reprint.fresh);

function nthPage(ranges: PageRanges, nth: number): number {
  let page = 0;
  for (let seen = 0; seen < nth;) if (includesPage(ranges, ++page)) seen++;
  return page;
}

/** A job of some pages counts only those, so this numbers a document's first page as the whole job would. */
function inWholeJob<Document extends Placed>(document: Document, pages = ''): Document {
  const ranges = parsePageRanges(pages);
  return ranges ? { ...document, firstPage: nthPage(ranges, document.firstPage) } : document;
}

/** Today's settings may give other pages. So some pages replace documents only if they are exactly those documents. */
function replacedByPart({ documents, ticket }: RenderedPages, earlier: JobDocument[]): JobDocument[] | undefined {
  const { split, pages } = ticket.settings;
  const replaced: JobDocument[] = [];
  for (const made of documents.map((document) => inWholeJob(document, pages))) {
    const isSame = (old: Placed): boolean =>
      old.firstPage === made.firstPage &&
      old.pages === made.pages &&
      old.fields.every(([name, value]) => name !== split || value === new Map(made.fields).get(name));
    const overlapping = earlier.filter(
      ({ firstPage, pages }) => firstPage < made.firstPage + made.pages && made.firstPage < firstPage + pages,
    );
    const isAtOdds = overlapping.some((old) => old.status === 'in-force' && !isSame(old));
    if (made.isCut || isAtOdds || !overlapping.some(isSame)) return undefined;
    replaced.push(...overlapping.filter(isSame));
  }
  return replaced;
}

export function filingOf(store: StoreReader, job: Job, rendered: RenderedPages, config: QueueConfig): Filing {
  if (!rendered.written || rendered.ticket.hasRulers) return COPY;
  if (isFromHost(job)) return { isInForce: true };
  const { id, queue, reprint: { fresh } = {} } = job;
  const { index } = config.settings;
  const isPart = job.ownSettings?.pages !== undefined;
  const others = store.withReprints(id).filter((other) => other.id !== id);
  const sharesIndex = (other: Job): boolean => other.deliveries.index?.details.file === index;
  const isNewToIndex = index && !others.some((other) => other.queue !== queue && sharesIndex(other));
  if (!fresh && (isPart || !isForwarded(job) || !isNewToIndex)) return COPY;

  const correctsFirst = fresh && !others.some((other) => other.id === job.reprintOf && isForwarded(other));
  const rivals = others.filter(
    (old) => old.queue === queue || sharesIndex(old) || (correctsFirst && !isForwarded(old)),
  );
  const earlier = rivals
    .flatMap((old) => store.documents(old.id).map((document) => inWholeJob(document, old.ticket?.settings.pages)))
    .filter(({ status }) => status !== 'copy');
  const replaced = isPart ? replacedByPart(rendered, earlier) : earlier;
  if (!replaced) return { isInForce: false, warning: msg('documents.partNotFiled') };

  const inForce = replaced.filter(({ status }) => status === 'in-force');
  const [{ actor }] = store.events(id);
  const cause = { actor, reason: msg('documents.replacedBy', { id }), replacedBy: id };
  const changes = rivals.flatMap((old) => {
    const own = inForce.filter((document) => document.job === old.id);
    return own.length > 0 ? voiding(old, own, cause, { actor }) : [];
  });
  const count = replaced.filter(
    ({ job, voided }) => voided && !voided.replacedBy && changes.some((change) => change.id === job),
  ).length;
  return { isInForce: true, changes, warning: count > 0 ? msg('documents.voidMadeAgain', { count }) : undefined };
}
