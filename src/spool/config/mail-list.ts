// The address list, as Excel saves it. A bad row concerns only its own key.
import fs from 'node:fs/promises';
import { type CsvError, parse } from 'csv-parse/sync';
import { type Message, msg } from '../../messages';
import { mistake } from '../../page/problems';
import { cannotRead } from '../../system/files';
import { decodeTextFile } from '../../system/text-file';
import { halfWidth } from '../../system/typed-text';
import { isAddress } from './mail-address';

export interface ListRow {
  /** As Excel numbers it. */
  row: number;
  /** Empty for a customer who gets paper. */
  to: string;
  cc?: string;
  /** By heading. */
  columns: Map<string, string>;
  problem?: Message;
}

// Excel writes a long number as 1.23457E+11.
const ROUNDED = /^\d(\.\d+)?E\+\d+$/;

const plain = (text: string): string => halfWidth(text).toLowerCase();

/** What is left of a code after Excel has taken it for a number, or someone has typed it again. */
const looseKey = (key: string): string => plain(key).replace(/^[\s'0]+|\s/g, '');

const recipientsIn = ({ to, cc }: ListRow): string => [to, cc].join().toLowerCase();

function recordsOf(file: string, text: string): string[][] {
  // "Unicode Text" has tabs, and some countries' Excel writes semicolons.
  const delimiter = /[,;\t](?=[" ]*email\b)|(?<=\bemail[" ]*)[,;\t]/i.exec(text)?.[0] ?? ',';
  try {
    return parse(text, { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true });
  } catch (error) {
    throw mistake(msg('mail.badQuotes', { file, row: Number((error as CsvError).records) + 1 }), 'mailList');
  }
}

export class MailList {
  readonly headings: string[];
  readonly problems: Message[] = [];
  private readonly rows = new Map<string, ListRow>();
  private readonly byLooseKey = new Map<string, string>();

  constructor(
    private readonly file: string,
    field: string,
    text: string,
  ) {
    const records = recordsOf(file, text).map((cells) => cells.map((cell) => cell.trim()));
    // A title may stand above the headings.
    const first = Math.max(
      0,
      records.findIndex((cells) => cells.some((cell) => plain(cell) === 'email')),
    );
    this.headings = records[first] ?? [];
    const [key, email, cc] = [field, 'email', 'cc'].map((name) => this.columnOf(name, name === 'cc'));
    for (const [at, cells] of records.entries()) {
      if (at <= first) continue;
      const columns = new Map(this.headings.map((heading, index) => [heading, cells[index] ?? '']));
      const row = { row: at + 1, to: cells[email] ?? '', cc: cells[cc] || undefined, columns };
      this.add(cells[key] ?? '', row, cells.slice(this.headings.length).some(Boolean));
    }
  }

  /** Undefined for a key that gets no mail. */
  find(key: string): ListRow | undefined {
    const row = this.rows.get(key);
    return row?.to || row?.problem ? row : undefined;
  }

  /** For a key that is not in the list: the row that was probably meant for it. */
  nearMiss(key: string): Message | undefined {
    const listed = key && !this.rows.has(key) && this.byLooseKey.get(looseKey(key));
    return listed ? this.atRow(this.rows.get(listed) as ListRow, msg('mail.nearMiss', { listed, key })) : undefined;
  }

  private columnOf(name: string, isOptional: boolean): number {
    const found = this.headings.flatMap((heading, at) => (plain(heading) === plain(name) ? at : []));
    if (found.length === 1 || (found.length === 0 && isOptional)) return found[0] ?? -1;
    throw mistake(msg(found.length > 0 ? 'mail.columnTwice' : 'mail.noColumn', { file: this.file, name }), 'mailList');
  }

  private atRow({ row }: ListRow, problem: Message): Message {
    return msg('mail.atRow', { file: this.file, row, problem });
  }

  private add(key: string, row: ListRow, isTooLong: boolean): void {
    const earlier = this.rows.get(key);
    const problem = isTooLong ? msg('mail.tooManyCells') : problemOf(key, row, earlier);
    if (problem) this.problems.push(this.atRow(row, problem));
    if (!key) return;
    const kept = earlier ?? row;
    if (problem) kept.problem ??= this.problems.at(-1);
    this.rows.set(key, kept);
    if (row.to) this.byLooseKey.set(looseKey(key), key);
  }
}

function problemOf(key: string, row: ListRow, earlier?: ListRow): Message | undefined {
  if (earlier && recipientsIn(earlier) !== recipientsIn(row)) return msg('mail.keyTwice', { key, row: earlier.row });
  if (!row.to) return row.cc ? msg('mail.onlyCc') : undefined;
  const bad = [row.to, row.cc].find((address) => address && !isAddress(address));
  if (bad) return msg('mail.badAddress', { address: JSON.stringify(bad) });
  if (!key) return msg('mail.noKey');
  return ROUNDED.test(key) ? msg('mail.rounded', { key }) : undefined;
}

/** Reads one of a queue's mail files. `option` is the setting that names it. */
export async function readMailFile(file: string, option: string): Promise<string> {
  try {
    return decodeTextFile(await fs.readFile(file));
  } catch (error) {
    throw mistake(cannotRead(file, error), option);
  }
}

const parsed = new WeakMap<object, { text: string; list: MailList }>();

/** The list as it is now, since a clerk edits it while the service runs. */
export async function readMailList(queue: { mailList: string; mailKey: string }): Promise<MailList> {
  const text = await readMailFile(queue.mailList, 'mailList');
  const known = parsed.get(queue);
  if (known?.text === text) return known.list;
  const list = new MailList(queue.mailList, queue.mailKey, text);
  parsed.set(queue, { text, list });
  return list;
}
