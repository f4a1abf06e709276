import { clauses, msg } from '../../../messages';
import { mistake, PagesprintError } from '../../../page/problems';
import type { Warn } from '../../../page/report';
import { carriageOf, type ReadSettings, type TextEncoding } from '../../settings';
import type { ByteSink } from '../tokens';
import * as t from '../tokens';
import { machineCode } from './machine';
import { isTrailer, lineCodes, type LineCodes, LONGEST_RECORD, type RecordSink, withoutPadding } from './record';
import { VariableRecords } from './variable';
import { hasRecordWords } from './words';

/** Cuts records that a transfer has ended with line ends. */
class EndedRecords implements t.ByteSink {
  private readonly record = new Uint8Array(LONGEST_RECORD);
  private readonly enders: number[];
  private filled = 0;
  private offset = 0;

  constructor(
    private readonly sink: RecordSink,
    private readonly codes: LineCodes,
  ) {
    this.enders = [codes.lineFeed, ...codes.lineEnd.slice(-1)];
  }

  push(chunk: t.Chunk): void {
    chunk.bytes.forEach((byte, at) => {
      if (this.filled === 0) this.offset = t.offsetAt(chunk, at);
      const isEnd = this.enders.includes(byte);
      if (!isEnd) this.record[this.filled++] = byte;
      if (isEnd || this.filled === LONGEST_RECORD) this.passRecord();
    });
  }

  end(): void {
    if (!isTrailer(this.record.subarray(0, this.filled))) this.passRecord();
    this.sink.end();
  }

  private passRecord(): void {
    this.sink.record(withoutPadding(this.record.subarray(0, this.filled), [t.CR, this.codes.blank]), this.offset);
    this.filled = 0;
  }
}

/** Cuts records of one length, and takes the padding off their ends. */
class FixedRecords implements t.ByteSink {
  private readonly record: Uint8Array;
  private readonly padding: number[];
  private filled = 0;
  private offset = 0;

  constructor(
    private readonly sink: RecordSink,
    length: number,
    blank: number,
    private readonly warn: Warn,
  ) {
    this.record = new Uint8Array(length);
    this.padding = [blank, t.NUL];
  }

  push(chunk: t.Chunk): void {
    const { length } = this.record;
    for (let at = 0; at < chunk.bytes.length;) {
      if (this.filled === 0) this.offset = t.offsetAt(chunk, at);
      const piece = chunk.bytes.subarray(at, at + length - this.filled);
      this.record.set(piece, this.filled);
      this.filled += piece.length;
      at += piece.length;
      if (this.filled === length) this.passRecord();
    }
  }

  end(): void {
    if (!isTrailer(this.record.subarray(0, this.filled))) {
      const problem = msg('text.shortRecord', { filled: this.filled, length: this.record.length });
      this.warn('cut-off', clauses(problem, msg('general.check', { flag: 'record-length' })), this.offset);
      this.passRecord();
    }
    this.sink.end();
  }

  private passRecord(): void {
    this.sink.record(withoutPadding(this.record.subarray(0, this.filled), this.padding), this.offset);
    this.filled = 0;
  }
}

/** The flag that makes a job be cut into records before it is decoded, if one is set. */
export function recordFlag(settings: ReadSettings): string | undefined {
  if (settings.records === 'rdw') return '--records';
  if (settings.recordLength > 0) return '--record-length';
  return carriageOf(settings) === 'machine' ? '--machine-control' : undefined;
}

export function checkRecordSettings({ records, recordLength, asa, machineControl }: ReadSettings): void {
  if (records === 'rdw' && recordLength > 0) throw mistake(msg('text.twoRecordKinds'));
  if (asa && machineControl) throw mistake(msg('text.twoControlKinds'));
}

export function recordCutter(
  sink: RecordSink,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
): ByteSink {
  const codes = lineCodes(encoding);
  if (settings.records === 'rdw') return new VariableRecords(sink, codes.blank, warn);
  if (settings.recordLength > 0) return new FixedRecords(sink, settings.recordLength, codes.blank, warn);
  return new EndedRecords(sink, codes);
}

function hasMachineControl(head: Uint8Array, settings: ReadSettings, encoding: TextEncoding | undefined): boolean {
  const firsts: number[] = [];
  const sink: RecordSink = { record: (bytes) => firsts.push(bytes[0]), end() {} };
  const cutter = recordCutter(sink, settings, encoding, () => {});
  cutter.push({ bytes: head, offsets: 0, fromBlock: false });
  cutter.end();
  const codes = firsts.filter((byte) => machineCode(byte));
  // Skips are also letters, and a line of text may begin with ESC: only single or double spacing is a sure sign.
  const isSpaced = codes.some((byte) => [0x09, 0x0b, 0x11].includes(byte));
  return isSpaced && codes.length >= 2 && codes.length >= 0.9 * firsts.length;
}

/** Names the settings for a host's records, when the job seems to need them and they are not set. */
export function suggestRecords(
  head: Uint8Array,
  settings: ReadSettings,
  encoding: TextEncoding | undefined,
  warn: Warn,
): void {
  const lacksWords = settings.records !== 'rdw' && hasRecordWords(head);
  if (lacksWords)
    warn('host-records', clauses(msg('text.looksLikeRdw'), msg('general.use', { flag: 'records rdw' })), 0);
  const asRecords: ReadSettings = lacksWords ? { ...settings, records: 'rdw' } : settings;
  if (carriageOf(settings) === 'machine' || !recordFlag(asRecords)) return;
  try {
    if (!hasMachineControl(head, asRecords, encoding)) return;
  } catch (error) {
    // Words that break off are reported when they are read in earnest.
    if (error instanceof PagesprintError) return;
    throw error;
  }
  warn('host-records', clauses(msg('text.looksLikeMachine'), msg('general.use', { flag: 'machine-control' })), 0);
}
