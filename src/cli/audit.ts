import type { Command } from 'commander';
import { msg } from '../messages';
import type { AuditEntry } from '../spool/model/audit';
import type { StoreReader } from '../spool/store/reader';
import { localTime } from './jobs-listing';
import { text } from './language';
import { padded, printable } from './messages';
import { jsonArray, parseCount, print } from './spool-output';
import { sayWhatIsWaiting, stateCommand, type StateOptions, withStore } from './spool-state';

function* entriesOf(store: StoreReader, limit = Infinity): Generator<AuditEntry> {
  for (let some = store.audit(); some.length > 0; some = store.audit(some[some.length - 1].id)) {
    for (const entry of some) {
      if (limit-- === 0) return;
      yield entry;
    }
  }
}

function* lines(entries: Iterable<AuditEntry>): Generator<string> {
  for (const { time, actor, from = '', action, queue, job, document, user, detail } of entries) {
    const subjects = Object.entries({ queue, job, document, user }).flatMap(([key, is]) => (is ? `${key}=${is}` : []));
    const cells = [localTime(time), padded(actor, 16), padded(from, 15), padded(action, 15), ...subjects, detail];
    yield `${printable(cells.join('  ').trimEnd())}\n`;
  }
}

export function register(program: Command): void {
  stateCommand(program, 'audit', msg('users.aboutAudit'))
    .option('--json', text(msg('spoolCli.helpJsonArray')))
    .option('--limit <n>', text(msg('spoolCli.helpLimit')), parseCount)
    .action((options: StateOptions & { json?: boolean; limit?: number }) =>
      withStore(options, async (store) => {
        await print((options.json ? jsonArray : lines)(entriesOf(store, options.limit)));
        await sayWhatIsWaiting(store);
      }),
    );
}
