import { msg } from '../messages';
import { transparencyOf } from '../emulator/scs/head';
import { looksLikeScs } from '../emulator/scs/recognise';
import { statesControl } from '../emulator/settings';
import { HEAD_BYTES } from '../emulator/stream/head';
import { recordFlag } from '../emulator/stream/records';
import { hasRecordWords } from '../emulator/stream/records/words';
import { type DocumentFormat, sniffDocument } from '../fax/sniff';
import { PagesprintError } from '../page/problems';
import { foreignFormat } from './foreign';
import type { Settings } from './settings';

export type Input = Uint8Array | AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export type Format = 'pages' | 'scs' | DocumentFormat;

/** An input whose start has been looked at. `chunks` gives all of it, the head included. */
export interface Source {
  head: Uint8Array;
  format: Format;
  chunks: AsyncIterable<Uint8Array>;
  close(): Promise<unknown>;
}

async function* chunksOf(input: Input): AsyncGenerator<Uint8Array> {
  for await (const chunk of ArrayBuffer.isView(input) ? [input] : input) {
    if (!ArrayBuffer.isView(chunk)) throw new PagesprintError('input', msg('jobs.notBytes'));
    yield chunk;
  }
}

function recognise(head: Uint8Array, settings: Settings, followsScs: boolean): Format {
  const foreign = foreignFormat(head);
  if (foreign) throw new PagesprintError('other-language', msg('jobs.foreign', { kind: foreign }));
  // Length words can pass for the zeros that begin fax data.
  if (hasRecordWords(head)) return 'pages';
  const document = sniffDocument(head);
  if (document) return document;
  const isListing = statesControl(settings) || recordFlag(settings);
  return !isListing && looksLikeScs(head, followsScs) ? 'scs' : 'pages';
}

function formatOf(head: Uint8Array, settings: Settings, followsScs: boolean): Format {
  const format = settings.inputFormat === 'auto' ? recognise(head, settings, followsScs) : settings.inputFormat;
  if (format !== 'scs') return format;
  const { bytes, hasOwnText } = transparencyOf(head, settings);
  const foreign = foreignFormat(bytes);
  // A report's own text still prints without the PCL that styles it.
  if (!foreign || (foreign === 'PCL' && hasOwnText)) return format;
  throw new PagesprintError('other-language', msg('scs.foreignInside', { kind: foreign }));
}

/** Refuses a file in another language. The caller must close the source. */
export async function openSource(input: Input, settings: Settings, followsScs = false): Promise<Source> {
  const rest = chunksOf(input);
  const close = (): Promise<unknown> => rest.return(undefined);
  const first: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const { done, value } = await rest.next();
    if (done) break;
    length += value.length;
    // The producer may use its buffer again once it is asked for more.
    first.push(length < HEAD_BYTES ? Buffer.from(value) : value);
  }
  const head = Buffer.concat(first.map((chunk) => chunk.subarray(0, HEAD_BYTES))).subarray(0, HEAD_BYTES);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* first.splice(0);
    yield* rest;
  }
  try {
    return { head, format: formatOf(head, settings, followsScs), chunks: chunks(), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** For input that cannot be read as it comes. */
export async function readWhole({ chunks }: Source, { maxImagePixels }: Settings): Promise<Buffer> {
  const most = Math.max(maxImagePixels, 1 << 24);
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > most) {
      const what = msg('paper.fileBytes', { most });
      throw new PagesprintError('limit', msg('paper.limit', { what, flag: 'max-image-pixels' }));
    }
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}
