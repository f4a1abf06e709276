import type { Command } from 'commander';
import { type Message, msg } from '../messages';
import { checkResend, checkVoid } from '../spool/model/commands';
import { type Condition, type JobDocument, parseCondition, pathOfPdf } from '../spool/model/document';
import type { Job } from '../spool/model/job';
import { addressOf } from '../spool/model/mail';
import { csvOf, type DocumentListing, listingsOf, problemsOfVoiding } from '../spool/operations/documents';
import { searchDocuments } from '../spool/search/documents';
import type { StoreReader } from '../spool/store/reader';
import { describeMail, localTime, row, withActor } from './jobs-listing';
import { text } from './language';
import { say } from './messages';
import { jsonArray, parseCount, parseIds, print, refuse, sayUnsearched } from './spool-output';
import { outcomeOf, sayWhatIsWaiting, stateCommand, type StateOptions, tell, withStore } from './spool-state';

interface ListOptions extends StateOptions {
  json?: boolean;
  csv?: boolean;
  where?: Condition[];
  search?: string;
  queue?: string;
  void?: boolean;
  limit?: number;
}

function* lines(store: StoreReader, documents: Iterable<DocumentListing>): Generator<string> {
  yield row(text(msg('documents.heading')).split(' '));
  for (const { id, received, queue, job, pages, file, fields, voided, mail } of documents) {
    const values = Object.entries(fields).map(([name, value]) => `${name}=${value}`);
    yield row([id, localTime(received), queue, job, pages, file]);
    if (values.length > 0) yield row(['', values.join('  ')]);
    if (mail) yield describeMail(store.document(id) as JobDocument);
    if (voided) yield row(['', localTime(voided.time), withActor({ message: voided.reason }, voided.actor)]);
  }
}

async function list(store: StoreReader, options: ListOptions): Promise<void> {
  const { json, csv, where = [], search, queue, void: isVoid, limit } = options;
  const query = { where, search, queues: queue === undefined ? undefined : [queue], isVoid, limit };
  const { ids, unsearched, unreadable } = await searchDocuments(store, query);
  const listings = listingsOf(store, ids);
  await print(csv ? csvOf(store, ids) : json ? jsonArray(listings) : lines(store, listings));
  for (const { field: name } of ids.length === 0 ? where : []) {
    if (!store.hasField(name)) say(msg('documents.unknownField', { name }));
  }
  if (unreadable > 0) say(msg('documents.unreadable', { count: unreadable }));
  sayUnsearched(unsearched);
  await sayWhatIsWaiting(store);
}

async function voidOne(store: StoreReader, id: number, reason?: string): Promise<Message> {
  const job = store.job(checkVoid(id, store.document(id)).job) as Job;
  return outcomeOf(store, { action: 'void', document: id, reason }, () => {
    problemsOfVoiding(job, store.job(job.id) as Job).forEach(say);
    return msg('documents.voided', { id, file: pathOfPdf(store.document(id) as JobDocument) });
  });
}

async function resend(store: StoreReader, id: number): Promise<Message> {
  const { job, mail: before } = checkResend(id, store.document(id));
  return outcomeOf(store, { action: 'resend', document: id, seen: before.time ?? '' }, () => {
    const { mail = before } = store.document(id) ?? {};
    const address = addressOf(mail);
    return mail.state === 'awaiting'
      ? msg('mail.resendAwaits', { id, address, job })
      : msg('mail.resent', { id, address });
  });
}

export function register(program: Command): void {
  const documents = program.command('documents').description(text(msg('documents.about')));
  const addCondition = (given: string, earlier: Condition[] = []): Condition[] => [...earlier, parseCondition(given)];
  stateCommand(documents, 'list', msg('documents.aboutList'))
    .option('--json', text(msg('spoolCli.helpJsonArray')))
    .option('--csv', text(msg('documents.helpCsv')))
    .option('--where <condition>', text(msg('documents.helpWhere')), addCondition)
    .option('--search <words>', text(msg('documents.helpSearch')))
    .option('--queue <name>', text(msg('documents.helpQueue')))
    .option('--void', text(msg('documents.helpVoid')))
    .option('--limit <n>', text(msg('spoolCli.helpLimit')), parseCount)
    .action((options: ListOptions) => withStore(options, (store) => list(store, options)));
  stateCommand(documents, 'resend', msg('mail.aboutResend'))
    .argument('<id...>', text(msg('documents.helpIds')), parseIds)
    .action((ids: number[], options: StateOptions) =>
      withStore(options, async (store) => {
        for (const id of new Set(ids)) await resend(store, id).then(tell, refuse);
      }),
    );
  stateCommand(documents, 'void', msg('documents.aboutVoid'))
    .argument('<id...>', text(msg('documents.helpIds')), parseIds)
    .option('--reason <text>', text(msg('documents.helpReason')))
    .action((ids: number[], options: StateOptions & { reason?: string }) =>
      withStore(options, async (store) => {
        for (const id of new Set(ids)) await voidOne(store, id, options.reason).then(tell, refuse);
      }),
    );
}
