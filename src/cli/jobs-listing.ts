// Jobs as text.
import { type Message, msg, type Param } from '../messages';
import { type JobDocument, pathOfPdf } from '../spool/model/document';
import type { Job, JobEvent } from '../spool/model/job';
import { MAIL_STATES, type MailCounts, noteOn } from '../spool/model/mail';
import type { HistoryEvent } from '../spool/operations/views';
import { text } from './language';
import { padded, printable } from './messages';

const WIDTHS = [7, 19, 12, 9, 5];
const MOST_HITS_SHOWN = 20;

export const localTime = (time: string): string => new Date(time).toLocaleString('sv');

export function row(cells: (Param | undefined)[]): string {
  const texts = cells.map((cell) => text(cell ?? '-'));
  return `${printable(
    texts
      .map((cell, index) => padded(cell, WIDTHS[index] ?? 0))
      .join('  ')
      .trimEnd(),
  )}\n`;
}

export const heading = (): string => row(text(msg('spoolCli.heading')).split(' '));

function nameAndOutput({ name, pdf, documents = 1 }: Job): Message | string {
  if (!pdf) return name;
  return documents > 1
    ? msg('spoolCli.andMore', { first: `${name} -> ${pdf}`, count: documents - 1 })
    : `${name} -> ${pdf}`;
}

function describeHits(hits: number[]): Message {
  const pages = hits.slice(0, MOST_HITS_SHOWN).join(', ');
  if (hits.length === 1) return msg('spoolCli.foundOnPage', { pages });
  return msg(hits.length > MOST_HITS_SHOWN ? 'spoolCli.foundOnMany' : 'spoolCli.foundOnPages', { pages });
}

function describeCounts(counts: MailCounts): Message {
  const parts = MAIL_STATES.flatMap((state) =>
    counts[state] ? `${text(msg(`mailStates.${state}`))} ${counts[state]}` : [],
  );
  return msg('mail.counts', { counts: parts.join(', ') });
}

export function describeJob(job: Job & { hits?: number[] }): string {
  const { id, received, queue, state, isDamaged, pages, reason, warnings, reprintOf, reprint, hits } = job;
  const notes: Message[] = [];
  if (reprintOf && reprint?.pages) notes.push(msg('spoolCli.reprintOfPages', { id: reprintOf, pages: reprint.pages }));
  else if (reprintOf) notes.push(msg('actions.reprint', { id: reprintOf }));
  if (hits?.length) notes.push(describeHits(hits));
  if (job.deliveries.mail) notes.push(describeCounts(job.deliveries.mail.details));
  if (reason) notes.push(reason);
  for (const message of warnings) notes.push(msg('spoolCli.warning', { message }));
  const status = msg(`states.${isDamaged ? 'damaged' : state}`);
  const first = row([id, localTime(received), queue || undefined, status, pages, nameAndOutput(job)]);
  return first + notes.map((note) => row(['', note])).join('');
}

/** The service's own doings need no name. */
export function withActor(event: Message, actor: JobEvent['actor']): Message {
  return ['service', 'sender', 'unknown'].includes(actor) ? event : msg('spoolCli.byActor', { event, actor });
}

export function describeEvent({ time, event, actor, reason, job }: HistoryEvent): string {
  const name = job
    ? msg('spoolCli.reprintedAs', { id: job })
    : msg(`states.${event as Exclude<typeof event, 'reprinted'>}`);
  const subject = withActor(name, actor);
  return row(['', localTime(time), reason ? msg('general.about', { subject, message: reason }) : subject]);
}

export function describeMail({ id, mail }: JobDocument): string {
  if (!mail) return '';
  const { state, key, to, cc, redirect } = mail;
  const parts = [
    key || '-',
    to && `-> ${to}`,
    cc && `cc ${cc}`,
    redirect && text(msg('mail.redirected', { redirect })),
  ];
  const facts = { id, state: msg(`mailStates.${state}`), recipients: parts.filter(Boolean).join(' ') };
  const note = noteOn(mail);
  return row(['', '', msg('mail.line', facts)]) + (note ? row(['', '', note]) : '');
}

export function describeDocument(document: JobDocument): string {
  const { firstPage: first, pages } = document;
  const place =
    pages === 1 ? msg('spoolCli.page', { first }) : msg('spoolCli.pages', { first, last: first + pages - 1 });
  return row(['', place, pathOfPdf(document)]) + describeMail(document);
}
