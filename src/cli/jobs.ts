import { type Command, InvalidArgumentError, Option } from 'commander';
import { parsePageRanges } from '../documents/page-ranges';
import { type Message, msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { canCancel, checkCommand, describeCommand, type JobCommand, type JobOptions } from '../spool/model/commands';
import { type Job, JOB_STATES, type JobQuery, type JobState, type ReprintOptions } from '../spool/model/job';
import { documentsOf, problemsOfVoiding } from '../spool/operations/documents';
import { historyOf, infoOf } from '../spool/operations/views';
import { searchJobs } from '../spool/search/find';
import type { StoreReader } from '../spool/store/reader';
import { describeDocument, describeEvent, describeJob, heading } from './jobs-listing';
import { text } from './language';
import { say } from './messages';
import { jsonArray, parseCount, parseIds, print, refuse, sayUnsearched } from './spool-output';
import {
  answerTo,
  ask,
  asMessage,
  checkQueue,
  sayWhatIsWaiting,
  stateCommand,
  type StateOptions,
  tell,
  withStore,
} from './spool-state';

interface ListOptions extends StateOptions, Pick<JobQuery, 'search' | 'queue' | 'since' | 'until' | 'limit'> {
  json?: boolean;
  status?: JobState;
}

function parsePages(given: string): string {
  if (parsePageRanges(given)) return given;
  throw new InvalidArgumentError(text(msg('spoolCli.badPages')));
}

/** The local start of a day, or of one some days later. */
function startOfDay(given: string, daysLater: number): string {
  const day = new Date(`${given}T00:00`);
  if (day.toLocaleDateString('sv') !== given) throw new InvalidArgumentError(text(msg('spoolCli.badDate')));
  day.setDate(day.getDate() + daysLater);
  return day.toISOString();
}

const asJson = (store: StoreReader, job: Job): object => ({
  ...infoOf(store, job),
  original: store.folder.originalFile(job.id),
});

function* mapped<Result>(jobs: Iterable<Job>, describe: (job: Job) => Result): Generator<Result> {
  for (const job of jobs) yield describe(job);
}

async function list(store: StoreReader, options: ListOptions): Promise<void> {
  const { json, search, queue, status: state, since, until, limit } = options;
  const query = { search, queue, state, since, until, limit };
  const { jobs, unsearched } = search?.trim()
    ? await searchJobs(store, query)
    : { jobs: store.jobs(query), unsearched: 0 };
  if (!json) await print([heading()]);
  await print(json ? jsonArray(mapped(jobs, (job) => asJson(store, job))) : mapped(jobs, describeJob));
  sayUnsearched(unsearched);
  await sayWhatIsWaiting(store);
}

async function show(store: StoreReader, id: number, json?: boolean): Promise<void> {
  const job = store.job(id);
  if (!job) throw new PagesprintError('input', msg('operations.noJob', { id }));
  if (json) return print([`${JSON.stringify({ ...asJson(store, job), files: documentsOf(store, id) })}\n`]);
  const files = store.documents(id).filter(({ file }) => file);
  const history = [`${text(msg('spoolCli.history'))}\n`, ...historyOf(store, id).map(describeEvent)];
  const documents = files.length > 0 ? [`${text(msg('spoolCli.documents'))}\n`, ...files.map(describeDocument)] : [];
  await print([heading(), describeJob(job), ...history, ...documents]);
}

async function resultOf(store: StoreReader, asked: JobCommand, request: string, before: Job): Promise<Message> {
  const { when, job } = await answerTo(store, request);
  const { action, id } = asked;
  const command = describeCommand(asked);
  const queuesWork = action === 'retry' || action === 'reprint';
  if (when) return msg(queuesWork ? 'spoolCli.willBeQueued' : 'spoolCli.willBeDone', { command, when });
  if (action === 'reprint' && job) return msg('spoolCli.queuedAs', { command, id: job.id });
  if (queuesWork) return msg('spoolCli.queued', { command });
  if (asked.options?.void) problemsOfVoiding(before, store.job(id) as Job).forEach(say);
  if (asked.options?.void && !canCancel(before)) return msg('documents.jobVoided', { id });
  const message = msg(`spoolCli.${action}Done`, { id });
  return action === 'cancel' && job?.reason
    ? msg('general.about', { subject: message, message: asMessage(job.reason) })
    : message;
}

async function act(
  store: StoreReader,
  action: JobCommand['action'],
  given: number[],
  options?: JobOptions,
): Promise<void> {
  const ids = [...new Set(given)];
  // Cancelling the job that is printing first would let the next one start.
  if (action === 'cancel') ids.sort((a, b) => b - a);
  const requests = new Map<JobCommand, [request: string, before: Job]>();
  for (const id of ids) {
    const command = options ? { action, id, options } : { action, id };
    try {
      const job = checkCommand(command, store.job(id));
      requests.set(command, [await ask(store, command), job]);
    } catch (error) {
      refuse(error);
    }
  }
  for (const [command, request] of requests) await resultOf(store, command, ...request).then(tell, refuse);
}

async function sendTo(
  store: StoreReader,
  action: 'reprint' | 'move',
  ids: number[],
  options: StateOptions & ReprintOptions,
): Promise<void> {
  const { pages, to, fresh } = options;
  if (to !== undefined) await checkQueue(store, options, to);
  await act(store, action, ids, { pages, to, fresh });
}

export function register(program: Command): void {
  const jobs = program.command('jobs').description(text(msg('spoolCli.aboutJobs')));
  const withIds = (action: JobCommand['action']): Command =>
    stateCommand(jobs, action, msg(`spoolCli.${action}About`)).argument(
      '<id...>',
      text(msg('spoolCli.helpIds')),
      parseIds,
    );
  stateCommand(jobs, 'list', msg('spoolCli.aboutList'))
    .option('--json', text(msg('spoolCli.helpJsonArray')))
    .option('--search <words>', text(msg('spoolCli.helpSearch')))
    .option('--queue <name>', text(msg('spoolCli.helpQueue')))
    .addOption(new Option('--status <state>', text(msg('spoolCli.helpStatus'))).choices(JOB_STATES))
    .option('--since <date>', text(msg('spoolCli.helpSince')), (day) => startOfDay(day, 0))
    .option('--until <date>', text(msg('spoolCli.helpUntil')), (day) => startOfDay(day, 1))
    .option('--limit <n>', text(msg('spoolCli.helpLimit')), parseCount)
    .action((options: ListOptions) => withStore(options, (store) => list(store, options)));
  stateCommand(jobs, 'show', msg('spoolCli.aboutShow'))
    .argument('<id>', text(msg('spoolCli.helpId')), parseCount)
    .option('--json', text(msg('spoolCli.helpJsonObject')))
    .action((id: number, options: ListOptions) => withStore(options, (store) => show(store, id, options.json)));
  withIds('reprint')
    .option('--pages <ranges>', text(msg('spoolCli.helpPages')), parsePages)
    .option('--to <queue>', text(msg('spoolCli.helpTo')))
    .option('--fresh', text(msg('spoolCli.helpFresh')))
    .action((ids: number[], options: StateOptions) =>
      withStore(options, (store) => sendTo(store, 'reprint', ids, options)),
    );
  withIds('move')
    .requiredOption('--to <queue>', text(msg('spoolCli.helpTo')))
    .action((ids: number[], options: StateOptions) =>
      withStore(options, (store) => sendTo(store, 'move', ids, options)),
    );
  withIds('cancel')
    .option('--void', text(msg('documents.helpCancel')))
    .option('--reason <text>', text(msg('documents.helpReason')))
    .action((ids: number[], options: StateOptions & JobOptions) =>
      withStore(options, (store) => act(store, 'cancel', ids, { void: options.void, reason: options.reason })),
    );
  for (const action of ['retry', 'dismiss', 'release', 'approve'] as const) {
    withIds(action).action((ids: number[], options: StateOptions) =>
      withStore(options, (store) => act(store, action, ids)),
    );
  }
}
