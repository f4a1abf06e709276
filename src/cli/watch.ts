import type { Writable } from 'node:stream';
import type { Command } from 'commander';
import { flagName } from '../job/settings';
import { type Message, msg } from '../messages';
import { optionHelp, type OptionName, SPOOL_OPTIONS } from '../spool/config/option-table';
import { text } from './language';
import { addSettingOptions, givenSettings, optionFor } from './options';
import { type Config, loadConfig } from '../spool/config/load';
import { openLog } from '../spool/service/log';
import { runService } from '../spool/service/run';
import type { Surroundings } from '../spool/service/service';
import { IS_WINDOWS } from '../system/paths';

// Files are flushed many at once, and a share that hangs must not take every thread. It is only for speed.
const FILE_THREADS = '16';
// Windows gives SIGHUP when the console window is closed, and SIGBREAK for Ctrl-Break.
const STOP_SIGNALS = ['SIGTERM', 'SIGINT', ...(IS_WINDOWS ? ['SIGHUP', 'SIGBREAK'] : [])];
const LAST_WORDS_MS = 1000;
/** The help of the switches whose flags start with --no-. */
const NEGATED: Partial<Record<OptionName, Message>> = {
  keepState: msg('config.noKeepState'),
  mailApproval: msg('config.noMailApproval'),
};

/** The web server is large, and many services run without it. */
const startConsole: Surroundings['startConsole'] = (spool, config) =>
  (require('../console/server/server') as typeof import('../console/server/server')).startConsole(spool, config);

function givenOptions(command: Command): object {
  const typed = Object.keys(SPOOL_OPTIONS).filter((name) => command.getOptionValueSource(name) === 'cli');
  return Object.fromEntries(typed.map((name) => [flagName(name), command.getOptionValue(name)]));
}

/** A SIGHUP that comes while the service is starting must not end it, and is passed on when it has started. */
function hearHangUps(): (listener: () => void) => void {
  if (IS_WINDOWS) return () => {};
  let hasCome = false;
  process.on('SIGHUP', () => (hasCome = true));
  return (listener) => {
    process.on('SIGHUP', listener);
    if (hasCome) listener();
  };
}

interface Start extends Pick<Surroundings, 'onReady'> {
  file?: string;
  /** The folder to watch. */
  folder?: string;
  mayBeEmpty?: boolean;
  /** The console's port, unless the file or a flag gives one. */
  web?: number;
  log: Writable;
}

export async function startService(command: Command, start: Start): Promise<void> {
  const { file, folder, mayBeEmpty, web, log, onReady } = start;
  // Windows heeds this only from outside, so the Windows service and pagesprint.cmd set it too.
  process.env.UV_THREADPOOL_SIZE ??= FILE_THREADS;
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort());
  const flags = { ...givenSettings(command), ...givenOptions(command), folder };
  const load = (text?: string): Config => {
    const config = loadConfig(file, flags, { text, mayBeEmpty });
    return { ...config, web: config.web ?? web, token: config.token ?? (process.env.PAGESPRINT_TOKEN || undefined) };
  };
  const surroundings = { startConsole, configSource: { file, flags, load }, onReloadSignal: hearHangUps(), onReady };
  await runService(load(), openLog(log), stop.signal, surroundings).finally(() => {
    // Log lines that nobody reads must not keep the process alive.
    setTimeout(() => process.exit(), LAST_WORDS_MS).unref();
  });
}

export function addServiceOptions(command: Command): Command {
  command.option('--config <file>', text(msg('config.forService')));
  for (const name of Object.keys(SPOOL_OPTIONS) as OptionName[]) {
    const help = NEGATED[name] ?? optionHelp(name);
    const option = optionFor(name, SPOOL_OPTIONS[name], help);
    if (name === 'webHost') option.argParser((value, earlier?: string) => (earlier ? `${earlier},${value}` : value));
    if (name !== 'folder') command.addOption(option);
  }
  return addSettingOptions(command);
}

export function register(program: Command): void {
  const command = program
    .command('watch')
    .description(text(msg('spoolCli.aboutWatch')))
    .argument('[dir]', text(optionHelp('folder')));
  addServiceOptions(command).action((folder: string | undefined, { config: file }: { config?: string }) =>
    startService(command, { file, folder, log: process.stdout }),
  );
}
