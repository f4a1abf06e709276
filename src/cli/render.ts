import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Message, msg } from '../messages';
import { inputName, readInput } from '../system/files';
import { DEFAULT_TEMPLATE } from '../documents/file-name';
import { planDocuments } from '../documents/plan';
import { DocumentFolder, saveIndex } from '../job/document-folder';
import { pageFile } from '../job/page-files';
import { outputFormat } from '../job/save';
import type { Settings } from '../job/settings';
import type { Duplex } from '../page/page';
import { PagesprintError } from '../page/problems';
import { text } from './language';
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

function checkOutputs({ output, printer }: RenderOptions, settings: Settings): void {
  const mistake = (message: Message): PagesprintError => new PagesprintError('settings', message);
  if (!output && !printer) throw mistake(msg('cli.noOutput'));
  planDocuments(settings);
  if (settings.index && !output) throw mistake(msg('cli.indexNeedsOutput'));
  if (settings.split && output && !isFolderTarget(output)) {
    throw mistake(msg('cli.splitNeedsFolder'));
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
    say(msg('cli.written', { pages, first: pageFile(output, 1), last: pageFile(output, pages) }));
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
    .description(text(msg('cli.renderAbout')))
    .argument('<input...>', text(msg('cli.helpInputs')))
    .option('-o, --output <out>', text(msg('cli.helpOutput')))
    .option('--printer <uri>', text(msg('cli.helpPrinter')))
    .option('--copies <n>', text(msg('cli.helpCopies')), parseCopies)
    .addOption(new Option('--duplex <sides>', text(msg('cli.helpDuplex'))).choices(['off', 'long-edge', 'short-edge']))
    .option('--printer-timeout <seconds>', text(msg('cli.helpTimeout')), parseSeconds, 60)
    .option('--report <file>', text(msg('cli.helpReport')));
  addSettingOptions(addConfigOptions(command)).action(render);
}
