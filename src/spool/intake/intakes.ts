import type { Config } from '../config/load';
import type { SessionInfo } from '../operator/spool-api';
import type { SharedParts } from '../service/shared-parts';
import { parseSession } from '../config/session-address';
import { Session } from '../sessions/session';
import { WatchedFolder } from './folder';
import { Ports } from './ports';

/** Every way in which jobs reach a service. A reload leaves alone those that it does not change. */
export class Intakes {
  private readonly openPorts: Ports;
  /** By queue. */
  private readonly folders = new Map<string, WatchedFolder>();
  private readonly openSessions = new Map<string, { uri: string; session: Session }>();

  /** `onSessionChange` hears when what `sessions` gives has changed. */
  constructor(
    private readonly context: SharedParts,
    private readonly onSessionChange: () => void = () => {},
  ) {
    this.openPorts = new Ports(context);
  }

  /** At start-up, before the jobs of the last run are taken up. */
  async prepare(config: Config): Promise<void> {
    await this.openFolders(config);
    for (const folder of this.folders.values()) await folder.storeTaken();
  }

  /** At start-up and at each reload. If a port cannot be opened, it throws and nothing has changed. */
  async apply(config: Config): Promise<void> {
    await this.openPorts.apply(config);
    for (const [name, folder] of this.folders) {
      if (folder.serves(config.queues[name])) continue;
      this.folders.delete(name);
      await folder.close();
    }
    await this.openFolders(config);
    for (const folder of this.folders.values()) folder.start();
    await this.applySessions(config);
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

  /** The old ones end first, since a host gives a device to one session at a time. */
  private async applySessions({ queues }: Config): Promise<void> {
    for (const [name, { uri, session }] of this.openSessions) {
      if (queues[name]?.session === uri) continue;
      this.openSessions.delete(name);
      await session.close();
    }
    for (const { name, session: uri } of Object.values(queues)) {
      const address = uri && parseSession(uri);
      if (!address || this.openSessions.has(name) || this.context.signal.aborted) continue;
      this.openSessions.set(name, { uri, session: new Session(this.context, name, address, this.onSessionChange) });
    }
  }

  private async openFolders({ queues }: Config): Promise<void> {
    for (const queue of Object.values(queues)) {
      if (!queue.folder || this.folders.has(queue.name)) continue;
      this.folders.set(queue.name, await WatchedFolder.open(this.context, queue, queue.folder));
    }
  }
}
