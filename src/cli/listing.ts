import { type CommandRow, type Evidence, meaningOf } from '../emulator/commands/row';
import { rowStatus } from '../emulator/commands/table';
import type { Tracer } from '../emulator/interpreter';
import type { RuleText } from '../emulator/site-rules/rule';
import type { CharModeObserver } from '../emulator/stream/char-mode';
import { codeName, type Command, hexBytes, PJL_LINE } from '../emulator/stream/tokens';
import { describeDocument } from '../fax/readers';
import type { DocumentFormat } from '../fax/sniff';
import { type Message, msg } from '../messages';

/** One line of `inspect`. */
export interface Entry {
  offset: number;
  /** In hex, shortened. Absent for text. */
  bytes?: string;
  command?: string;
  name: string;
  meaning: string;
  level?: Evidence | 'Site';
  assumes?: string;
  status: 'done' | 'no mark' | 'reported' | 'skipped' | 'ignored';
  problem?: string;
}

const LONGEST_TEXT = 4096;

/** Gathers an entry for each piece of a job. */
export class Listing implements Tracer, CharModeObserver {
  private readonly entries: Entry[] = [];
  private openText?: Entry;

  /** `show` gives a message in the reader's language. */
  constructor(private readonly show: (message: Message) => string) {}

  get length(): number {
    return this.entries.length;
  }

  /** The entries that are complete; at the end, all of them. */
  take(atEnd = false): Entry[] {
    return this.entries.splice(0, this.entries.length - (this.openText && !atEnd ? 1 : 0));
  }

  text(text: string, offset: number): void {
    if (this.openText && this.openText.meaning.length < LONGEST_TEXT) return void (this.openText.meaning += text);
    this.add({ offset, name: 'Text', meaning: text, status: 'done' });
    this.openText = this.entries.at(-1);
  }

  command({ code, offset, bytes, params }: Command, row: CommandRow | undefined, problem?: Message): void {
    const { name = 'Unknown', level, assumes } = row ?? {};
    const meaning = this.show(row ? meaningOf(row) : msg('cli.notUnderstood'));
    this.add({
      offset,
      bytes: hexBytes(bytes),
      command: codeName(code),
      name,
      meaning: code === PJL_LINE ? Buffer.from(params).toString('latin1').trim() : meaning,
      level,
      assumes: assumes && this.show(assumes),
      status: row && !problem ? rowStatus(row) : 'skipped',
      problem: problem && this.show(problem),
    });
  }

  block(header: Uint8Array, offset: number): void {
    const length = parseInt(Buffer.from(header.subarray(4)).toString(), 16);
    const meaning = this.show(msg('cli.blockFollows', { length }));
    this.add({ offset, bytes: hexBytes(header), name: 'Character-mode block', meaning, level: 'D', status: 'done' });
  }

  ignored({ code, offset, bytes }: Command): void {
    const meaning = this.show(msg('cli.ignored'));
    this.add({
      offset,
      bytes: hexBytes(bytes),
      command: codeName(code),
      name: 'Ignored',
      meaning,
      level: 'D',
      status: 'ignored',
    });
  }

  replaced({ code, offset, bytes }: Command, { name, as }: RuleText): void {
    const meaning = this.show(as ? msg('cli.readAs', { as }) : msg('cli.dropped'));
    const status = as ? 'done' : 'no mark';
    this.add({ offset, bytes: hexBytes(bytes), command: codeName(code), name, meaning, level: 'Site', status });
  }

  document(format: DocumentFormat, file: Uint8Array): void {
    for (const { offset, length, name, meaning } of describeDocument(format, file)) {
      const bytes = hexBytes(file.subarray(offset, offset + length));
      this.add({ offset, bytes, name, meaning: this.show(meaning), status: 'done' });
    }
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    this.openText = undefined;
  }
}
