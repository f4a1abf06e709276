import type { Writable } from 'node:stream';
import { type Logger, pino, stdTimeFunctions } from 'pino';
import type { Job } from '../model/job';
import { awaitsRelease } from '../model/states';

const MOST_UNREAD_BYTES = 8 << 20;

/** One JSON object a line. A log that cannot be written does not stop the service. */
export function openLog(out: Writable): Logger {
  out.on('error', () => {});
  const write = (line: string): void => {
    try {
      if (out.writableLength < MOST_UNREAD_BYTES) out.write(line);
    } catch {
      // A file on a full disk throws.
    }
  };
  return pino(
    { base: null, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    { write },
  );
}

export function logChange(log: Logger, job: Job, before?: Job): void {
  const { id, queue, name, state, source, sender, bytes, pages, pdf, documents } = job;
  if (state === before?.state || ['rendering', 'printing', 'mailing'].includes(state)) return;
  const facts = { job: id, queue, name };
  const reason = job.reason?.message;
  if (state === 'queued') return log.info({ ...facts, source, sender, bytes }, 'job queued');
  if (state === 'paused' || state === 'cancelled' || state === 'dismissed' || awaitsRelease(job)) {
    return log.info({ ...facts, reason, pdf }, `job ${state}`);
  }
  for (const { code, message, count, offset } of job.warnings) log.warn({ ...facts, code, count, offset }, message);
  if (state === 'done') log.info({ ...facts, pages, pdf, documents }, 'job done');
  else if (state === 'held' && job.deliveries.mail?.details.awaiting) log.info({ ...facts, reason, pdf }, 'job held');
  else log.error({ ...facts, reason, pdf }, `job ${state}`);
}
