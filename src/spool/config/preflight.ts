// What can be found wrong before the service starts.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileProblem } from '../../system/files';
import { planDocuments } from '../../documents/plan';
import { siteRulesFor } from '../../job/site-rules';
import { PagesprintError } from '../../page/problems';
import type { Config, QueueConfig } from './load';
import { isAmong, LOOPBACK } from './networks';
import { parseSession } from './session-address';

const mistake = (message: string): PagesprintError => new PagesprintError('settings', message);
const isLoopback = (address: string): boolean => address === 'localhost' || isAmong(LOOPBACK, address);

function realPath(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** Every file in a watched folder is taken and deleted, so it can have no other use. Folders within it can. */
function checkWatched({ name, folder }: QueueConfig, { state, queues }: Config): void {
  if (!folder) return;
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory()) throw mistake(`${folder} is not a folder`);
  const uses = Object.values(queues).flatMap((queue) => [
    [queue.out, 'the output folder'],
    [queue.settings.overlays, 'the overlay library'],
    [queue.settings.userFont && dirname(queue.settings.userFont), 'the folder of --user-font'],
    [queue.settings.userMap && dirname(queue.settings.userMap), 'the folder of --user-map'],
    [queue.settings.commands && dirname(queue.settings.commands), 'the folder of --commands'],
    [queue.settings.index && dirname(queue.settings.index), 'the folder of --index'],
    [queue.name === name ? undefined : queue.folder, `watched by queue ${queue.name}`],
  ]);
  for (const [path, use] of [...uses, [state, 'the state folder']]) {
    if (path && realPath(path) === realPath(folder))
      throw mistake(`the watched folder ${folder} cannot also be ${use}`);
  }
}

function checkListening({ lpd, web, queues, bind, webBind = bind, allow, token }: Config): void {
  const all = Object.values(queues);
  const takesJobs = lpd !== undefined || all.some(({ raw }) => raw !== undefined);
  if (!takesJobs && !all.some(({ folder, session }) => folder || session))
    throw mistake('give a folder to watch, or --lpd or --raw, or --session');
  if (takesJobs && !isLoopback(bind) && !allow) {
    throw mistake(`listening on ${bind} needs a list of senders (--allow); 0.0.0.0/0 allows all`);
  }
  if (web !== undefined && !isLoopback(webBind) && !token) {
    throw mistake(`the console needs a token (--token or PAGESPRINT_TOKEN) to listen on ${webBind}`);
  }
}

/** A host gives a device to one session at a time. */
function checkSessions({ queues }: Config): void {
  const queueOf = new Map<string, string>();
  for (const { name, session } of Object.values(queues)) {
    const address = session ? parseSession(session) : undefined;
    // Two sessions may each take an LU from one pool.
    if (address?.protocol !== 'tn5250') continue;
    const twin = queueOf.get(address.label);
    if (twin) throw mistake(`queues ${twin} and ${name} have the same session, ${address.label}`);
    queueOf.set(address.label, name);
  }
}

function checkDocuments({ name, settings }: QueueConfig): void {
  try {
    planDocuments(settings);
  } catch (error) {
    throw error instanceof PagesprintError ? mistake(`queue ${name}: ${error.message}`) : error;
  }
}

export function checkConfig(config: Config): void {
  for (const queue of Object.values(config.queues)) {
    if (!queue.out && !queue.printer) throw mistake(`queue ${queue.name} has no output: give --out or --printer`);
    checkWatched(queue, config);
    for (const file of [queue.settings.userFont, queue.settings.userMap]) {
      if (file && !fs.existsSync(file)) throw mistake(`queue ${queue.name} names ${file}, which is not there`);
    }
    siteRulesFor(queue.settings);
    checkDocuments(queue);
  }
  checkSessions(config);
  checkListening(config);
}

export function makeOutputFolders({ queues }: Config): void {
  for (const { out } of Object.values(queues)) if (out) makeFolder(out);
}

export function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new PagesprintError('output', `cannot use the folder ${folder}: ${fileProblem(error)}`);
  }
}
