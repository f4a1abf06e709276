// Stores the jobs that arrive on one LPD or raw connection.
import { msg } from '../../messages';
import { DEFAULT_QUEUE } from '../config/load';
import type { NewJob } from '../model/job';
import type { Context } from '../runtime/context';
import { type Connection, type EndReason, readToEnd } from './connection';
import { AS_ASA, IncomingFile } from './incoming';
import { serveLpd } from './lpd';
import { readableName } from './names';

type NetworkJob = Omit<NewJob, 'bytes'> & { file: IncomingFile };

const PJL_JOB_NAME = /@PJL +(?:JOB +NAME|SET +JOBNAME) *= *"([^"\r\n]+)"/;

async function submit({ store }: Context, connection: Connection, jobs: NetworkJob[]): Promise<void> {
  await connection.waitForEarlierStreams();
  const arrivals = jobs.map(({ file, ...job }) => ({ ...job, ...file.arrival }));
  await jobs[0].file.onDisk(() => store.accept(arrivals));
}

async function receiveRawJob(context: Context, connection: Connection, queue: string): Promise<EndReason> {
  const file = new IncomingFile(context, { source: 'raw', queue, isStream: true });
  let name: string | undefined;
  try {
    const ending = await readToEnd(connection, context.config.maxJobBytes, (bytes) => {
      name ??= readableName(PJL_JOB_NAME.exec(bytes.toString('latin1', 0, 1024))?.[1] ?? 'raw');
      return file.write(bytes);
    });
    // Monitoring tools connect and send nothing.
    if (name === undefined) return ending;
    const reason = ending === 'broken' ? msg('intake.brokenOff') : undefined;
    await submit(context, connection, [{ file, queue, name, source: 'raw', sender: connection.sender, reason }]);
    return ending;
  } finally {
    await file.discard();
  }
}

export async function receiveRaw(context: Context, connection: Connection, queue: string): Promise<void> {
  connection.isStream = true;
  for (;;) {
    const ending = await receiveRawJob(context, connection, queue);
    const hasAnotherJob = ending === 'idle' && (await connection.hasLateBytes());
    if (!hasAnotherJob) return;
  }
}

/** Hosts send names in upper case. If there is only the default queue, it accepts any name. */
function findQueue(names: string[], wanted: string): string | undefined {
  if (names.length === 1 && names[0] === DEFAULT_QUEUE) return DEFAULT_QUEUE;
  return names.find((name) => name.toLowerCase() === wanted.toLowerCase());
}

export function receiveLpd(context: Context, connection: Connection): Promise<void> {
  return serveLpd(connection, {
    maxJobBytes: context.config.maxJobBytes,
    firstFileMs: context.config.firstFileTimeout * 1000,
    findQueue: (name) => findQueue(Object.keys(context.config.queues), name),
    status(queue) {
      const { waiting } = context.store.counts(queue);
      return `${queue} is ready\n${waiting === 0 ? 'no entries' : `${waiting} waiting`}\n`;
    },
    open(queue, { isStream, isAsa }) {
      connection.isStream = isStream;
      return new IncomingFile(context, { source: 'lpd', queue, isStream, isAsa });
    },
    submit(queue, jobs) {
      const all = jobs.map(({ file, name, user, isAsa, reason }): NetworkJob => {
        const sender = user ? `${user}@${connection.sender}` : connection.sender;
        return { file, queue, name, source: 'lpd', sender, reason, ownSettings: isAsa ? AS_ASA : undefined };
      });
      return submit(context, connection, all);
    },
  });
}
