import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parsePageRanges } from '../documents/page-ranges';
import { PagesprintError } from '../page/problems';
import {
  JOB_STATES,
  type JobAction,
  type JobQuery,
  type JobState,
  type ReprintOptions,
} from '../spool/operator/spool-api';
import { searchJobs } from '../spool/search/find';
import { describeUnsearched } from '../spool/search/result';
import { readDocuments } from '../spool/state/documents';
import type { StateFolder } from '../spool/state/folder';
import { infoOf } from '../spool/state/info';
import type { JobRecord } from '../spool/state/record';
import { actOnJobs } from './jobs-actions';
import { describeDocument, describeEvent, describeJob, HEADING } from './jobs-listing';
import { checkQueue, sayWhatIsWaiting, stateCommand, type StateOptions, withState } from './jobs-state';
import { say } from './messages';

interface ListOptions extends StateOptions, Pick<JobQuery, 'search' | 'queue' | 'since' | 'until' | 'limit'> {
  json?: boolean;
  status?: JobState;
}

const SIMPLE_ACTIONS: [JobAction, string][] = [
  ['retry', 'take up failed or held jobs again'],
  ['cancel', 'stop unfinished jobs'],
  ['dismiss', 'clear failed or held jobs from the counts, and keep their bytes'],
  ['release', 'print jobs that --hold-over has held'],
];

function parseCount(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

const parseIds = (text: string, earlier: number[] = []): number[] => [...earlier, parseCount(text)];

function parsePages(text: string): string {
  if (parsePageRanges(text)) return text;
  throw new InvalidArgumentError('It must be page numbers or ranges, such as 3,120-130,200-.');
}

/** The local start of a day, or of one some days later. */
function startOfDay(text: string, daysLater: number): string {
  const day = new Date(`${text}T00:00`);
  if (day.toLocaleDateString('sv') !== text) throw new InvalidArgumentError('It must be a date such as 2026-12-03.');
  day.setDate(day.getDate() + daysLater);
  return day.toISOString();
}

/** A reader such as `head` may leave early. */
async function print(text: AsyncIterable<string> | Iterable<string>): Promise<void> {
  await pipeline(text, process.stdout, { end: false }).catch((error) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

const asJson = (folder: StateFolder, record: JobRecord): object => ({
  ...infoOf(record),
  original: folder.originalFile(record.id),
});

async function* find(folder: StateFolder, query: JobQuery): AsyncGenerator<JobRecord> {
  if (!query.search?.trim()) return yield* folder.find(query);
  const { records, unsearched } = await searchJobs(folder, query);
  yield* records;
  if (unsearched > 0) say(describeUnsearched(unsearched));
}

async function* listing(folder: StateFolder, options: ListOptions): AsyncGenerator<string> {
  const { json, search, queue, status, since, until, limit } = options;
  let separator = '';
  yield json ? '[' : HEADING;
  for await (const record of find(folder, { search, queue, state: status, since, until, limit })) {
    yield json ? `${separator}\n${JSON.stringify(asJson(folder, record))}` : describeJob(infoOf(record));
    separator = ',';
  }
  if (json) yield '\n]\n';
  await sayWhatIsWaiting(folder);
}

async function show(folder: StateFolder, id: number, json?: boolean): Promise<void> {
  const record = await folder.read(id);
  if (!record) throw new PagesprintError('input', `there is no job ${id}`);
  const files = await readDocuments(folder, record);
  if (json) return print([`${JSON.stringify({ ...asJson(folder, record), files })}\n`]);
  const history = ['History\n', ...record.history.map(describeEvent)];
  const documents = files.length > 0 ? ['Documents\n', ...files.map(describeDocument)] : [];
  await print([HEADING, describeJob(infoOf(record)), ...history, ...documents]);
}

async function reprint(folder: StateFolder, ids: number[], options: StateOptions & ReprintOptions): Promise<void> {
  const { pages, to, fresh } = options;
  if (to !== undefined) await checkQueue(folder, options, to);
  await actOnJobs(folder, 'reprint', ids, { pages, to, fresh });
}

export function register(program: Command): void {
  const jobs = program.command('jobs').description("list and control the spool service's jobs");
  stateCommand(jobs, 'list', 'list jobs, newest first')
    .option('--json', 'give a JSON array')
    .option('--search <words>', 'only jobs with these words in their name, sender, reason or pages')
    .option('--queue <name>', 'only the jobs of this queue')
    .addOption(new Option('--status <state>', 'only jobs in this state').choices(JOB_STATES))
    .option('--since <date>', 'only jobs received on or after this day, such as 2026-12-03', (day) =>
      startOfDay(day, 0),
    )
    .option('--until <date>', 'only jobs received on or before this day', (day) => startOfDay(day, 1))
    .option('--limit <n>', 'only this many', parseCount)
    .action((options: ListOptions) => withState(options, (folder) => print(listing(folder, options))));
  stateCommand(jobs, 'show', "show a job's history and documents")
    .argument('<id>', "the job's number", parseCount)
    .option('--json', 'give a JSON object')
    .action((id: number, options: ListOptions) => withState(options, (folder) => show(folder, id, options.json)));
  stateCommand(jobs, 'reprint', 'deliver the same pages again, as a new job')
    .argument('<id...>', "the jobs' numbers", parseIds)
    .option('--pages <ranges>', 'only these pages, such as 120-130', parsePages)
    .option('--to <queue>', "use this queue's outputs")
    .option('--fresh', "use today's settings and forms")
    .action((ids: number[], options: StateOptions) => withState(options, (folder) => reprint(folder, ids, options)));
  for (const [action, about] of SIMPLE_ACTIONS) {
    stateCommand(jobs, action, about)
      .argument('<id...>', "the jobs' numbers", parseIds)
      .action((ids: number[], options: StateOptions) => withState(options, (folder) => actOnJobs(folder, action, ids)));
  }
}
