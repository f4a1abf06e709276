// IPP's messages, which the library codes.
import * as ipp from '@sealsystems/ipp';

export type Attributes = Record<string, unknown>;

export interface IppRequest {
  operation: string;
  attributes: Attributes;
  job?: Attributes;
}

export interface IppResponse {
  status: number;
  /** The status in words. */
  says: string;
  printer: Attributes;
  job: Attributes;
  /** The attributes of the request that the printer does not support. */
  unsupported: string[];
}

export const STATUS = {
  badRequest: 0x400,
  forbidden: 0x401,
  notAuthenticated: 0x402,
  notAuthorised: 0x403,
  notPossible: 0x404,
  timeout: 0x405,
  notFound: 0x406,
  gone: 0x407,
  internalError: 0x500,
  operationNotSupported: 0x501,
  serviceUnavailable: 0x502,
  versionNotSupported: 0x503,
  temporaryError: 0x505,
  busy: 0x507,
  jobCancelled: 0x508,
  tooManyJobs: 0x50b,
};

export const isSuccess = (status: number): boolean => status < STATUS.badRequest;
export const isServerError = (status: number): boolean => status >= STATUS.internalError;

// The library puts a text's language before it, with this between.
const LANGUAGE = /^[\w-]*\x1e/;

/** An attribute's values as plain text, however many it has. */
export function listOf(attribute: unknown): string[] {
  const values = [attribute ?? []].flat().filter((value) => value !== undefined);
  const texts = values.map((value) =>
    String(value)
      .replace(LANGUAGE, '')
      .replace(/\p{Cc}+/gu, ' '),
  );
  return texts.map((text) => text.trim()).filter(Boolean);
}

export function encode(uri: string, version: string, { operation, attributes, job }: IppRequest): Buffer {
  // The target must come before the rest, and a job's id is part of it.
  const { 'job-id': id, ...others } = attributes;
  const opening: Attributes = {
    'attributes-charset': 'utf-8',
    'attributes-natural-language': 'en',
    'printer-uri': uri,
  };
  if (id !== undefined) opening['job-id'] = id;
  const all = { ...opening, 'requesting-user-name': 'pagesprint', ...others };
  return ipp.serialize({ version, operation, 'operation-attributes-tag': all, 'job-attributes-tag': job });
}

/** Gives undefined for bytes that are not IPP. */
export function decode(bytes: Buffer): IppResponse | undefined {
  let message: ReturnType<typeof ipp.parse>;
  try {
    message = ipp.parse(bytes);
  } catch {
    return undefined;
  }
  const group = (name: string): Attributes => [message[`${name}-attributes-tag`] ?? {}].flat()[0];
  const status = bytes.readUInt16BE(2);
  const [detail] = listOf(group('operation')['status-message']);
  return {
    status,
    says: (message.statusCode ?? `status ${status}`) + (detail ? ` (${detail})` : ''),
    printer: group('printer'),
    job: group('job'),
    unsupported: Object.keys(group('unsupported')),
  };
}
