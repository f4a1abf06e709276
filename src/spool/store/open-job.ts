// Opening a job with its ticket. This loads the emulator, so only child processes import it.
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import type { Sheet } from '../../documents/sheet';
import { type OnPage, sheetsOf } from '../../documents/stage';
import type { FormLookup } from '../../emulator/stored-form';
import { type Input, type Job, openJob } from '../../job/job';
import { type Settings, storedSettings } from '../../job/settings';
import { messageOf } from '../../messages';
import { OverlayLibrary } from '../../overlays/library';
import { hexId, parseRecord } from '../../overlays/record';
import { PagesprintError } from '../../page/problems';
import { readTextFile } from '../../system/files';
import { FILE_SETTINGS, type JobTicket, type UsedForm } from '../model/ticket';
import { createBlob, digest, putFile, readMemory, sizeOf, touchBlob } from './blobs';
import { withRulers } from './rulers';

/** A ticket's settings, with full paths for its blobs. */
export function settingsOf({ blobs, settings }: JobTicket): Settings {
  const whole = storedSettings(settings);
  for (const name of FILE_SETTINGS) whole[name] &&= resolve(blobs, whole[name]);
  return whole;
}

function recordText(library: string, id: number): string | undefined {
  try {
    return readTextFile(join(library, `${hexId(id)}.json`));
  } catch {
    return undefined;
  }
}

function isFormWhole(copy: string, library: string, id: number, text: string): boolean {
  if (recordText(copy, id) !== text) return false;
  const { original, prepared = original } = parseRecord(text);
  // If the library's file is the shorter one, then that is the damaged one.
  return (sizeOf(join(copy, prepared)) ?? -1) >= (sizeOf(join(library, prepared)) ?? 0);
}

/** A form's blob is an overlay library that holds that form alone. */
function putForm(ticket: JobTicket, id: number): UsedForm | undefined {
  const { blobs } = ticket;
  const settings = settingsOf(ticket);
  const text = recordText(settings.overlays, id);
  // A form's record names its files by their digests, so the record's digest stands for the whole form.
  const copy = `form-${digest(text ?? '')}`;
  if (text && touchBlob(blobs, copy)) {
    if (isFormWhole(join(blobs, copy), settings.overlays, id, text)) return { copy };
    fs.rmSync(join(blobs, copy), { recursive: true, force: true });
  }
  try {
    if (!new OverlayLibrary(settings.overlays).lookup(settings)(id) || !text) return undefined;
  } catch (error) {
    if (error instanceof PagesprintError && error.code === 'overlay') return { problem: messageOf(error) };
    throw error;
  }
  const { original, prepared = original } = parseRecord(text);
  createBlob(blobs, copy, (folder) => {
    fs.mkdirSync(folder);
    fs.writeFileSync(join(folder, prepared), fs.readFileSync(join(settings.overlays, prepared)), { flush: true });
    fs.writeFileSync(join(folder, `${hexId(id)}.json`), text, { flush: true });
  });
  return { copy };
}

function open(input: Input, ticket: JobTicket, findForm?: (id: number) => UsedForm | undefined): Job {
  const settings = settingsOf(ticket);
  const lookupForm: FormLookup = (id) => {
    const form = findForm?.(id);
    if (form && 'problem' in form) throw new PagesprintError('overlay', form.problem);
    return form && new OverlayLibrary(join(ticket.blobs, form.copy)).lookup(settings)(id);
  };
  return openJob(input, settings, { memory: readMemory(ticket), ...(findForm && { lookupForm }) });
}

export function openWithTicket(input: Input, ticket: JobTicket): Job {
  const { forms } = ticket;
  return open(input, ticket, forms && ((id) => forms[id]));
}

/** Also stores a copy of all that the job uses. Once the job has been read, the new ticket gives the same pages again. */
export function openAndRecord(input: Input, given: JobTicket): { job: Job; ticket: JobTicket } {
  if (given.forms) return { job: openWithTicket(input, given), ticket: given };
  const settings = { ...given.settings };
  for (const name of FILE_SETTINGS) settings[name] &&= putFile(given.blobs, settings[name]);
  const forms: Record<number, UsedForm> = {};
  const ticket = { ...given, settings, forms };
  const job = open(input, ticket, (id) => {
    const form = putForm(ticket, id);
    return form && (forms[id] = form);
  });
  return { job, ticket };
}

/** The pages of an opened job, as they are delivered. */
export async function* sheetsOfJob(job: Job, ticket: JobTicket, onPage?: OnPage): AsyncGenerator<Sheet> {
  for await (const sheet of sheetsOf(job, settingsOf(ticket), onPage)) {
    yield ticket.hasRulers ? withRulers(sheet, job.grid()) : sheet;
  }
}

export function sheetsWithTicket(input: Input, ticket: JobTicket): AsyncIterable<Sheet> {
  return sheetsOfJob(openWithTicket(input, ticket), ticket);
}
