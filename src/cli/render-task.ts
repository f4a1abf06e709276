import { basename } from 'node:path';
import { inputName, readInput } from '../system/files';
import type { Job, Report } from '../job/job';
import { noPages } from '../job/output';
import { savePages } from '../job/save';
import type { Settings } from '../job/settings';
import { openJob } from '../job/open-job';
import type { Duplex, Page } from '../page/page';
import { PagesprintError } from '../page/problems';
import { describeError } from './messages';
import { withProgress } from './progress';

/** Inputs whose pages go to one file, one printer or both. */
export interface Task {
  inputs: string[];
  output?: string;
  printer?: { uri: string; copies?: number; duplex?: Duplex };
  settings: Settings;
  /** The bytes of standard input, where it must be read more than once. */
  standardInput?: Uint8Array;
}

export interface TaskResult {
  output?: string;
  jobs: (Report & { input: string })[];
  error?: string;
}

/** A failure is part of the result, unless it is a mistake on the command line. */
export async function runTask({ inputs, output, printer, settings, standardInput }: Task): Promise<TaskResult> {
  let jobs: { input: string; job: Job }[] = [];
  let failedInput: string | undefined;
  async function* pages(): AsyncGenerator<Page> {
    jobs = [];
    for (const input of inputs) {
      const job = openJob(input === '-' && standardInput ? standardInput : readInput(input), settings);
      jobs.push({ input, job });
      try {
        yield* withProgress(job, input);
        if (job.report().pages === 0) throw noPages();
      } catch (error) {
        failedInput = inputName(input);
        throw error;
      }
    }
  }
  let error: string | undefined;
  const notes: string[] = [];
  try {
    const title = inputs[0] === '-' ? undefined : basename(inputs[0]);
    if (output) await savePages(pages(), output, settings, { title });
    if (printer) {
      const { printPages } = require('../printers/print') as typeof import('../printers/print');
      await printPages(printer.uri, pages, {
        ...printer,
        settings,
        title: title ?? 'pagesprint',
        warn: (note) => notes.push(note),
      });
      if (settings.strict && notes.length > 0)
        throw new PagesprintError('strict', 'the job was printed with warnings, and --strict is set');
    }
  } catch (failure) {
    if (failure instanceof PagesprintError && failure.code === 'settings') throw failure;
    error = describeError(failure);
    if (failedInput && !error.startsWith(`cannot read ${failedInput}:`)) error = `${failedInput}: ${error}`;
  }
  const reports = jobs.map(({ input, job }) => ({ input, ...job.report() }));
  for (const message of notes) reports[0].warnings.push({ code: 'printer', message, count: 1, offset: 0 });
  return { output, error, jobs: reports };
}
