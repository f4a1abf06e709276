// The records of a TN5250E printer session (RFC 4777, sections 9 and 10).
import { codePage } from '../../emulator/encodings/ebcdic';
import { SessionProblem } from './telnet';

const RECORD_TYPE = 0x12a0;
const STARTUP_FLOW = 0x8000;
const TO_HOST = 0x0102;
const HEADER_AT = 6;
const LEAST_HEADER_BYTES = 4;
const STARTUP_BYTES = 38;
const [ERROR, INTERVENTION, READY_AGAIN, LAST_OF_CHAIN] = [0x80, 0x40, 0x20, 0x08];
const [PRINT, CLEAR_BUFFERS] = [1, 2];

const STARTED = ['I901', 'I902', 'I906'];
const REFUSALS: Record<string, string | undefined> = {
  2702: 'the host has no device of that name',
  8901: 'the device is varied off; vary it on at the host',
  8902: 'the device is in use by another session; end that one, or choose another name',
  8903: 'the device is not a printer of this type; change ?model= or choose another name',
  8917: 'we are not authorised to use the device',
  8925: 'the host could not create the device; it may not support this ?model=, so try 3812 or *IBMPAGES',
  8928: 'the host could not change the device to match; choose another name, or delete the device at the host',
  8930: 'the message queue does not exist; name another with ?IBMMSGQNAME= and IBMMSGQLIB=',
  8940: 'the host does not create devices by itself (QAUTOVRT); have the device made there',
};

export type Tn5250Record =
  | { kind: 'startup'; code: string; device: string }
  | { kind: 'print'; data: Buffer }
  | { kind: 'end-of-job' }
  | { kind: 'clear' };

function textOf(bytes: Buffer): string {
  const { single } = codePage('ibm939');
  const text = Array.from(bytes, (byte) => single[byte]).join('');
  return text.replace(/[^!-~]/g, '');
}

const notUnderstood = (what: string): SessionProblem => new SessionProblem(`the host sent ${what}`);

export function parseRecord(bytes: Buffer): Tn5250Record {
  if (bytes.length < HEADER_AT + LEAST_HEADER_BYTES || bytes.readUInt16BE(2) !== RECORD_TYPE) {
    throw notUnderstood('something that is not a 5250 record; is it an IBM i?');
  }
  const length = bytes.readUInt16BE(0);
  if (length !== bytes.length) throw notUnderstood(`a record of ${bytes.length} bytes that says it has ${length}`);
  if (bytes.readUInt16BE(4) & STARTUP_FLOW) {
    if (length < STARTUP_BYTES) throw notUnderstood('a start-up record that is too short');
    return { kind: 'startup', code: textOf(bytes.subarray(16, 20)), device: textOf(bytes.subarray(28, 38)) };
  }
  const [headerBytes, flags, , operation] = bytes.subarray(HEADER_AT);
  if (headerBytes < LEAST_HEADER_BYTES || HEADER_AT + headerBytes > length) {
    throw notUnderstood('a record whose header does not fit it');
  }
  if (operation === CLEAR_BUFFERS) return { kind: 'clear' };
  if (operation !== PRINT) throw notUnderstood(`operation ${operation}, which is not for a printer`);
  const data = bytes.subarray(HEADER_AT + headerBytes);
  const isNull = data.length === 0 || data.equals(Buffer.of(0));
  return isNull && flags & LAST_OF_CHAIN ? { kind: 'end-of-job' } : { kind: 'print', data };
}

/** Throws if a start-up record's code is a refusal. */
export function checkStartup(code: string): void {
  if (STARTED.includes(code)) return;
  const meaning = REFUSALS[code] ?? "the host's operator messages may say why";
  throw new SessionProblem(`the host refused the session with code ${code}: ${meaning}`);
}

function answer(flags: number, diagnosis: number[] = []): Buffer {
  const header = [LEAST_HEADER_BYTES + diagnosis.length, flags, 0, PRINT, ...diagnosis];
  const record = Buffer.concat([Buffer.alloc(HEADER_AT), Buffer.from(header)]);
  record.writeUInt16BE(record.length, 0);
  record.writeUInt16BE(RECORD_TYPE, 2);
  record.writeUInt16BE(TO_HOST, 4);
  return record;
}

export const ANSWERS = {
  printed: answer(0),
  notReady: answer(INTERVENTION, [0xc9, 0x00, 0x03, 0x02, 0x51]),
  ready: answer(READY_AGAIN, [0xc9, 0x00, 0x00, 0x00, 0x02]),
  cancel: answer(ERROR, [0x08, 0x11, 0x02, 0x00]),
};
