import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileProblem } from '../system/files';
import { writeChunks } from '../job/output';
import { PagesprintError } from '../page/problems';
import { JOB_STATES, type JobInfo, type JobState } from '../spool/operator/spool-api';
import { readJsonFile } from '../spool/state/disk';
import { DEFAULT_STATE, StateFolder } from '../spool/state/folder';
import { isLocked } from '../spool/state/lock';
import { infoOf } from '../spool/state/record';
import { type Action, addRequest, checkAction, readRequests } from '../spool/state/requests';
import { printable, say } from './messages';
import { loadConfig } from '../spool/config/load';

interface Options {
  state?: string;
  config?: string;
  json?: boolean;
  search?: string;
  queue?: string;
  status?: JobState;
  limit?: number;
}

const PATIENCE_MS = 10_000;
const WIDTHS = [7, 19, 12, 9, 5];

function parseCount(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

/** An output folder will do for the state folder that lies in it. */
async function openState({ state, config }: Options): Promise<StateFolder> {
  const root = state ?? (config ? loadConfig(config).state : '.');
  for (const path of [root, join(root, DEFAULT_STATE)]) {
    const folder = new StateFolder(resolve(path), say);
    if (await readJsonFile(folder.identityFile)) return folder;
  }
  if (state || config) throw new PagesprintError('input', `${root} is not the state folder of a service`);
  throw new PagesprintError('settings', "give the service's state folder with --state, or its --config");
}

function row(cells: unknown[]): string {
  return `${printable(cells.map((cell, index) => String(cell ?? '-').padEnd(WIDTHS[index] ?? 0)).join('  '))}\n`;
}

function* describe({ id, received, queue, state, pages, name, reason, warnings, pdf }: JobInfo): Generator<string> {
  yield row([id, new Date(received).toLocaleString('sv'), queue, state, pages, pdf ? `${name} -> ${pdf}` : name]);
  if (reason) yield row(['', reason]);
  for (const { message } of warnings) yield row(['', `warning: ${message}`]);
}

async function* listing(folder: StateFolder, { json, search, queue, status, limit }: Options): AsyncGenerator<Buffer> {
  const waiting = await readRequests(folder);
  let count = 0;
  yield Buffer.from(json ? '[' : row(['ID', 'RECEIVED', 'QUEUE', 'STATE', 'PAGES', 'NAME']));
  for await (const record of folder.find({ search, queue, state: status, limit })) {
    const job = { ...infoOf(record), original: folder.originalFile(record.id) };
    yield Buffer.from(json ? `${count++ ? ',' : ''}\n${JSON.stringify(job)}` : [...describe(job)].join(''));
  }
  if (json) yield Buffer.from('\n]\n');
  for (const { action, id } of waiting) say(`a ${action} of job ${id} is waiting for the service`);
}

async function list(folder: StateFolder, options: Options): Promise<void> {
  await writeChunks(listing(folder, options), process.stdout).catch((error) => {
    if (error.cause?.code !== 'EPIPE') throw error;
  });
}

async function request(folder: StateFolder, action: Action, id: number): Promise<void> {
  checkAction(action, id, await folder.read(id));
  const file = folder.path('requests', await addRequest(folder, action, id));
  const isRunning = await isLocked(folder.path('lock'));
  for (let waited = 0; isRunning && existsSync(file) && waited < PATIENCE_MS; waited += 50) await sleep(50);
  const when = isRunning ? 'as soon as the service can' : 'when the service starts';
  process.stdout.write(`the ${action} of job ${id} ${existsSync(file) ? `will be queued ${when}` : 'is queued'}\n`);
}

async function inState(options: Options, work: (folder: StateFolder) => Promise<void>): Promise<void> {
  try {
    await work(await openState(options));
  } catch (error) {
    const { syscall, path } = error as NodeJS.ErrnoException;
    throw syscall ? new PagesprintError('input', `cannot use ${path}: ${fileProblem(error)}`) : error;
  }
}

export function register(program: Command): void {
  const jobs = program.command('jobs').description("list, retry or reprint the spool service's jobs");
  const subcommand = (name: string, about: string): Command =>
    jobs
      .command(name)
      .description(about)
      .option('--state <dir>', "the service's state folder")
      .option('--config <file>', "the service's config file, to find its state folder");
  subcommand('list', 'list jobs, newest first')
    .option('--json', 'give a JSON array')
    .option('--search <words>', 'only jobs with these words in their name, sender, reason or first page')
    .option('--queue <name>', 'only the jobs of this queue')
    .addOption(new Option('--status <state>', 'only jobs in this state').choices(JOB_STATES))
    .option('--limit <n>', 'only this many', parseCount)
    .action((options: Options) => inState(options, (folder) => list(folder, options)));
  const actions = {
    retry: 'take up a failed or held job again',
    reprint: 'deliver the same pages again, as a new job',
  };
  for (const action of ['retry', 'reprint'] as const) {
    subcommand(action, actions[action])
      .argument('<id>', "the job's number", parseCount)
      .action((id: number, options: Options) => inState(options, (folder) => request(folder, action, id)));
  }
}
