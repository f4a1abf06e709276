// Jobs as text.
import type { JobDocument, JobEvent, JobInfo } from '../spool/operator/spool-api';
import { printable } from './messages';

const WIDTHS = [7, 19, 12, 9, 5];
const MOST_HITS_SHOWN = 20;

export const localTime = (time: string): string => new Date(time).toLocaleString('sv');

function row(cells: unknown[]): string {
  return `${printable(cells.map((cell, index) => String(cell ?? '-').padEnd(WIDTHS[index] ?? 0)).join('  '))}\n`;
}

export const HEADING = row(['ID', 'RECEIVED', 'QUEUE', 'STATE', 'PAGES', 'NAME']);

function nameAndOutput({ name, pdf, documents = 1 }: JobInfo): string {
  if (!pdf) return name;
  return documents > 1 ? `${name} -> ${pdf} and ${documents - 1} more` : `${name} -> ${pdf}`;
}

function describeHits(hits: number[]): string {
  const more = hits.length > MOST_HITS_SHOWN ? ' and more' : '';
  return `found on ${hits.length === 1 ? 'page' : 'pages'} ${hits.slice(0, MOST_HITS_SHOWN).join(', ')}${more}`;
}

export function describeJob(job: JobInfo): string {
  const { id, received, queue, state, isDamaged, pages, reason, warnings, reprintOf, reprint, hits } = job;
  const notes: string[] = [];
  if (reprintOf) notes.push(`reprint of job ${reprintOf}${reprint?.pages ? `, pages ${reprint.pages}` : ''}`);
  if (hits?.length) notes.push(describeHits(hits));
  if (reason) notes.push(reason);
  for (const { message } of warnings) notes.push(`warning: ${message}`);
  const first = row([
    id,
    localTime(received),
    queue || undefined,
    isDamaged ? 'damaged' : state,
    pages,
    nameAndOutput(job),
  ]);
  return first + notes.map((note) => row(['', note])).join('');
}

export function describeEvent({ time, event, reason, job }: JobEvent): string {
  const what = job ? `${event} as job ${job}` : event;
  return row(['', localTime(time), reason ? `${what}: ${reason}` : what]).replace(/ +\n/, '\n');
}

export function describeDocument({ file, firstPage, pages }: JobDocument): string {
  return row(['', pages === 1 ? `page ${firstPage}` : `pages ${firstPage}-${firstPage + pages - 1}`, file]);
}
