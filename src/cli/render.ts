import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { inputName, readInput } from '../system/files';
import { outputFormat, pageFile } from '../job/save';
import type { Settings } from '../job/settings';
import { staged } from '../system/staging';
import type { Duplex } from '../page/page';
import { PagesprintError } from '../page/problems';
import { say, sayAssumptions, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';
import { runTasks } from './render-pool';
import type { Task, TaskResult } from './render-task';
import { cleanUpWhenStopped, isFolderTarget, namesInFolder, refuseToReplace } from './targets';

interface RenderOptions {
  output?: string;
  printer?: string;
  copies?: number;
  duplex?: Duplex;
  report?: string;
}

function parseCopies(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 to 999.');
}

async function planTasks(
  inputs: string[],
  { output, printer: uri, copies, duplex }: RenderOptions,
  settings: Settings,
): Promise<Task[]> {
  if (!output && !uri) throw new PagesprintError('settings', 'give an output with -o, or a printer with --printer');
  const printer = uri ? { uri, copies, duplex } : undefined;
  const standardInput = printer && inputs.includes('-') ? await buffer(readInput('-')) : undefined;
  const common = { printer, settings, standardInput };
  if (output && !isFolderTarget(output)) return [{ inputs, output, ...common }];
  const names = output ? namesInFolder(inputs, output) : [];
  return inputs.map((input, i) => ({ inputs: [input], output: names[i], ...common }));
}

function tell({ jobs, error, output }: TaskResult, { strict }: Settings): void {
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

function reportOf(results: TaskResult[]): object {
  const jobs = results.flatMap(({ jobs, output, error }) => jobs.map((job) => ({ ...job, output, error })));
  return {
    version: 1,
    pages: jobs.reduce((sum, job) => sum + job.pages, 0),
    errors: results.flatMap(({ error }) => error ?? []),
    warnings: jobs.flatMap(({ input, warnings }) => warnings.map((warning) => ({ input, ...warning }))),
    assumed: jobs.flatMap(({ input, assumed }) => assumed.map((assumption) => ({ input, ...assumption }))),
    jobs: jobs.map((job) => ({ ...job, warnings: undefined, assumed: undefined })),
  };
}

async function render(inputs: string[], options: RenderOptions, command: Command): Promise<void> {
  const settings = settingsOf(command);
  const tasks = await planTasks(inputs, options, settings);
  refuseToReplace(inputs, [options.report, ...tasks.map((task) => task.output)]);
  cleanUpWhenStopped();
  const results = await runTasks(tasks, (result) => tell(result, settings));
  if (results.some((result) => result.error)) process.exitCode = 1;
  const { report } = options;
  if (report)
    await staged((staging) => staging.write(report, [Buffer.from(`${JSON.stringify(reportOf(results), null, 2)}\n`)]));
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
    .option('--report <file>', 'write the page count, warnings and assumptions as JSON');
  addSettingOptions(addConfigOptions(command)).action(render);
}
