import { isDeepStrictEqual } from 'node:util';
import { msg } from '../../messages';
import { mistake } from '../../page/problems';
import type { Config } from './load';
import { checkConfig, makeOutputFolders } from './preflight';

const CONSOLE_KEYS = ['web', 'webBind', 'token', 'webHost', 'webCert', 'webKey'] as const;

function consoleOf({ web, bind, webBind = bind, token, webHost, webCert, webKey }: Config): Partial<Config> {
  return { web, webBind, token, webHost, webCert, webKey };
}

/** The config to go on with. The console keeps its address and token until a restart, since it may be the caller. */
export function nextConfig(running: Config, wanted: Config): { config: Config; needsRestart: string[] } {
  if (wanted.state !== running.state) throw mistake(msg('config.stateFixed', { folder: running.state }));
  checkConfig(wanted);
  makeOutputFolders(wanted, Object.values(running.queues));
  const [now, next] = [consoleOf(running), consoleOf(wanted)];
  const keys = running.web === undefined ? (['web'] as const) : CONSOLE_KEYS;
  return { config: { ...wanted, ...now }, needsRestart: keys.filter((key) => !isDeepStrictEqual(now[key], next[key])) };
}
