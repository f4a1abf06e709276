import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { msg } from '../messages';
import { CONFIG_FILE, VERSION } from '../spool/config/load';
import { makeFolder } from '../spool/config/preflight';
import type { RunningConsole } from '../spool/service/service';
import { StateFolder } from '../spool/store/folder';
import { isStateFolder } from '../spool/store/open';
import { writing } from '../system/staging';
import { text } from './language';
import { addServiceOptions, startService } from './watch';

export const USUAL_PORT = 8631;

export async function configIn(folder: string): Promise<string> {
  const file = join(folder, CONFIG_FILE);
  if (existsSync(file)) return file;
  makeFolder(folder);
  // `user add --state DIR` may have come first.
  const state = (await isStateFolder(new StateFolder(folder))) ? '.' : undefined;
  const content = `${JSON.stringify({ version: VERSION, state, queues: {} }, null, 2)}\n`;
  // It may come to hold a printer's password.
  writing(file, () => writeFileSync(file, content, { flag: 'wx', mode: 0o660, flush: true }));
  return file;
}

function onReady({ url, newLink }: RunningConsole): void {
  const link = newLink();
  const lines = [msg('spoolCli.consoleAt', { url }), ...(link ? [msg('spoolCli.setUpAt', { link })] : [])];
  console.log(lines.map(text).join('\n'));
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description(text(msg('spoolCli.aboutServe')))
    .argument('[dir]', text(msg('spoolCli.helpServeFolder')));
  addServiceOptions(command).action(async (folder = '.', options: { config?: string }) => {
    const file = options.config ?? (await configIn(resolve(folder)));
    // Standard output is for the person who started it.
    await startService(command, { file, mayBeEmpty: true, web: USUAL_PORT, log: process.stderr, onReady });
  });
}
