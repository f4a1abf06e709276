// The library codes the messages. HTTP is done here, since what was sent before a failure decides what may be repeated.
import * as ipp from '@sealsystems/ipp';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { type ClientRequest, type IncomingMessage, request as httpRequest } from 'node:http';
import type { IppAddress } from './address';
import { brokenOff, openConnection } from './connection';
import { type Document, type Patience, PrinterError } from './printer';

export type Attributes = Record<string, unknown>;

export interface IppRequest {
  version: string;
  operation: string;
  attributes: Attributes;
  job?: Attributes;
  upload?: { document: Document; beforeSending(): Promise<void> };
}

export interface IppResponse {
  status: number;
  /** The status in words. */
  says: string;
  printer: Attributes;
  /** The attributes of the request that the printer does not support. */
  unsupported: string[];
}

const MAX_RESPONSE_BYTES = 4 << 20;

function encode({ label }: IppAddress, { version, operation, attributes, job }: IppRequest): Buffer {
  const opening = {
    'attributes-charset': 'utf-8',
    'attributes-natural-language': 'en',
    'printer-uri': label,
    'requesting-user-name': 'pagesprint',
  };
  const groups = { 'operation-attributes-tag': { ...opening, ...attributes }, 'job-attributes-tag': job };
  return ipp.serialize({ version, operation, ...groups });
}

async function decode(response: IncomingMessage, label: string): Promise<IppResponse> {
  const { statusCode = 0, statusMessage } = response;
  if (statusCode !== 200) {
    // A gateway may have passed the job on before it gave up.
    if (statusCode === 502 || statusCode === 504) throw new Error(`HTTP ${statusCode} ${statusMessage}`);
    throw new PrinterError(
      statusCode === 413 ? 'refused' : 'away',
      `${label} says HTTP ${statusCode} ${statusMessage}`,
    );
  }
  let bytes = Buffer.alloc(0);
  for await (const chunk of response) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_RESPONSE_BYTES) throw new Error('its answer is too long');
  }
  try {
    const message = ipp.parse(bytes);
    const status = bytes.readUInt16BE(2);
    const detail = message['operation-attributes-tag']?.['status-message'];
    return {
      status,
      says: `${message.statusCode ?? `status ${status}`}${detail ? ` (${String(detail)})` : ''}`,
      printer: message['printer-attributes-tag'] ?? {},
      unsupported: Object.keys(message['unsupported-attributes-tag'] ?? {}),
    };
  } catch {
    throw new Error('its answer is not IPP');
  }
}

/** One request on a connection of its own. */
export async function exchange(address: IppAddress, message: IppRequest, patience: Patience): Promise<IppResponse> {
  const { label, host, port, path, auth } = address;
  const { upload } = message;
  const head = encode(address, message);
  const length = head.length + (upload ? (await stat(upload.document.file)).size : 0);
  const socket = await openConnection(address, patience);
  let sent = 0;
  async function sendBody(request: ClientRequest): Promise<void> {
    for (const chunks of [[head], upload ? createReadStream(upload.document.file) : []]) {
      for await (const chunk of chunks as AsyncIterable<Buffer>) {
        if (socket.destroyed) return;
        sent += chunk.length;
        await new Promise((resolve) => request.write(chunk, resolve));
      }
    }
    request.end();
  }
  try {
    await upload?.beforeSending();
    if (socket.destroyed || socket.readableEnded) throw new Error('it closed the connection');
    const headers = { 'Content-Type': 'application/ipp', 'Content-Length': length };
    const request = httpRequest({ method: 'POST', host, port, path, auth, headers, createConnection: () => socket });
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      sendBody(request.on('response', resolve).on('error', reject)).catch(reject);
    });
    return await decode(response, label);
  } catch (error) {
    if (error instanceof PrinterError) throw error;
    // Raster pages print as they arrive.
    throw brokenOff(label, upload !== undefined && (upload.document.isRaster ? sent > 0 : sent === length), error);
  } finally {
    socket.destroy();
  }
}
