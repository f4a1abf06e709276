import { TWIPS_PER_MM } from '../page/page';
import type { IppAddress } from './address';
import { type Attributes, exchange, type IppResponse } from './ipp-exchange';
import { isCustom } from './media';
import {
  type Abilities,
  type Document,
  type Media,
  type Patience,
  type Printer,
  PrinterError,
  type RasterFormat,
  SIDES,
  type Ticket,
} from './printer';
import { RASTER_TYPES } from './pwg-raster';

const [PDF, PWG_RASTER] = ['application/pdf', 'image/pwg-raster'];
const COLLATED = 'separate-documents-collated-copies';
const [CLIENT_ERRORS, SERVER_ERRORS, VERSION_NOT_SUPPORTED] = [0x400, 0x500, 0x503];
// Forbidden, not authenticated, not authorised, not possible, timeout, not found, gone: no job would fare better.
const PRINTER_FAULTS = [0x401, 0x402, 0x403, 0x404, 0x405, 0x406, 0x407];
// Internal error, job cancelled: the same job would meet them again, and hold up all the others.
const JOB_FAULTS = [0x500, 0x508];
const LONGEST_QUERY_MS = 15_000;
const USUAL_DPI = 300;
const ASKED = [
  'document-format-supported',
  'copies-supported',
  'media-supported',
  'media-default',
  'sides-supported',
  'multiple-document-handling-supported',
  'pwg-raster-document-resolution-supported',
  'pwg-raster-document-type-supported',
  'pwg-raster-document-sheet-back',
];

const listOf = (value: unknown): string[] => [value ?? []].flat().map(String);

function rasterFormat(printer: Attributes): RasterFormat | undefined {
  const resolutions = [printer['pwg-raster-document-resolution-supported']].flat(2);
  const square = resolutions.flatMap((unit, at) =>
    unit === 'dpi' && resolutions[at - 2] === resolutions[at - 1] ? Number(resolutions[at - 1]) : [],
  );
  square.sort((a, b) => a - b);
  const dpi = square.find((candidate) => candidate >= USUAL_DPI) ?? square.at(-1) ?? USUAL_DPI;
  const types = listOf(printer['pwg-raster-document-type-supported'] ?? 'sgray_8');
  const sheetBack = String(printer['pwg-raster-document-sheet-back'] ?? 'normal');
  return RASTER_TYPES.some((type) => types.includes(type)) ? { dpi, types, sheetBack } : undefined;
}

function abilitiesOf(printer: Attributes, label: string): Abilities {
  const formats = listOf(printer['document-format-supported'] ?? PDF);
  const raster = !formats.includes(PDF) && formats.includes(PWG_RASTER) ? rasterFormat(printer) : undefined;
  if (!raster && !formats.includes(PDF)) {
    throw new PrinterError('refused', `${label} takes neither PDF nor PWG raster, only ${formats.join(', ')}`);
  }
  return {
    raster,
    papers: listOf(printer['media-supported']),
    defaultPaper: listOf(printer['media-default'])[0],
    sides: printer['sides-supported'] === undefined ? undefined : listOf(printer['sides-supported']),
    // A printer that prints raster as it arrives cannot repeat it.
    maxCopies: raster ? 1 : Number(listOf(printer['copies-supported']).at(-1) ?? 999),
  };
}

function paperAttributes(media: Media): Attributes {
  if (!isCustom(media)) return { media: media.name };
  const [x, y] = [media.width, media.height].map((side) => Math.round((100 * side) / TWIPS_PER_MM));
  return { 'media-col': { 'media-size': { 'x-dimension': x, 'y-dimension': y } } };
}

export function ippPrinter(address: IppAddress, patience: Patience): Printer {
  let version = '2.0';
  let collates = false;

  function check(response: IppResponse, lasting: number[] = []): IppResponse {
    const { status, says } = response;
    if (status < CLIENT_ERRORS) return response;
    const isPassing = status >= SERVER_ERRORS ? !lasting.includes(status) : PRINTER_FAULTS.includes(status);
    throw new PrinterError(isPassing ? 'away' : 'refused', `${address.label} says ${says}`);
  }

  async function abilities(): Promise<Abilities> {
    const query = { version, operation: 'Get-Printer-Attributes', attributes: { 'requested-attributes': ASKED } };
    const timeoutMs = Math.min(patience.timeoutMs, LONGEST_QUERY_MS);
    const response = await exchange(address, query, { ...patience, timeoutMs });
    if (response.status === VERSION_NOT_SUPPORTED && version !== '1.1') {
      version = '1.1';
      return abilities();
    }
    const { printer } = check(response);
    collates = listOf(printer['multiple-document-handling-supported']).includes(COLLATED);
    return abilitiesOf(printer, address.label);
  }

  async function send(document: Document, { title, copies, beforeSending, warn }: Ticket): Promise<void> {
    const { media, duplex, isRaster } = document;
    const attributes = { 'job-name': title, 'document-format': isRaster ? PWG_RASTER : PDF };
    const job = {
      copies,
      ...(copies > 1 && collates && { 'multiple-document-handling': COLLATED }),
      ...(media && paperAttributes(media)),
      ...(duplex && { sides: SIDES[duplex] }),
    };
    const request = { version, operation: 'Print-Job', attributes, job, upload: { document, beforeSending } };
    const { unsupported } = check(await exchange(address, request, patience), JOB_FAULTS);
    if (unsupported.length > 0) warn(`the printer ignored ${unsupported.join(', ')}`);
  }

  return { abilities, send };
}
