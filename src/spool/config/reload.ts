import { msg } from '../../messages';
import { mistake } from '../../page/problems';
import type { Config } from './load';
import { checkConfig, makeOutputFolders } from './preflight';

/** Gives the config as the file and the flags have it now. Absent for a service that has no config file. */
export type ConfigSource = (() => Config) | undefined;

/** The config to go on with. The console keeps its address and token until a restart, since it may be the caller. */
export function nextConfig(running: Config, source: ConfigSource): { config: Config; needsRestart: string[] } {
  if (!source) throw mistake(msg('config.noConfigFile'));
  const wanted = source();
  if (wanted.state !== running.state) throw mistake(msg('config.stateFixed', { folder: running.state }));
  checkConfig(wanted);
  makeOutputFolders(wanted, Object.values(running.queues));
  const { web, token, bind, webBind = bind } = running;
  const needsRestart: string[] = [];
  if (wanted.web !== web) needsRestart.push('web');
  if (web !== undefined && (wanted.webBind ?? wanted.bind) !== webBind) needsRestart.push('webBind');
  if (web !== undefined && wanted.token !== token) needsRestart.push('token');
  return { config: { ...wanted, web, webBind, token }, needsRestart };
}
