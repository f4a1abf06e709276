import { resolve } from 'node:path';
import type { Command } from 'commander';
import { msg } from '../messages';
import { backUp } from '../spool/store/backup';
import { text } from './language';
import { stateCommand, type StateOptions, tell, withStore } from './spool-state';

export function register(program: Command): void {
  stateCommand(program, 'backup', msg('spoolCli.aboutBackup'))
    .argument('<dir>', text(msg('spoolCli.helpBackup')))
    .action(async (folder: string, options: StateOptions) => {
      const count = await withStore(options, (store) => backUp(store, resolve(folder)));
      tell(msg('spoolCli.backedUp', { folder, count }));
    });
}
