import { msg } from '../../messages';
import type { IppAddress } from '../address';
import { hasEnded } from '../follow';
import { PRINTER_LANGUAGES } from '../languages';
import { isCustom } from '../media';
import type { PrintChoices } from '../options';
import {
  type Abilities,
  type Document,
  type Media,
  type Patience,
  type Printer,
  PrinterError,
  type PrinterJob,
  SIDES,
  type Ticket,
} from '../printer';
import { abilitiesOf, allows, ASKED, COLLATED, formatFor, TWIPS_PER_UNIT } from './abilities';
import { IppExchange } from './exchange';
import { ippJobs, reportOf } from './jobs';
import { type Attributes, type IppResponse, isServerError, isSuccess, listOf, STATUS } from './message';

const BUSY = [STATUS.busy, STATUS.serviceUnavailable, STATUS.temporaryError, STATUS.tooManyJobs];
/** No job would fare better. */
const PRINTER_FAULTS = [
  STATUS.forbidden,
  STATUS.notAuthenticated,
  STATUS.notAuthorised,
  STATUS.notPossible,
  STATUS.timeout,
  STATUS.notFound,
  STATUS.gone,
];
/** The same job would meet them again, and hold up all the others. */
const JOB_FAULTS = [STATUS.internalError, STATUS.jobCancelled];
/** They only say what the PDF says too, so a printer that ignores them is worth no warning. */
const HINTS = ['orientation-requested', 'print-scaling'];

function outcomeOf(status: number, lasting: number[]): PrinterError['outcome'] {
  if (BUSY.includes(status)) return 'busy';
  const isPassing = isServerError(status) ? !lasting.includes(status) : PRINTER_FAULTS.includes(status);
  return isPassing ? 'away' : 'refused';
}

/** A tray can be named only in `media-col`, which must not come with `media`. */
function paperAttributes(media: Media, tray?: string): Attributes {
  if (!isCustom(media) && !tray) return { media: media.name };
  const units = (twips: number): number => Math.round(twips / TWIPS_PER_UNIT);
  const size = { 'x-dimension': units(media.width), 'y-dimension': units(media.height) };
  return { 'media-col': { 'media-size': size, ...(tray && { 'media-source': tray }) } };
}

function jobAttributes(printer: Attributes, document: Document, copies: number): Attributes {
  const { language, media, duplex, tray, isLandscape } = document;
  if (PRINTER_LANGUAGES[language].isRaw) return {};
  const job: Attributes = media ? paperAttributes(media, tray) : {};
  if (copies > 1 || printer['copies-supported'] !== undefined) job.copies = copies;
  const collates = listOf(printer['multiple-document-handling-supported']).includes(COLLATED);
  if (copies > 1 && collates) job['multiple-document-handling'] = COLLATED;
  if (duplex) job.sides = SIDES[duplex];
  // Raster is already turned, and at the paper's size.
  if (language === 'pwg') return job;
  if (isLandscape && allows(printer, 'orientation-requested', 'landscape')) job['orientation-requested'] = 'landscape';
  // Each page is of its paper's size. Shrinking it to the margins would move the data on pre-printed paper.
  if (allows(printer, 'print-scaling', 'none')) job['print-scaling'] = 'none';
  return job;
}

export function ippPrinter(address: IppAddress, patience: Patience): Printer {
  const { label, followsJobs } = address;
  const exchange = new IppExchange(address, patience);
  let printer: Attributes = {};

  function check(response: IppResponse, lasting: number[] = []): IppResponse {
    if (isSuccess(response.status)) return response;
    const outcome = outcomeOf(response.status, lasting);
    throw new PrinterError(outcome, msg('printers.says', { printer: label, answer: response.says }));
  }

  async function abilities({ printerLanguage }: PrintChoices): Promise<Abilities> {
    const query = { operation: 'Get-Printer-Attributes', attributes: { 'requested-attributes': ASKED } };
    printer = check(await exchange.ask(query)).printer;
    return abilitiesOf(printer, label, printerLanguage);
  }

  async function send(document: Document, ticket: Ticket): Promise<PrinterJob | undefined> {
    const { title, copies, beforeSending, onBytes, warn } = ticket;
    const attributes = { 'job-name': title, 'document-format': formatFor(printer, document.language) };
    const request = { operation: 'Print-Job', attributes, job: jobAttributes(printer, document, copies) };
    const { unsupported, job } = check(await exchange.ask(request, { document, beforeSending, onBytes }), JOB_FAULTS);
    const ignored = unsupported.filter((name) => !HINTS.includes(name));
    if (ignored.length > 0) warn(msg('printers.ignored', { attributes: ignored.join(', ') }));
    if (hasEnded(label, reportOf(job), warn)) return undefined;
    const id = job['job-id'];
    const canFollow = followsJobs && allows(printer, 'operations', 'Get-Job-Attributes');
    return canFollow && typeof id === 'number' ? { id } : undefined;
  }

  return { label, abilities, send, jobs: ippJobs(exchange, label) };
}
