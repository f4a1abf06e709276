// The records of a TN5250E printer session (RFC 4777, sections 9 and 10).
import { codePage } from '../../../emulator/encodings/ebcdic';
import { type Message, msg } from '../../../messages';
import { SessionError } from './telnet';

const RECORD_TYPE = 0x12a0;
const STARTUP_FLOW = 0x8000;
const TO_HOST = 0x0102;
const HEADER_AT = 6;
const MIN_HEADER_BYTES = 4;
const STARTUP_BYTES = 38;
const [ERROR, INTERVENTION, READY_AGAIN, LAST_OF_CHAIN] = [0x80, 0x40, 0x20, 0x08];
const [PRINT, CLEAR_BUFFERS] = [1, 2];

const STARTED = ['I901', 'I902', 'I906'];
const REFUSALS: Record<string, Message | undefined> = {
  2702: msg('sessions.noDevice'),
  8901: msg('sessions.variedOff'),
  8902: msg('sessions.deviceInUse'),
  8903: msg('sessions.deviceType'),
  8917: msg('sessions.notAuthorised'),
  8925: msg('sessions.notCreated'),
  8928: msg('sessions.notChanged'),
  8930: msg('sessions.noMessageQueue'),
  8940: msg('sessions.noAutoConfig'),
};

type Tn5250Record =
  | { kind: 'startup'; code: string; device: string }
  | { kind: 'print'; data: Buffer }
  | { kind: 'end-of-job' }
  | { kind: 'clear' };

function textOf(bytes: Buffer): string {
  const { single } = codePage('ibm939');
  const text = Array.from(bytes, (byte) => single[byte]).join('');
  return text.replace(/[^!-~]/g, '');
}

export function parseRecord(bytes: Buffer): Tn5250Record {
  if (bytes.length < HEADER_AT + MIN_HEADER_BYTES || bytes.readUInt16BE(2) !== RECORD_TYPE) {
    throw new SessionError(msg('sessions.not5250'));
  }
  const length = bytes.readUInt16BE(0);
  if (length !== bytes.length)
    throw new SessionError(msg('sessions.recordLength', { length: bytes.length, stated: length }));
  if (bytes.readUInt16BE(4) & STARTUP_FLOW) {
    if (length < STARTUP_BYTES) throw new SessionError(msg('sessions.shortStartUp'));
    return { kind: 'startup', code: textOf(bytes.subarray(16, 20)), device: textOf(bytes.subarray(28, 38)) };
  }
  const [headerBytes, flags, , operation] = bytes.subarray(HEADER_AT);
  if (headerBytes < MIN_HEADER_BYTES || HEADER_AT + headerBytes > length) {
    throw new SessionError(msg('sessions.badHeader'));
  }
  if (operation === CLEAR_BUFFERS) return { kind: 'clear' };
  if (operation !== PRINT) throw new SessionError(msg('sessions.operation', { operation }));
  const data = bytes.subarray(HEADER_AT + headerBytes);
  const isNull = data.length === 0 || data.equals(Buffer.of(0));
  return isNull && flags & LAST_OF_CHAIN ? { kind: 'end-of-job' } : { kind: 'print', data };
}

/** Throws if a start-up record's code is a refusal. */
export function checkStartup(code: string): void {
  if (STARTED.includes(code)) return;
  const reason = REFUSALS[code] ?? msg('sessions.seeMessages');
  throw new SessionError(msg('sessions.refusedWithCode', { code, reason }));
}

function answer(flags: number, diagnosis: number[] = []): Buffer {
  const header = [MIN_HEADER_BYTES + diagnosis.length, flags, 0, PRINT, ...diagnosis];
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
