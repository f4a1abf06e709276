// What can be found wrong before the service starts.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { checkSettings, flagName, type Settings } from '../../job/settings';
import { siteRulesFor } from '../../job/site-rules';
import { type Message, messageOf, msg } from '../../messages';
import { mistake, PagesprintError } from '../../page/problems';
import { checkPrinting } from '../../printers/check';
import { causeOf } from '../../system/files';
import { identityOf, makeFolders } from '../../system/paths';
import { type Config, DEFAULT_STATE, type QueueConfig } from './load';
import { isLoopback } from './networks';
import { parseSession } from './session-address';

/** Every file in a watched folder is taken and deleted, so it can have no other use. Folders within it can. */
function checkWatched({ name, folder }: QueueConfig, { state, queues, file }: Config): void {
  if (!folder) return;
  if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory())
    throw mistake(msg('config.notFolder', { path: folder }), 'folder');
  const refuse = (path: string | undefined, use: Message): void => {
    if (path && identityOf(path) === identityOf(folder))
      throw mistake(msg('config.sharedFolder', { folder, use }), 'folder');
  };
  for (const queue of Object.values(queues)) {
    refuse(queue.out, msg('config.outputFolder'));
    refuse(queue.settings.overlays, msg('config.library'));
    for (const key of ['userFont', 'userMap', 'commands', 'index'] as const) {
      refuse(queue.settings[key] && dirname(queue.settings[key]), msg('config.folderOf', { flag: flagName(key) }));
    }
    for (const key of ['mailList', 'mailBody', 'mailCredentials'] as const) {
      refuse(queue[key] && dirname(queue[key]), msg('config.folderOf', { flag: flagName(key) }));
    }
    if (queue.name !== name) refuse(queue.folder, msg('config.watchedBy', { queue: queue.name }));
  }
  refuse(state, msg('config.stateFolder'));
  refuse(file && dirname(file), msg('config.folderOf', { flag: 'config' }));
}

function checkListening({ lpd, queues, bind, allow, mayBeEmpty }: Config): void {
  const all = Object.values(queues);
  const takesJobs = lpd !== undefined || all.some(({ raw }) => raw !== undefined);
  const hasInput = takesJobs || all.some(({ folder, session }) => folder || session);
  if (!hasInput && !mayBeEmpty) throw mistake(msg('config.noInput'), 'folder');
  if (takesJobs && !isLoopback(bind) && !allow) {
    throw mistake(msg('config.needsAllow', { address: bind }), 'allow');
  }
}

export function checkConsole({ web, bind, webBind = bind, token, webCert, webKey }: Config, hasUsers: boolean): void {
  if (web === undefined) return;
  if (!isLoopback(webBind) && !token && !hasUsers) throw mistake(msg('config.needsSignIn', { address: webBind }));
  if (!webCert !== !webKey) throw mistake(msg('config.certAndKey'));
}

/** A host gives a device to one session at a time. */
function checkSessions({ queues }: Config): void {
  const queueOf = new Map<string, string>();
  for (const { name, session } of Object.values(queues)) {
    const address = session ? parseSession(session) : undefined;
    // Two sessions may each take an LU from one pool.
    if (address?.protocol !== 'tn5250') continue;
    const other = queueOf.get(address.label);
    if (other)
      throw mistake(msg('config.sameSession', { first: other, second: name, address: address.label }), 'session');
    queueOf.set(address.label, name);
  }
}

function checkQueueSettings(queue: QueueConfig): void {
  const { name, settings, printer, out } = queue;
  try {
    checkSettings(settings);
    if (printer) checkPrinting(printer, queue, settings, Boolean(out));
  } catch (error) {
    throw error instanceof PagesprintError
      ? mistake(msg('service.inQueue', { queue: name, problem: messageOf(error) }), error.field)
      : error;
  }
}

export function checkConfig(config: Config): void {
  for (const queue of Object.values(config.queues)) {
    if (!queue.out && !queue.printer) throw mistake(msg('config.noOutput', { queue: queue.name }), 'out');
    checkWatched(queue, config);
    for (const key of ['userFont', 'userMap'] as const) {
      const file = queue.settings[key];
      if (file && !fs.existsSync(file)) throw mistake(msg('config.missingFile', { queue: queue.name, file }), key);
    }
    siteRulesFor(queue.settings);
    checkQueueSettings(queue);
  }
  checkSessions(config);
  checkListening(config);
}

/** A service that ran with no config file kept its state in its output folder. */
export function otherStateFolders({ state, queues }: Config): string[] {
  const folders = Object.values(queues).flatMap(({ out }) => (out ? join(out, DEFAULT_STATE) : []));
  return [...new Set(folders)].filter((other) => fs.existsSync(other) && identityOf(other) !== identityOf(state));
}

/** Those of `used` are left alone: if one is missing, its share may be away. */
export function makeOutputFolders({ queues }: Config, used: { out?: string; settings: Settings }[] = []): void {
  for (const { out, settings } of Object.values(queues)) {
    if (out && !used.some((other) => other.out === out)) makeFolder(out);
    if (!out || !settings.index || used.some((other) => other.settings.index === settings.index)) continue;
    try {
      makeFolder(dirname(settings.index));
    } catch {
      // Jobs go on without their index, and health says so.
    }
  }
}

export function makeFolder(folder: string): void {
  try {
    makeFolders(folder);
  } catch (error) {
    const cause = msg('config.cannotUseFolder', { folder, cause: causeOf(error) });
    throw Object.assign(new PagesprintError('output', cause), { field: 'out' });
  }
}
