import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { inputName, readInput } from '../system/files';
import { DEFAULT_TEMPLATE } from '../documents/file-name';
import { planDocuments } from '../documents/plan';
import { DocumentFolder, saveIndex } from '../job/document-folder';
import { pageFile } from '../job/page-files';
import { outputFormat } from '../job/save';
import type { Settings } from '../job/settings';
import type { Duplex } from '../page/page';
import { PagesprintError } from '../page/problems';
import { say, sayAssumptions, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';
import { runTasks } from './render-pool';
import type { Task, TaskResult } from './render-task';
import { saveReport } from './render-report';
import { cleanUpWhenStopped, isFolderTarget, namesInFolder, refuseToReplace } from './targets';

interface RenderOptions {
  output?: string;
  printer?: string;
  copies?: number;
  duplex?: Duplex;
  printerTimeout: number;
  report?: string;
  queue?: string;
}

function parseCopies(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds >= 0.05 && seconds <= 86_400) return seconds;
  throw new InvalidArgumentError('It must be a number of seconds from 0.05 to 86400.');
}

/** Whether a folder's files are named by what the pages say, and not after the inputs alone. */
function makesDocuments({ split, fileName, index }: Settings): boolean {
  return Boolean(split || index) || fileName !== DEFAULT_TEMPLATE;
}

function checkOutputs({ output, printer }: RenderOptions, settings: Settings): void {
  const mistake = (message: string): PagesprintError => new PagesprintError('settings', message);
  if (!output && !printer) throw mistake('give an output with -o, or a printer with --printer');
  planDocuments(settings);
  if (settings.index && !output) throw mistake('--index lists files, so it needs -o');
  if (settings.split && output && !isFolderTarget(output)) {
    throw mistake('--split makes several files, so -o must be a folder; --bookmark gives one PDF an outline');
  }
}

async function planTasks(inputs: string[], options: RenderOptions, settings: Settings): Promise<Task[]> {
  const { output, printer: uri, copies, duplex, printerTimeout, queue } = options;
  const printer = uri ? { uri, copies, duplex, timeoutMs: printerTimeout * 1000 } : undefined;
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
    if (strict) sayAssumptions(inputName(input), assumed);
  }
  if (error) return say(error);
  const pages = jobs.reduce((sum, job) => sum + job.pages, 0);
  if (output && pages > 1 && /png|pbm/.test(outputFormat(output) ?? '') && !output.includes('%')) {
    say(`${pages} pages were written as ${pageFile(output, 1)} to ${pageFile(output, pages)}`);
  }
}

async function render(inputs: string[], options: RenderOptions, command: Command): Promise<void> {
  const settings = settingsOf(command);
  checkOutputs(options, settings);
  const tasks = await planTasks(inputs, options, settings);
  refuseToReplace(inputs, [options.report, settings.index, ...tasks.map((task) => task.output)]);
  cleanUpWhenStopped();
  const results = await runTasks(tasks, (result) => tell(result, settings));
  if (results.some((result) => result.error)) process.exitCode = 1;
  if (options.report) await saveReport(options.report, results);
  await saveIndex(
    results.flatMap(({ documents }) => documents),
    settings,
  );
}

export function register(program: Command): void {
  const command = program
    .command('render')
    .description('turn jobs or fax files into a PDF, bitmaps or printed pages')
    .argument('<input...>', 'files, or - for standard input')
    .option('-o, --output <out>', 'x.pdf, x-%d.png, x-%d.pbm, x.tif, a folder for a PDF of each input, or - for a PDF')
    .option('--printer <uri>', 'print on ipp://, ipps://, socket:// or a system queue')
    .option('--copies <n>', 'copies to print', parseCopies)
    .addOption(
      new Option('--duplex <sides>', 'for pages whose job does not say').choices(['off', 'long-edge', 'short-edge']),
    )
    .option('--printer-timeout <seconds>', 'how long the printer may stay silent', parseSeconds, 60)
    .option('--report <file>', 'write the page count, warnings and assumptions as JSON');
  addSettingOptions(addConfigOptions(command)).action(render);
}
