// The receiving side of RFC 1179. It knows neither sockets nor disks.
import { type ControlFile, parseControlFile } from './lpd-control';
import { type Command, isEmptyFile, isUncounted, readCommand, readCounted } from './lpd-reading';
import { readableName } from './names';
import { BROKEN_OFF, checkSize, type Ending, readToEnd, Refusal, type Upload, type Wire } from './wire';

export interface LpdJob<File extends Upload> {
  file: File;
  name: string;
  user?: string;
  /** Its first column is ASA carriage control. */
  isAsa: boolean;
  /** Why the job must be set aside. */
  reason?: string;
}

export interface LpdHost<File extends Upload> {
  maxJobBytes: number;
  /** How long a sender may be silent before its first data file. IBM i is, while it transforms the job. */
  firstFileMs: number;
  /** The queue that a name stands for. */
  findQueue(name: string): string | undefined;
  status(queue: string): string;
  /** `isStream` says that the sender will not wait for an answer. */
  open(queue: string, file: { isStream: boolean; isAsa: boolean }): File;
  /** Once it succeeds, the jobs are safe. */
  submit(queue: string, jobs: LpdJob<File>[]): Promise<void>;
}

const [RECEIVE_JOB, SHORT_STATUS, LONG_STATUS, REMOVE_JOBS] = [2, 3, 4, 5];
const [ABORT, CONTROL_FILE, DATA_FILE] = [1, 2, 3];
const [YES, NO] = [Buffer.of(0), Buffer.of(1)];
const MOST_CONTROL_BYTES = 1 << 18;
const MOST_FILES = 1000;
const NO_CONTROL_FILE = 'the sender did not finish the LPD job, and may send it again; retry it to print what came';

const FELL_SILENT =
  'the sender fell silent without ending the job (--idle-timeout), so it may be incomplete; retry it to print what came';

/** For the time before a connection's first data file. Gives undefined when the sender has gone. */
async function awaitCommand(wire: Wire, { firstFileMs }: LpdHost<Upload>): Promise<Command | undefined> {
  const command = await readCommand(wire, firstFileMs);
  if (command === 'idle') {
    throw new Refusal(`the sender was silent for ${firstFileMs / 1000} s before its first file (--first-file-timeout)`);
  }
  return typeof command === 'string' ? undefined : command;
}

/** The files of one connection. A job is stored when its control file and data files are all there, in either order. */
class Reception<File extends Upload> {
  private readonly files: { name: string; file: File }[] = [];
  private control?: ControlFile;
  private sendsControlFirst = false;
  private hasSentData = false;

  constructor(
    private readonly wire: Wire,
    private readonly host: LpdHost<File>,
    private readonly queue: string,
  ) {}

  async run(): Promise<void> {
    try {
      for (let command = await this.next(); command; command = await this.next()) {
        await this.obey(command.code, command.operand);
        this.wire.write(YES);
      }
    } finally {
      // These files were acknowledged, so they must not vanish; but their sender knows that the job failed.
      await this.submit(NO_CONTROL_FILE).finally(() => this.discard());
    }
  }

  private async next(): Promise<Command | undefined> {
    if (!this.hasSentData) return awaitCommand(this.wire, this.host);
    const command = await readCommand(this.wire);
    const isInsideJob = this.files.length > 0;
    if (command === 'idle' && isInsideJob) throw new Refusal('the sender fell silent between files (--idle-timeout)');
    return typeof command === 'string' ? undefined : command;
  }

  private async obey(code: number, operand: string): Promise<void> {
    if (code === ABORT) return this.abort();
    const [, count, name] = /^ *(\d+) +(.*)$/s.exec(operand) ?? [];
    const announcesFile = (code === CONTROL_FILE || code === DATA_FILE) && count !== undefined;
    if (!announcesFile) throw new Refusal('a subcommand is not understood');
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
    if (length > MOST_CONTROL_BYTES) throw new Refusal(`a control file of ${length} bytes is too long`);
    if (this.control) await this.submit(NO_CONTROL_FILE);
    this.wire.write(YES);
    const parts: Buffer[] = [];
    await readCounted(this.wire, length, (bytes) => parts.push(bytes));
    this.control = parseControlFile(Buffer.concat(parts));
  }

  private async receiveData(length: number, name: string): Promise<void> {
    const isCounted = !isUncounted(length);
    if (isCounted) checkSize(length, this.host.maxJobBytes);
    if (this.files.length === MOST_FILES) throw new Refusal(`a job has more than ${MOST_FILES} files`);
    this.hasSentData = true;
    const file = this.host.open(this.queue, { isStream: !isCounted, isAsa: this.isAsa(name) });
    let ending: Ending | undefined;
    try {
      this.wire.write(YES);
      const take = (bytes: Buffer): Promise<void> => file.write(bytes);
      if (isCounted) await readCounted(this.wire, length, take);
      else if (!(await isEmptyFile(this.wire))) ending = await readToEnd(this.wire, this.host.maxJobBytes, take);
      await file.flush();
    } catch (error) {
      await file.discard();
      throw error;
    }
    this.files.push({ name, file });
    if (ending) await this.endStream(ending);
  }

  /** Only a close in good order shows that a file with no length is whole. */
  private async endStream(ending: Ending): Promise<void> {
    if (ending === 'closed') return this.submit();
    if (ending === 'broken') return this.submit(BROKEN_OFF);
    await this.submit(FELL_SILENT);
    throw new Refusal('the sender fell silent in a file of unknown length (--idle-timeout)');
  }

  /** Some senders name a file otherwise than their control file does. */
  private isAsa(name: string): boolean {
    const wanted = this.control?.files;
    const [first] = wanted?.values() ?? [];
    return (wanted?.get(name) ?? first)?.isAsa ?? false;
  }

  private async submit(reason?: string): Promise<void> {
    if (this.files.length === 0) return;
    const { jobName, user, files: wanted } = this.control ?? parseControlFile(Buffer.alloc(0));
    const order = [...wanted.keys()];
    const jobs = this.files
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
      .flatMap(({ name, file }) => {
        const { copies = 1, source } = wanted.get(name) ?? {};
        // The job's name would not tell several files apart.
        const names = wanted.size > 1 ? [source, jobName] : [jobName, source];
        const job = { file, name: names.find(Boolean) ?? readableName(name), user, isAsa: this.isAsa(name), reason };
        const isSetAside = reason !== undefined;
        return Array<LpdJob<File>>(isSetAside ? 1 : copies).fill(job);
      });
    // It stays for a sender that makes copies by repeating only the data file.
    if (!this.sendsControlFirst) this.control = undefined;
    await this.host.submit(this.queue, jobs).finally(() => this.discard());
  }

  private async discard(): Promise<void> {
    for (const { file } of this.files.splice(0)) await file.discard();
  }
}

/** Serves one connection. After any failure the sender gets a refusal, and so keeps its job. */
export async function serveLpd<File extends Upload>(wire: Wire, host: LpdHost<File>): Promise<void> {
  try {
    const command = await awaitCommand(wire, host);
    if (!command) return;
    if (command.code > REMOVE_JOBS) throw new Refusal('a command is not understood; is the sender speaking LPD?');
    const name = readableName(command.operand).split(/\s/)[0];
    const queue = host.findQueue(name);
    if (command.code === SHORT_STATUS || command.code === LONG_STATUS) {
      return wire.write(queue ? host.status(queue) : 'no such queue\n');
    }
    if (!queue) throw new Refusal(`there is no queue named ${name}`);
    if (command.code === REMOVE_JOBS) return wire.write('jobs cannot be removed\n');
    wire.write(YES);
    if (command.code === RECEIVE_JOB) await new Reception(wire, host, queue).run();
  } catch (error) {
    wire.write(NO);
    throw error;
  }
}
