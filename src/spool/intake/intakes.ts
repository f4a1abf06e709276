import type { Config } from '../config/load';
import { parseSession } from '../config/session-address';
import type { SessionInfo } from '../model/queue';
import { type Context, writeState } from '../runtime/context';
import { WatchedFolder } from './folder';
import { recoverIncoming } from './incoming';
import { Ports } from './ports';
import { Session } from './sessions/session';

/** The watched folders, ports and sessions of a service. A reload restarts only those that it changes. */
export class Intakes {
  private readonly openPorts: Ports;
  /** By queue. */
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly openSessions = new Map<string, { uri: string; session: Session }>();

  constructor(private readonly context: Context) {
    this.openPorts = new Ports(context);
  }

  /** At start-up, before `apply`. */
  recover(): Promise<void> {
    return writeState(this.context, () => recoverIncoming(this.context));
  }

  /** At start-up and at each reload. If a port cannot be opened, it throws and nothing has changed. */
  async apply(config: Config): Promise<void> {
    await this.openPorts.apply(config);
    await this.applyFolders(config);
    await this.applySessions(config);
  }

  /** Closes their folders and sessions, until the next `apply`. */
  async closeQueues(names: string[]): Promise<void> {
    for (const name of names) {
      const open = [this.folders.get(name), this.openSessions.get(name)?.session];
      this.folders.delete(name);
      this.openSessions.delete(name);
      for (const intake of open) await intake?.close();
    }
  }

  ports(): { lpd?: number; raw: Record<string, number> } {
    return this.openPorts.numbers();
  }

  sessions(): SessionInfo[] {
    return [...this.openSessions.values()].map(({ session }) => session.info);
  }

  async stop(): Promise<void> {
    const sessions = [...this.openSessions.values()].map(({ session }) => session);
    const all = [this.openPorts, ...this.folders.values(), ...sessions];
    await Promise.all(all.map((intake) => intake.close()));
  }

  /** Old sessions are closed first, because a host gives a device to one session at a time. */
  private async applySessions({ queues }: Config): Promise<void> {
    for (const [name, { uri, session }] of this.openSessions) {
      if (queues[name]?.session === uri) continue;
      this.openSessions.delete(name);
      await session.close();
    }
    for (const { name, session: uri } of Object.values(queues)) {
      const address = uri && parseSession(uri);
      if (!address || this.openSessions.has(name) || this.context.signal.aborted) continue;
      this.openSessions.set(name, { uri, session: new Session(this.context, name, address) });
    }
  }

  private async applyFolders({ queues }: Config): Promise<void> {
    for (const [name, folder] of this.folders) {
      if (folder.serves(queues[name])) continue;
      this.folders.delete(name);
      await folder.close();
    }
    for (const queue of Object.values(queues)) {
      if (!queue.folder || this.folders.has(queue.name)) continue;
      this.folders.set(queue.name, await WatchedFolder.start(this.context, queue, queue.folder));
    }
  }
}
