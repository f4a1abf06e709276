// The server side of LPD (RFC 1179). It does not use sockets or files itself.
import { type Message, msg } from '../../messages';
import { checkSize, type EndReason, readToEnd, SenderError, type Transport } from './connection';
import type { IncomingFile } from './incoming';
import { type Command, type ControlFile, isEmptyFile, isUncounted, parseControlFile } from './lpd-parser';
import { readCommand, readCounted } from './lpd-parser';
import { readableName } from './names';

interface LpdJob {
  file: IncomingFile;
  name: string;
  user?: string;
  /** Its first column is ASA carriage control. */
  isAsa: boolean;
  /** Why the job may be incomplete. It is then stored as failed. */
  reason?: Message;
}

/** What the protocol needs from the spool. */
interface LpdSpool {
  maxJobBytes: number;
  /** How long a sender may be silent before its first data file. IBM i is silent while it transforms a job. */
  firstFileMs: number;
  /** The queue that a name stands for. */
  findQueue(name: string): string | undefined;
  status(queue: string): string;
  /** `isStream` says that the sender may not wait for a reply. */
  open(queue: string, file: { isStream: boolean; isAsa: boolean }): IncomingFile;
  /** Once it succeeds, the jobs are on disk. */
  submit(queue: string, jobs: LpdJob[]): Promise<void>;
}

const [RECEIVE_JOB, SHORT_STATUS, LONG_STATUS, REMOVE_JOBS] = [2, 3, 4, 5];
const [ABORT, CONTROL_FILE, DATA_FILE] = [1, 2, 3];
const [ACK, NAK] = [Buffer.of(0), Buffer.of(1)];
const MAX_CONTROL_BYTES = 1 << 18;
const MAX_FILES = 1000;

/** Reads a command before the connection's first data file. Gives undefined when the sender has gone. */
async function readEarlyCommand(transport: Transport, { firstFileMs }: LpdSpool): Promise<Command | undefined> {
  const command = await readCommand(transport, firstFileMs);
  if (command === 'idle') {
    throw new SenderError(
      `the sender was silent for ${firstFileMs / 1000} s before its first file (--first-file-timeout)`,
    );
  }
  return typeof command === 'string' ? undefined : command;
}

/** The files of one connection. A job is stored when its control file and data files are all there, in either order. */
class JobTransfer {
  private readonly files: { name: string; file: IncomingFile }[] = [];
  private control?: ControlFile;
  private sendsControlFirst = false;
  private hasSentData = false;

  constructor(
    private readonly transport: Transport,
    private readonly spool: LpdSpool,
    private readonly queue: string,
  ) {}

  async run(): Promise<void> {
    try {
      for (let command = await this.next(); command; command = await this.next()) {
        await this.handle(command.code, command.operand);
        this.transport.write(ACK);
      }
    } finally {
      // Files that were acknowledged must be kept. They become failed jobs, because the sender may send them again.
      await this.submit(msg('intake.lpdUnfinished'));
    }
  }

  private async next(): Promise<Command | undefined> {
    if (!this.hasSentData) return readEarlyCommand(this.transport, this.spool);
    const command = await readCommand(this.transport);
    const isCutShort = command === 'idle' && this.files.length > 0;
    if (isCutShort) throw new SenderError('the sender fell silent between files (--idle-timeout)');
    return typeof command === 'string' ? undefined : command;
  }

  private async handle(code: number, operand: string): Promise<void> {
    if (code === ABORT) return this.abort();
    const [, count, name] = /^ *(\d+) +(.*)$/s.exec(operand) ?? [];
    const announcesFile = (code === CONTROL_FILE || code === DATA_FILE) && count !== undefined;
    if (!announcesFile) throw new SenderError('a subcommand is not understood');
    const isFirstFile = this.files.length === 0 && !this.control;
    if (isFirstFile) this.sendsControlFirst = code === CONTROL_FILE;
    if (code === CONTROL_FILE) await this.receiveControl(Number(count));
    else await this.receiveData(Number(count), name);
    const isComplete = this.control !== undefined && this.files.length >= this.control.files.size;
    if (isComplete) await this.submit();
  }

  private abort(): Promise<void> {
    this.control = undefined;
    return this.discard();
  }

  private async receiveControl(length: number): Promise<void> {
    if (length > MAX_CONTROL_BYTES) throw new SenderError(`a control file of ${length} bytes is too long`);
    if (this.control) await this.submit(msg('intake.lpdUnfinished'));
    this.transport.write(ACK);
    const parts: Buffer[] = [];
    await readCounted(this.transport, length, (bytes) => parts.push(bytes));
    this.control = parseControlFile(Buffer.concat(parts));
  }

  private async receiveData(length: number, name: string): Promise<void> {
    const { transport, spool } = this;
    const isCounted = !isUncounted(length);
    if (isCounted) checkSize(length, spool.maxJobBytes);
    if (this.files.length === MAX_FILES) throw new SenderError(`a job has more than ${MAX_FILES} files`);
    this.hasSentData = true;
    const file = spool.open(this.queue, { isStream: !isCounted, isAsa: this.isAsa(name) });
    let ending: EndReason | undefined;
    try {
      transport.write(ACK);
      const take = (bytes: Buffer): Promise<void> => file.write(bytes);
      if (isCounted) await readCounted(transport, length, take);
      else if (!(await isEmptyFile(transport))) ending = await readToEnd(transport, spool.maxJobBytes, take);
      await file.flush();
    } catch (error) {
      await file.discard();
      throw error;
    }
    this.files.push({ name, file });
    if (ending) await this.endStream(ending);
  }

  /** A file with no length is complete only if the connection was closed normally. */
  private async endStream(ending: EndReason): Promise<void> {
    if (ending === 'closed') return this.submit();
    if (ending === 'broken') return this.submit(msg('intake.brokenOff'));
    await this.submit(msg('intake.lpdSilent'));
    throw new SenderError('the sender fell silent in a file of unknown length (--idle-timeout)');
  }

  /** Some senders give a data file a different name than in their control file. */
  private isAsa(name: string): boolean {
    const wanted = this.control?.files;
    const [first] = wanted?.values() ?? [];
    return (wanted?.get(name) ?? first)?.isAsa ?? false;
  }

  private async submit(reason?: Message): Promise<void> {
    if (this.files.length === 0) return;
    const { jobName, user, files: wanted } = this.control ?? parseControlFile(Buffer.alloc(0));
    const order = [...wanted.keys()];
    const jobs = this.files
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
      .flatMap(({ name, file }) => {
        const { copies = 1, source } = wanted.get(name) ?? {};
        // Several files would all have the same job name, so their own names come first.
        const names = wanted.size > 1 ? [source, jobName] : [jobName, source];
        const job = { file, name: names.find(Boolean) ?? readableName(name), user, isAsa: this.isAsa(name), reason };
        return Array<LpdJob>(reason ? 1 : copies).fill(job);
      });
    // Some senders make copies by repeating only the data file, so a control file that came first is kept.
    if (!this.sendsControlFirst) this.control = undefined;
    await this.spool.submit(this.queue, jobs).finally(() => this.discard());
  }

  private async discard(): Promise<void> {
    for (const { file } of this.files.splice(0)) await file.discard();
  }
}

/** Serves one connection. After any failure the sender gets a NAK, so it keeps its job. */
export async function serveLpd(transport: Transport, spool: LpdSpool): Promise<void> {
  try {
    const command = await readEarlyCommand(transport, spool);
    if (!command) return;
    if (command.code > REMOVE_JOBS) throw new SenderError('a command is not understood; is the sender speaking LPD?');
    const name = readableName(command.operand).split(/\s/)[0];
    const queue = spool.findQueue(name);
    if (command.code === SHORT_STATUS || command.code === LONG_STATUS) {
      return transport.write(queue ? spool.status(queue) : 'no such queue\n');
    }
    if (!queue) throw new SenderError(`there is no queue named ${name}`);
    if (command.code === REMOVE_JOBS) return transport.write('jobs cannot be removed\n');
    transport.write(ACK);
    if (command.code === RECEIVE_JOB) await new JobTransfer(transport, spool, queue).run();
  } catch (error) {
    transport.write(NAK);
    throw error;
  }
}
