import type { Config } from '../config/load';
import type { SharedParts } from '../service/shared-parts';
import type { Listener } from './listener';
import { listenLpd, listenRaw } from './network';

/** A port as the config asks for it. A raw port has a queue; LPD serves them all. */
interface Wanted {
  bind: string;
  port: number;
  queue?: string;
}

interface OpenPort extends Wanted {
  listener: Listener;
}

const isSame = (a: Wanted, b: Wanted): boolean => a.bind === b.bind && a.port === b.port && a.queue === b.queue;

function wantedBy({ bind, lpd, queues }: Config): Wanted[] {
  const wanted: Wanted[] = lpd === undefined ? [] : [{ bind, port: lpd }];
  for (const { name, raw } of Object.values(queues)) {
    if (raw !== undefined) wanted.push({ bind, port: raw, queue: name });
  }
  return wanted;
}

/** The LPD and raw ports of a service. */
export class Ports {
  private readonly open = new Set<OpenPort>();

  constructor(private readonly context: SharedParts) {}

  numbers(): { lpd?: number; raw: Record<string, number> } {
    const numbers: ReturnType<Ports['numbers']> = { raw: {} };
    for (const { queue, listener } of this.open) {
      if (queue === undefined) numbers.lpd = listener.port;
      else numbers.raw[queue] = listener.port;
    }
    return numbers;
  }

  /** If a port cannot be opened, it throws, and the old ones are open as before. */
  async apply(config: Config): Promise<void> {
    const wanted = wantedBy(config);
    const before = [...this.open];
    const added = wanted.filter((port) => !before.some((old) => isSame(old, port)));
    const removed = before.filter((old) => !wanted.some((port) => isSame(old, port)));
    const inTheWay = removed.filter((old) => added.some(({ port }) => port === old.listener.port));
    await this.close(inTheWay);
    try {
      for (const port of added) await this.listen(port);
    } catch (error) {
      await this.close([...this.open].filter((port) => !before.includes(port)));
      for (const port of inTheWay) await this.listen(port);
      throw error;
    }
    await this.close(removed.filter((old) => !inTheWay.includes(old)));
  }

  async close(ports = [...this.open]): Promise<void> {
    for (const port of ports) this.open.delete(port);
    await Promise.all(ports.map(({ listener }) => listener.close()));
  }

  private async listen({ bind, port, queue }: Wanted): Promise<void> {
    const listening =
      queue === undefined ? listenLpd(this.context, port, bind) : listenRaw(this.context, queue, port, bind);
    this.open.add({ bind, port, queue, listener: await listening });
  }
}
