// The jobs that an operator makes: reprints and test pages.
import { parseField } from '../../documents/fields';
import { parseTemplate } from '../../documents/file-name';
import { ALL_PAGES, includesPage, type PageRanges, parsePageRanges } from '../../documents/page-ranges';
import { DEFAULT_SETTINGS, SETTING_GROUPS, type SettingName, type Settings, storedSettings } from '../../job/settings';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Job, NewJob, ReprintOptions } from '../model/job';
import type { JobTicket, StoredTicket } from '../model/ticket';
import { putMemory, readMemory } from '../store/blobs';

export const TEST_PAGE_BYTES = Buffer.from('\r\n\r\n     TEST PAGE\r\n\f');

/** An operator counts the pages that came out. If the job was itself a reprint of some pages, their numbers differ. */
function pagesAmong({ id, ticket, ownSettings, pages: count }: Job, wanted: string): string {
  const earlier = parsePageRanges(ticket?.settings.pages ?? ownSettings?.pages ?? '');
  if (!earlier || !count) return wanted;
  const chosen = parsePageRanges(wanted) ?? ALL_PAGES;
  const ranges: PageRanges = [];
  for (let page = 1, seen = 0; seen < count; page++) {
    if (!includesPage(earlier, page) || !includesPage(chosen, ++seen)) continue;
    const latest = ranges.at(-1);
    if (latest?.last === page - 1) latest.last = page;
    else ranges.push({ first: page, last: page });
  }
  if (ranges.length === 0) throw new PagesprintError('input', msg('operations.lastPage', { id, page: count }));
  return ranges.map(({ first, last }) => `${first}-${last}`).join();
}

/** Splits and names the documents as the target queue would, unless that would change the pages. */
function filedAs(target: Settings, first: Settings, isOtherQueue: boolean): Settings {
  const { field, trailingDash, era, dateOrder, split, bookmark, fileName, pdfa } = target;
  // With several pages to a sheet, splitting elsewhere would give other sheets.
  if (isOtherQueue && first.up === 1) {
    return { ...first, field, trailingDash, era, dateOrder, split, bookmark, fileName, pdfa };
  }
  const known = first.field.map((text) => parseField(text)?.name);
  const canBeNamed = parseTemplate(fileName)?.fields.every((name) => known.includes(name));
  return canBeNamed ? { ...first, fileName } : first;
}

/** The page format that the job first had, with the forms that are registered today. */
function freshMemory(first: StoredTicket | undefined, today: JobTicket): string | undefined {
  if (!first || first.memory === today.memory) return today.memory;
  const { forms } = readMemory(today);
  try {
    return putMemory(today.blobs, { ...readMemory({ ...today, memory: first.memory }), forms });
  } catch (error) {
    // A fresh reprint must work even if the first memory is damaged.
    if (error instanceof PagesprintError) return today.memory;
    throw error;
  }
}

/** `today` is the ticket of the queue that it goes to. */
export function reprintOf(job: Job, options: ReprintOptions, queue: string, today: JobTicket): NewJob {
  const isOtherQueue = queue !== job.queue;
  const choice = options.pages === undefined ? {} : { pages: pagesAmong(job, options.pages) };
  let ticket: StoredTicket;
  if (options.fresh || !job.ticket) {
    ticket = { settings: today.settings, memory: freshMemory(job.ticket, today), hasRulers: job.ticket?.hasRulers };
  } else {
    const first = { ...storedSettings(job.ticket.settings), ...choice };
    ticket = { ...job.ticket, settings: filedAs(today.settings, first, isOtherQueue) };
  }
  const { id, name, bytes, arrivalWarnings } = job;
  const ownSettings = { ...job.ownSettings, ...choice };
  const reprint = { ...options, to: isOtherQueue ? queue : undefined };
  return { queue, name, source: 'reprint', reprintOf: id, reprint, bytes, ticket, ownSettings, arrivalWarnings };
}

/** It has the queue's paper, pitches, shift and form, but not its settings for reading and filing a host's bytes. */
export function testPageFor(queue: string, { settings, memory }: JobTicket): NewJob {
  const names = Object.keys({ ...SETTING_GROUPS.reading, ...SETTING_GROUPS.documents }) as SettingName[];
  const defaults = names.filter((name) => name !== 'model').map((name) => [name, DEFAULT_SETTINGS[name]]);
  const ownSettings = {
    ...Object.fromEntries(defaults),
    inputFormat: 'pages',
    encoding: 'shift_jis',
    commands: '',
    strict: false,
  };
  const ticket = { settings, memory, hasRulers: true };
  return { queue, name: 'test-page', source: 'test', bytes: TEST_PAGE_BYTES.length, ticket, ownSettings };
}
