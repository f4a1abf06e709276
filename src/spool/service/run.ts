// The life of the service: its state folder, its lock and its end.
import { EventEmitter, once, setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import type { Config } from '../config/load';
import { checkMail } from '../config/mail';
import { checkConfig, makeFolder } from '../config/preflight';
import type { Context } from '../runtime/context';
import { Outages } from '../runtime/outages';
import { isSystemError } from '../store/disk';
import { makeStateFolder, PARTS, StateFolder } from '../store/folder';
import { takeLock } from '../store/lock';
import { openStore, versionOf } from '../store/open';
import { Service, type Surroundings } from './service';

// How long a job that is on its way to a printer gets to finish, once the service is told to stop.
const GRACE_MS = 5000;

async function serve(
  config: Config,
  log: Logger,
  stopping: AbortController,
  surroundings: Surroundings,
): Promise<void> {
  const { signal } = stopping;
  const fail = (error: unknown): void => stopping.abort(error);
  const folder = new StateFolder(config.state);
  // A state folder from a newer version is refused before anything in it is touched.
  if (!(await versionOf(folder))) await makeStateFolder(folder);
  for (const part of PARTS) makeFolder(folder.path(part));
  const lost = new PagesprintError('output', msg('service.stateLost', { folder: config.state }));
  const unlock = await takeLock(folder.path('lock'), () => fail(lost));
  try {
    const store = await openStore(folder, {
      queues: Object.keys(config.queues),
      warn: ({ message }) => log.error(message),
      fail,
    });
    const deadline = new AbortController();
    setMaxListeners(0, signal, deadline.signal);
    const context: Context = {
      config,
      queues: new Map(Object.entries(config.queues)),
      store,
      outages: new Outages(log, signal),
      log,
      notices: new EventEmitter().setMaxListeners(0) as Context['notices'],
      progress: new Map(),
      stopped: new Set(),
      isReady: false,
      signal,
      deadline: deadline.signal,
      fail,
    };
    const service = new Service(context, surroundings);
    await service.start().catch(fail);
    if (!signal.aborted) await once(signal, 'abort');
    const grace = setTimeout(() => deadline.abort(), GRACE_MS);
    await service.stop().finally(() => clearTimeout(grace));
    store.close();
  } finally {
    unlock();
  }
}

/** Runs the service until `stop` fires. */
export async function runService(
  config: Config,
  log: Logger,
  stop: AbortSignal,
  surroundings: Surroundings,
): Promise<void> {
  checkConfig(config);
  await checkMail(config);
  const stopping = new AbortController();
  stop.addEventListener('abort', () => stopping.abort(null));
  try {
    await serve(config, log, stopping, surroundings);
    if (stopping.signal.reason) throw stopping.signal.reason;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new PagesprintError('output', msg('service.cannotUseState', { folder: config.state, cause: causeOf(error) }));
  }
  log.info('stopped');
}
