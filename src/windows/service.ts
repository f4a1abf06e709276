// What `pagesprint service` does. Each action gives the lines to show.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Message, msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { causeOf } from '../system/files';
import { packagePath } from '../system/package-path';
import { serviceFolder } from '../system/paths';
import { writing } from '../system/staging';
import { functionsOf } from '../system/win32';
import { makeClosedFolder } from './data-folder';
import { askToStart, askToStop, checkAdministrator, createService, deleteService, serviceState } from './manager';
import { logFolder, readStanding, setStanding, type Standing } from './supervisor';

export { hostService } from './host';

const PATIENCE_SECONDS = 120;
const LOOK_MS = 200;
const SHOW_WINDOW = 1;

const folder = serviceFolder();
const linkFile = join(dirname(folder), 'Microsoft/Windows/Start Menu/Programs/pagesprint.url');

const failure = (message: Message): PagesprintError => new PagesprintError('output', message);

function writeLink(url: string): void {
  writing(linkFile, () => {
    mkdirSync(dirname(linkFile), { recursive: true });
    writeFileSync(linkFile, `[InternetShortcut]\r\nURL=${url}\r\n`);
  });
}

/** Tells whether it came true in time. */
async function until(isTrue: () => unknown): Promise<boolean> {
  const end = performance.now() + PATIENCE_SECONDS * 1000;
  while (!isTrue()) {
    if (performance.now() > end) return false;
    await sleep(LOOK_MS);
  }
  return true;
}

function linesOf({ url, link, problem }: Standing): Message[] {
  if (problem) throw failure(msg('windows.failing', { cause: problem }));
  if (!url) return [msg('windows.starting')];
  return [
    msg('windows.running'),
    msg('spoolCli.consoleAt', { url }),
    ...(link ? [msg('spoolCli.setUpAt', { link })] : []),
  ];
}

export function status(): { isRunning: boolean; lines: Message[] } {
  const state = serviceState();
  const standing = state === 'running' ? readStanding(folder) : undefined;
  return { isRunning: state === 'running', lines: standing ? linesOf(standing) : [msg(`windows.${state}`)] };
}

export async function stop(): Promise<Message[]> {
  if (!['stopping', 'stopped'].includes(serviceState())) askToStop();
  if (await until(() => serviceState() === 'stopped')) return [msg('windows.stopped')];
  throw failure(msg('windows.notStopped', { seconds: PATIENCE_SECONDS }));
}

async function started(): Promise<Standing> {
  checkAdministrator();
  const notStarted = (cause: Message): PagesprintError =>
    failure(msg('windows.notStarted', { cause, program: packagePath('.'), logs: logFolder(folder) }));
  // After a failure, the next try might be a minute away.
  if (serviceState() === 'stopping' || readStanding(folder)?.problem) await stop();
  try {
    // A service that was killed has left its old link.
    if (serviceState() === 'stopped') setStanding(folder);
    askToStart();
  } catch (error) {
    throw notStarted(causeOf(error));
  }
  let standing: Standing = {};
  await until(() => (standing = readStanding(folder) ?? {}).url ?? standing.problem ?? serviceState() === 'stopped');
  if (standing.url) writeLink(standing.url);
  else if (!standing.problem) throw notStarted(msg(`windows.${serviceState() === 'stopped' ? 'stopped' : 'starting'}`));
  return standing;
}

export const start = async (): Promise<Message[]> => linesOf(await started());

export async function open(): Promise<Message[]> {
  const standing = await started();
  const lines = linesOf(standing);
  const { ShellExecuteW } = functionsOf('shell32.dll', {
    ShellExecuteW: 'intptr_t (void *, str16, str16, str16, str16, int)',
  });
  // If no browser opens, the lines still give the link.
  ShellExecuteW(null, 'open', standing.link ?? standing.url, null, null, SHOW_WINDOW);
  return lines;
}

/** It also serves as an upgrade: the service then runs this copy of the program. */
export async function install(usualUrl: string, starts: boolean): Promise<Message[]> {
  checkAdministrator();
  makeClosedFolder(folder);
  // A service has an environment of its own, so it is told the folder.
  createService(`"${process.execPath}" "${packagePath('dist/cli/main.js')}" service host "${folder}"`);
  if (!existsSync(linkFile)) writeLink(usualUrl);
  await stop();
  return [msg('windows.installed', { folder }), ...(starts ? await start() : [])];
}

export async function uninstall(): Promise<Message[]> {
  await stop();
  deleteService();
  writing(linkFile, () => rmSync(linkFile, { force: true }));
  return [msg('windows.uninstalled', { folder })];
}
