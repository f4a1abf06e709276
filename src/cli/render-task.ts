import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { IndexEntry } from '../documents/index-csv';
import type { Sheet } from '../documents/sheet';
import type { DocumentFolder } from '../job/document-folder';
import { openJob, type Report } from '../job/job';
import { JobSheets } from '../job/job-sheets';
import { noPages } from '../job/output';
import { savePages } from '../job/save';
import type { Settings } from '../job/settings';
import { type Message, msg, type Param } from '../messages';
import { PagesprintError, warningOf } from '../page/problems';
import type { PrintChoices } from '../printers/options';
import { inputName, readInput } from '../system/files';
import type { Staging } from '../system/staging';
import { text } from './language';
import { CLEAR_LINE, describeError, printable, say } from './messages';

const FIRST_AFTER_MS = 400;
const EVERY_MS = 200;

/** A long job shows how far it has come. */
async function* showingProgress(sheets: JobSheets, file: string): AsyncGenerator<Sheet> {
  let due = Date.now() + FIRST_AFTER_MS;
  let shown = false;
  const name = printable(text(inputName(file))).slice(-40);
  try {
    for await (const sheet of sheets) {
      yield sheet;
      if (Date.now() < due) continue;
      due = Date.now() + EVERY_MS;
      shown = true;
      const { pages, bytes, format } = sheets.report();
      const isReadAsItComes = format === 'pages' || format === 'scs';
      const size = file !== '-' && isReadAsItComes ? statSync(file, { throwIfNoEntry: false })?.size : 0;
      const share = size ? ` (${Math.floor((100 * bytes) / size)}%)` : '';
      process.stderr.write(`${CLEAR_LINE}${name}: ${text(msg('cli.progress', { pages }))}${share}`);
    }
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}

export interface PrinterChoice extends PrintChoices {
  uri: string;
  timeoutMs: number;
}

/** Inputs whose pages go to one file or a folder, to one printer, or to both. */
export interface Task {
  inputs: string[];
  output?: string;
  /** Set where `output` is a folder of documents. The tasks of a run share it, and so must share a thread. */
  folder?: DocumentFolder;
  /** Set where the files wait for the run's index. It too is shared. */
  staging?: Staging;
  printer?: PrinterChoice;
  settings: Settings;
  /** The bytes of standard input, where it must be read more than once. */
  standardInput?: Uint8Array;
}

export interface TaskResult {
  output?: string;
  jobs: (Report & { input: string })[];
  documents: IndexEntry[];
  error?: Message;
  /** The input was no print job, so its warnings tell nothing. */
  isRefused?: boolean;
}

const allSkipped = (): PagesprintError => new PagesprintError('empty', msg('cli.allSkipped'));

class TaskRun {
  private readonly title?: string;
  private jobs: { input: string; sheets: JobSheets }[] = [];
  private documents: IndexEntry[] = [];
  private failedInput?: Param;
  private readonly printerNotes: Message[] = [];

  constructor(private readonly task: Task) {
    this.title = task.inputs[0] === '-' ? undefined : basename(task.inputs[0]);
  }

  async run(): Promise<TaskResult> {
    const { output, folder, staging, printer } = this.task;
    try {
      if (folder) this.documents = await folder.add(this.title ?? 'stdin', this.sheets(), staging);
      else if (output) await this.save(output);
      if (printer) await this.print(printer);
      return this.result();
    } catch (failure) {
      const code = failure instanceof PagesprintError ? failure.code : undefined;
      if (code === 'settings') throw failure;
      return { ...this.result(), error: this.describe(failure), isRefused: code === 'other-language' };
    }
  }

  private read(input: string): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
    const { standardInput } = this.task;
    return input === '-' && standardInput ? [standardInput] : readInput(input);
  }

  private async *bytes(): AsyncGenerator<Uint8Array> {
    for (const input of this.task.inputs) yield* this.read(input);
  }

  /** Each call reads the inputs afresh. */
  private async *sheets(): AsyncGenerator<Sheet> {
    const { inputs, settings } = this.task;
    this.jobs = [];
    for (const input of inputs) {
      const job = openJob(this.read(input), settings);
      const sheets = new JobSheets(job, settings);
      this.jobs.push({ input, sheets });
      try {
        yield* process.stderr.isTTY ? showingProgress(sheets, input) : sheets;
        if (!sheets.document) throw job.report().pages > 0 ? allSkipped() : noPages();
      } catch (error) {
        this.failedInput = inputName(input);
        throw error;
      }
    }
  }

  private async save(output: string): Promise<void> {
    await savePages(this.sheets(), output, this.task.settings, { title: this.title }, this.task.staging);
    this.documents = this.jobs.flatMap(({ sheets: { document } }) =>
      document ? { file: basename(output), pages: document.sheets, fields: document.fields } : [],
    );
  }

  private async print({ uri, ...choice }: PrinterChoice): Promise<void> {
    const { settings } = this.task;
    // The printers' protocols are large, and most runs make only files.
    const { printJob } = require('../printers/print') as typeof import('../printers/print');
    const warn = (note: Message): void => void this.printerNotes.push(note);
    const options = { ...choice, settings, title: this.title ?? 'pagesprint', warn, tell: say };
    await printJob(uri, { sheets: () => this.sheets(), bytes: () => this.bytes() }, options);
    if (settings.strict && this.printerNotes.length > 0) throw new PagesprintError('strict', msg('cli.printedStrict'));
  }

  private describe(failure: unknown): Message {
    const message = describeError(failure);
    const subject = this.failedInput;
    const namesInput = message.id === 'general.cannotRead' && isDeepStrictEqual(message.params?.file, subject);
    return !subject || namesInput ? message : msg('general.about', { subject, message });
  }

  private result(): TaskResult {
    const jobs = this.jobs.map(({ input, sheets }) => ({ input, ...sheets.report() }));
    for (const message of this.printerNotes) jobs[0]?.warnings.push(warningOf('printer', message));
    return { output: this.task.output, jobs, documents: this.documents };
  }
}

/** A failure is part of the result, unless it is a mistake on the command line. */
export function runTask(task: Task): Promise<TaskResult> {
  return new TaskRun(task).run();
}
