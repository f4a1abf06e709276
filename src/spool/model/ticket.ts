// A job ticket is all that decides a job's pages besides its bytes. With it, a reprint gives the same pages years later.
import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';

/** The settings that name a file. In the ticket of a rendered job they name a blob, which is a copy of that file. */
export const FILE_SETTINGS = ['userFont', 'userMap', 'commands'] as const;

/** A form as a job found it: the blob that holds a copy, or why it could not be read. */
export type UsedForm = { copy: string } | { problem: Message };

export interface StoredTicket {
  settings: Settings;
  /** The blob of the printer memory before the job. */
  memory?: string;
  /** The library's forms that the job used, by id. Where this is absent, the library is read as it is now. */
  forms?: Record<number, UsedForm>;
  /** It is a test page. */
  hasRulers?: boolean;
}

export interface JobTicket extends StoredTicket {
  /** The folder of the blob store. It is not stored, since the state folder may be moved. */
  blobs: string;
}

export function storedTicket({ settings, memory, forms, hasRulers }: StoredTicket): StoredTicket {
  return { settings, memory, forms, hasRulers };
}

/** What a job is rendered with. `today` is the ticket that its queue gives to a new job. */
export function ticketFor(
  job: { ticket?: StoredTicket; ownSettings?: Partial<Settings> },
  today: JobTicket,
): JobTicket {
  const { blobs } = today;
  const settings = { ...today.settings, ...job.ownSettings };
  // A session's choice for NUL is only a default.
  if (['skip', 'blank'].includes(today.settings.scsNul)) settings.scsNul = today.settings.scsNul;
  if (!job.ticket) return { ...today, settings };
  // A reprint, or a job whose PDF was lost, gives the same pages again.
  if (job.ticket.forms) return { ...job.ticket, blobs };
  // A retry or a fresh reprint keeps its printer memory, but takes today's settings.
  return { ...job.ticket, blobs, settings };
}

/** For previews and search, which a warning must not stop: the operator wants to see it, and a later release may add one. */
export function lenient(ticket: JobTicket): JobTicket {
  return { ...ticket, settings: { ...ticket.settings, strict: false } };
}

export function blobsUsedBy({ settings, memory, forms = {} }: StoredTicket): (string | undefined)[] {
  const copies = Object.values(forms).map((form) => ('copy' in form ? form.copy : undefined));
  return [memory, ...FILE_SETTINGS.map((name) => settings[name]), ...copies];
}
