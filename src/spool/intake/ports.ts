import type { Config } from '../config/load';
import type { Context } from '../runtime/context';
import { listen, type Listener } from './listener';
import { receiveLpd, receiveRaw } from './network';

/** A port as the config asks for it. A raw port has a queue; LPD serves them all. */
interface PortSetting {
  bind: string;
  port: number;
  queue?: string;
}

interface OpenPort extends PortSetting {
  listener: Listener;
}

const isSame = (a: PortSetting, b: PortSetting): boolean =>
  a.bind === b.bind && a.port === b.port && a.queue === b.queue;

function wantedBy({ bind, lpd, queues }: Config): PortSetting[] {
  const wanted: PortSetting[] = lpd === undefined ? [] : [{ bind, port: lpd }];
  for (const { name, raw } of Object.values(queues)) {
    if (raw !== undefined) wanted.push({ bind, port: raw, queue: name });
  }
  return wanted;
}

/** The LPD and raw ports of a service. */
export class Ports {
  private readonly open = new Set<OpenPort>();

  constructor(private readonly context: Context) {}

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
    const conflicting = removed.filter((old) => added.some(({ port }) => port === old.listener.port));
    await this.close(conflicting);
    try {
      for (const port of added) await this.listen(port);
    } catch (error) {
      await this.close([...this.open].filter((port) => !before.includes(port)));
      for (const port of conflicting) await this.listen(port);
      throw error;
    }
    await this.close(removed.filter((old) => !conflicting.includes(old)));
  }

  async close(ports = [...this.open]): Promise<void> {
    for (const port of ports) this.open.delete(port);
    await Promise.all(ports.map(({ listener }) => listener.close()));
  }

  private async listen({ bind, port, queue }: PortSetting): Promise<void> {
    const { context } = this;
    const listener = await (queue === undefined
      ? listen(context, 'lpd', port, bind, (connection) => receiveLpd(context, connection))
      : listen(context, 'raw', port, bind, (connection) => receiveRaw(context, connection, queue)));
    this.open.add({ bind, port, queue, listener });
  }
}
