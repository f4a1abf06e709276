import type { JobInfo } from '../operator/spool-api';
import { actionsFor } from './actions';
import type { JobRecord } from './record';

/** The part of a record that operators see. */
export function infoOf(record: JobRecord): JobInfo {
  const { id, queue, name, source, sender, reprintOf, reprint, received, bytes } = record;
  const { state, awaitsRelease, isDamaged, finished, pages, warnings, assumed, reason, documents } = record;
  const { history, progress, hits } = record;
  // A version 1 record names the PDF before it is there.
  const pdf = record.outcome ? undefined : record.pdf;
  const arrival = { id, queue, name, source, sender, reprintOf, reprint, received, bytes };
  const result = { state, awaitsRelease, isDamaged, finished, pages, warnings, assumed, reason, pdf, documents };
  return { ...arrival, ...result, history, actions: actionsFor(record), progress, hits };
}
