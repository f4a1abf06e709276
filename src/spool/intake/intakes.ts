import type { Config } from '../config/load';
import type { SessionInfo } from '../operator/spool-api';
import type { SharedParts } from '../service/shared-parts';
import { WatchedFolder } from './folder';
import { Ports } from './ports';

/** Every way in which jobs reach a service. A reload leaves alone those that it does not change. */
export class Intakes {
  private readonly openPorts: Ports;
  /** By queue. */
  private readonly folders = new Map<string, WatchedFolder>();

  constructor(private readonly context: SharedParts) {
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
  }

  ports(): { lpd?: number; raw: Record<string, number> } {
    return this.openPorts.numbers();
  }

  sessions(): SessionInfo[] {
    return [];
  }

  async stop(): Promise<void> {
    await Promise.all([this.openPorts.close(), ...[...this.folders.values()].map((folder) => folder.close())]);
  }

  private async openFolders({ queues }: Config): Promise<void> {
    for (const queue of Object.values(queues)) {
      if (!queue.folder || this.folders.has(queue.name)) continue;
      this.folders.set(queue.name, await WatchedFolder.open(this.context, queue, queue.folder));
    }
  }
}
