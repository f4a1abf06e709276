import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_TEMPLATE } from '../documents/file-name';
import { listed } from '../documents/index-csv';
import { DocumentFolder, withIndex } from '../job/document-folder';
import { PAGE_NUMBER, pageFile } from '../job/output';
import { outputFormat } from '../job/save';
import { checkSettings, type Settings } from '../job/settings';
import { clauses, msg } from '../messages';
import { DUPLEX_MODES } from '../page/page';
import { mistake } from '../page/problems';
import { publicReport } from '../page/report';
import { type PrintChoices, printChoicesIn } from '../printers/options';
import { inputName, readInput } from '../system/files';
import { packagePath } from '../system/package-path';
import { expandPatterns } from '../system/paths';
import { staged } from '../system/staging';
import { runOnThreads, type ThreadWork } from '../system/threads';
import { halfWidth } from '../system/typed-text';
import { text } from './language';
import { say, sayAssumptions, sayWarnings } from './messages';
import { addConfigOptions, addPrintOptions, addSettingOptions, settingsOf } from './options';
import { runTask, type Task, type TaskResult } from './render-task';
import { cleanUpWhenStopped, isFolderTarget, namesInFolder, refuseToReplace } from './targets';

const RENDERING: ThreadWork<Task, TaskResult> = { file: packagePath('dist/cli/render-thread.js'), run: runTask };

/** Runs tasks on every core, and tells their results in order. */
async function runTasks(tasks: Task[], tell: (result: TaskResult) => void): Promise<TaskResult[]> {
  // Only this thread has standard input, a printer must get its jobs in order, and documents share their names.
  const isSerial = tasks.some(
    ({ inputs, printer, folder, staging }) => printer || folder || staging || inputs.includes('-'),
  );
  const results: TaskResult[] = [];
  const keep = (result: TaskResult): void => {
    results.push(result);
    tell(result);
  };
  await runOnThreads(RENDERING, tasks, keep, isSerial ? 1 : undefined);
  return results;
}

function reportOf(results: TaskResult[]): object {
  const jobs = results.flatMap(({ jobs, output, error }) =>
    jobs.map((job) => ({ ...publicReport(job), output, error: error?.message })),
  );
  return {
    version: 1,
    pages: jobs.reduce((sum, job) => sum + job.pages, 0),
    errors: results.flatMap(({ error }) => error?.message ?? []),
    warnings: jobs.flatMap(({ input, warnings }) => warnings.map((warning) => ({ input, ...warning }))),
    assumed: jobs.flatMap(({ input, assumed }) => assumed.map((assumption) => ({ input, ...assumption }))),
    jobs: jobs.map((job) => ({ ...job, warnings: undefined, assumed: undefined })),
    documents: results.flatMap(({ documents }) => documents.map(listed)),
  };
}

function saveReport(file: string, results: TaskResult[]): Promise<void> {
  const text = `${JSON.stringify(reportOf(results), null, 2)}\n`;
  return staged((staging) => staging.write(file, [Buffer.from(text)]));
}

interface RenderOptions extends PrintChoices {
  output?: string;
  printer?: string;
  printerTimeout: number;
  report?: string;
  queue?: string;
}

function parseCopies(typed: string): number {
  if (/^[1-9]\d{0,2}$/.test(typed)) return Number(typed);
  throw new InvalidArgumentError(text(msg('cli.badCopies')));
}

function parseSeconds(typed: string): number {
  const seconds = Number(typed);
  if (seconds >= 0.05 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError(text(msg('cli.badSeconds')));
}

/** Whether a folder's files are named by what the pages say, and not after the inputs alone. */
function makesDocuments({ split, fileName, index }: Settings): boolean {
  return Boolean(split || index) || fileName !== DEFAULT_TEMPLATE;
}

function checkOutputs(options: RenderOptions, settings: Settings): void {
  const { output, printer } = options;
  if (!output && !printer) throw mistake(msg('cli.noOutput'));
  checkSettings(settings);
  if (printer) {
    // The printers' languages are large, and most runs make only files.
    const { checkPrinting } = require('../printers/check') as typeof import('../printers/check');
    checkPrinting(printer, options, settings, Boolean(output));
  }
  // It would be taken for a folder.
  if (output && !outputFormat(output) && outputFormat(halfWidth(output))) {
    throw mistake(clauses(msg('jobs.outputEnding', { file: output }), msg('general.fullWidth')));
  }
  if (settings.index && !output) throw mistake(msg('cli.indexNeedsOutput'));
  if (settings.split && output && !isFolderTarget(output)) throw mistake(msg('cli.splitNeedsFolder'));
}

async function planTasks(inputs: string[], options: RenderOptions, settings: Settings): Promise<Task[]> {
  const { output, printer: uri, printerTimeout, queue } = options;
  const printer = uri ? { uri, ...printChoicesIn(options), timeoutMs: printerTimeout * 1000 } : undefined;
  const standardInput = printer && inputs.includes('-') ? await buffer(readInput('-')) : undefined;
  const common = { printer, settings, standardInput };
  if (!output) return inputs.map((input) => ({ inputs: [input], ...common }));
  if (!isFolderTarget(output)) return [{ inputs, output, ...common }];
  if (makesDocuments(settings)) {
    const folder = new DocumentFolder(output, settings, queue);
    return inputs.map((input) => ({ inputs: [input], output, folder, ...common }));
  }
  const names = namesInFolder(inputs, output);
  return inputs.map((input, i) => ({ inputs: [input], output: names[i], ...common }));
}

function tell({ jobs, error, output, isRefused }: TaskResult, { strict }: Settings): void {
  if (error && isRefused) return say(error);
  for (const { input, warnings, assumed } of jobs) {
    sayWarnings(inputName(input), warnings);
    // That the first columns of a listing were not printed is worth a line in any run.
    sayAssumptions(inputName(input), strict ? assumed : assumed.filter(({ command }) => command === '--carriage'));
  }
  if (error) return say(error);
  const pages = jobs.reduce((sum, job) => sum + job.pages, 0);
  if (output && pages > 1 && /png|pbm/.test(outputFormat(output) ?? '') && !PAGE_NUMBER.test(output)) {
    say(msg('cli.written', { pages, first: pageFile(output, 1), last: pageFile(output, pages) }));
  }
}

async function render(patterns: string[], options: RenderOptions, command: Command): Promise<void> {
  const inputs = expandPatterns(patterns);
  const settings = settingsOf(command);
  checkOutputs(options, settings);
  const tasks = await planTasks(inputs, options, settings);
  refuseToReplace(inputs, [options.report, settings.index, ...tasks.map((task) => task.output)]);
  cleanUpWhenStopped();
  let results: TaskResult[] = [];
  await withIndex(settings, async (staging) => {
    for (const task of tasks) task.staging = staging;
    results = await runTasks(tasks, (result) => tell(result, settings));
    return results.flatMap(({ documents }) => documents);
  });
  if (results.some((result) => result.error)) process.exitCode = 1;
  if (options.report) await saveReport(options.report, results);
}

export function register(program: Command): void {
  const command = program
    .command('render')
    .description(text(msg('cli.renderAbout')))
    .argument('<input...>', text(msg('cli.helpInputs')))
    .option('-o, --output <out>', text(msg('cli.helpOutput', { page: '{page}' })))
    .option('--printer <uri>', text(msg('cli.helpPrinter')))
    .option('--copies <n>', text(msg('cli.helpCopies')), parseCopies)
    .addOption(new Option('--duplex <sides>', text(msg('cli.helpDuplex'))).choices(DUPLEX_MODES));
  addPrintOptions(command)
    .option('--printer-timeout <seconds>', text(msg('cli.helpTimeout')), parseSeconds, 60)
    .option('--report <file>', text(msg('cli.helpReport')));
  addSettingOptions(addConfigOptions(command)).action(render);
}
