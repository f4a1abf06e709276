import { DEFAULT_QUEUE } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { Arrival } from '../state/store';
import type { Connection } from './connection';
import { AS_ASA, IncomingFile } from './incoming';
import { listen, type Listener } from './listener';
import { type LpdHost, serveLpd } from './lpd';
import { readableName } from './names';
import { BROKEN_OFF, type Ending, readToEnd } from './wire';

type NetworkJob = { file: IncomingFile } & Pick<
  Arrival,
  'queue' | 'name' | 'source' | 'sender' | 'reason' | 'settings'
>;

const PJL_JOB_NAME = /@PJL +(?:JOB +NAME|SET +JOBNAME) *= *"([^"\r\n]+)"/;

async function submit({ store }: SharedParts, connection: Connection, jobs: NetworkJob[]): Promise<void> {
  await connection.turn();
  const arrivals = jobs.map(({ file, ...job }) => ({ ...job, ...file.arrival }));
  const records = await jobs[0].file.storing(() => store.accept(arrivals));
  // Copies share a file.
  const files = new Set(jobs.map(({ file }) => file));
  await Promise.all([...files].map((file) => file.discard()));
  store.release(records);
}

async function receiveRaw(context: SharedParts, queue: string, connection: Connection): Promise<Ending> {
  const file = new IncomingFile(context, { source: 'raw', queue, isStream: true });
  let name: string | undefined;
  try {
    const ending = await readToEnd(connection, context.config.maxJobBytes, (bytes) => {
      name ??= readableName(PJL_JOB_NAME.exec(bytes.toString('latin1', 0, 1024))?.[1] ?? 'raw');
      return file.write(bytes);
    });
    // Monitors connect and send nothing.
    if (name === undefined) return ending;
    const reason = ending === 'broken' ? BROKEN_OFF : undefined;
    await submit(context, connection, [{ file, queue, name, source: 'raw', sender: connection.sender, reason }]);
    return ending;
  } finally {
    await file.discard();
  }
}

export function listenRaw(context: SharedParts, queue: string, port: number, bind: string): Promise<Listener> {
  return listen(context, 'raw', port, bind, async (connection) => {
    connection.isStream = true;
    for (;;) {
      const ending = await receiveRaw(context, queue, connection);
      const hasAnotherJob = ending === 'idle' && (await connection.hasLateBytes());
      if (!hasAnotherJob) return;
    }
  });
}

/** Hosts send names in upper case. Where no queue has been given a name, any name will do. */
function findQueue(names: string[], wanted: string): string | undefined {
  if (names.length === 1 && names[0] === DEFAULT_QUEUE) return DEFAULT_QUEUE;
  return names.find((name) => name.toLowerCase() === wanted.toLowerCase());
}

export function listenLpd(context: SharedParts, port: number, bind: string): Promise<Listener> {
  const { store } = context;
  const hostFor = (connection: Connection): LpdHost<IncomingFile> => ({
    maxJobBytes: context.config.maxJobBytes,
    firstFileMs: context.config.firstFileTimeout * 1000,
    findQueue: (name) => findQueue(Object.keys(context.config.queues), name),
    status(queue) {
      const { length } = [...store.active.values()].filter((job) => job.queue === queue);
      return `${queue} is ready\n${length === 0 ? 'no entries' : `${length} waiting`}\n`;
    },
    open(queue, { isStream, isAsa }) {
      connection.isStream = isStream;
      return new IncomingFile(context, { source: 'lpd', queue, isStream, isAsa });
    },
    submit(queue, jobs) {
      const all = jobs.map(({ file, name, user, isAsa, reason }): NetworkJob => {
        const sender = user ? `${user}@${connection.sender}` : connection.sender;
        return { file, queue, name, source: 'lpd', sender, reason, settings: isAsa ? AS_ASA : undefined };
      });
      return submit(context, connection, all);
    },
  });
  return listen(context, 'lpd', port, bind, (connection) => serveLpd(connection, hostFor(connection)));
}
