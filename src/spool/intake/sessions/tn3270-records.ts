// The records of a TN3270E printer session (RFC 2355, sections 8 to 10).
import { msg } from '../../../messages';
import { SessionError } from './telnet';

const HEADER_BYTES = 5;
const TYPES = ['3270', 'scs', 'response', 'bind', 'unbind', 'nvt', 'request', 'sscp', 'end-of-job'] as const;
const RESPONSE_WANTED = ['never', 'on-error', 'always'] as const;
const FAILURES = { 'bad-command': 0, intervention: 1 };

const BIND_LU_TYPE_AT = 14;
const UNBIND = 0x32;
// Lower codes mean a normal end, or that another bind follows. The others are failures of the network or host.
const FIRST_FAILED_UNBIND = 0x06;
const WRITE_STRUCTURED_FIELD = [0xf3, 0x11];
const READ_PARTITION_QUERY = /^....01ff0[23]/;

export interface Tn3270Record {
  type: (typeof TYPES)[number];
  response: (typeof RESPONSE_WANTED)[number];
  sequence: Buffer;
  data: Buffer;
}

export function parseRecord(bytes: Buffer): Tn3270Record {
  if (bytes.length < HEADER_BYTES) throw new SessionError(msg('sessions.noHeader'));
  const type = TYPES.at(bytes[0]);
  if (!type) throw new SessionError(msg('sessions.recordType', { type: bytes[0] }));
  // In a response, that byte means something else.
  const response = type === 'response' ? 'never' : (RESPONSE_WANTED.at(bytes[2]) ?? 'always');
  return { type, response, sequence: bytes.subarray(3, HEADER_BYTES), data: bytes.subarray(HEADER_BYTES) };
}

export const bindsType3 = ({ data }: Tn3270Record): boolean => (data[BIND_LU_TYPE_AT] & 0x7f) === 3;

export function unbindsInFailure({ data }: Tn3270Record): boolean {
  const [code = 0] = data[0] === UNBIND ? data.subarray(1) : data;
  return code >= FIRST_FAILED_UNBIND;
}

export function isQuery({ data }: Tn3270Record): boolean {
  return WRITE_STRUCTURED_FIELD.includes(data[0]) && READ_PARTITION_QUERY.test(data.toString('hex', 1, 6));
}

export const success = ({ sequence }: Tn3270Record): number[] => [TYPES.indexOf('response'), 0, 0, ...sequence, 0];

export function failure({ sequence }: Tn3270Record, cause: keyof typeof FAILURES): number[] {
  return [TYPES.indexOf('response'), 0, 1, ...sequence, FAILURES[cause]];
}

export const FAULT_CLEARED = [TYPES.indexOf('request'), 0, 0, 0, 0];

/** A Summary reply that lists no feature, because we do not know which ones a Japanese host expects. */
export const QUERY_REPLY = [TYPES.indexOf('3270'), 0, 0, 0, 0, 0x88, 0x00, 0x05, 0x81, 0x80, 0x80];
