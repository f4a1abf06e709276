// The life of the service: its state folder, its lock and its end.
import { setMaxListeners } from 'node:events';
import type { Logger } from 'pino';
import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import type { Config } from '../config/load';
import { checkConfig, makeFolder, makeOutputFolders } from '../config/preflight';
import type { QueueTasks } from '../render/process';
import { RendererPool } from '../render/renderer-pool';
import { PARTS, StateFolder } from '../state/folder';
import { takeLock } from '../state/lock';
import { JobStore } from '../state/store';
import { Outages } from './outages';
import { Service, type Surroundings } from './service';
import { packagePath } from '../../system/package-path';

// How long a job that is on its way to a printer gets to finish, once the service is told to stop.
const GRACE_MS = 5000;

async function openStore(folder: StateFolder, outages: Outages, log: Logger): Promise<JobStore> {
  const identity = await folder.readIdentity();
  const store = await JobStore.open(folder, identity === 'damaged' ? undefined : identity);
  // A damaged record is an outage until an operator has retried or dismissed its job.
  for (const { id, reason = '' } of store.damagedAtStart) outages.set(`record ${id}`, reason);
  if (identity === 'damaged') log.warn(`${folder.identityFile} is damaged; it was rebuilt from the jobs that are kept`);
  return store.on('stored', ({ id }) => outages.clear(`record ${id}`));
}

async function serve(
  config: Config,
  log: Logger,
  stopping: AbortController,
  surroundings: Surroundings,
): Promise<void> {
  const { signal } = stopping;
  const outages = new Outages(log, signal);
  const folder = new StateFolder(config.state);
  // A state folder from a newer version is refused before anything in it is touched.
  await folder.readIdentity();
  for (const part of PARTS) makeFolder(folder.path(part));
  const fail = (error: unknown): void => stopping.abort(error);
  const lost = new PagesprintError('output', `${config.state} was deleted, or taken over by another pagesprint`);
  const unlock = await takeLock(folder.path('lock'), () => fail(lost));
  try {
    const store = await openStore(folder, outages, log);
    const deadline = new AbortController();
    setMaxListeners(0, signal, deadline.signal);
    const renderers = new RendererPool<QueueTasks>(packagePath('dist/spool/render/process.js'), config);
    const context = { config, store, renderers, outages, log, signal, deadline: deadline.signal, fail };
    const service = new Service(context, surroundings);
    await service.start().catch(fail);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve));
    const grace = setTimeout(() => deadline.abort(), GRACE_MS);
    await service.stop().finally(() => clearTimeout(grace));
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
  makeOutputFolders(config);
  const stopping = new AbortController();
  stop.addEventListener('abort', () => stopping.abort(null));
  try {
    await serve(config, log, stopping, surroundings);
    if (stopping.signal.reason) throw stopping.signal.reason;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new PagesprintError('output', `cannot use the state folder ${config.state}: ${fileProblem(error)}`);
  }
  log.info('stopped');
}
