import { once } from 'node:events';
import { type AddressInfo, BlockList, createServer, isIPv6, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import type { SharedParts } from '../service/shared-parts';
import type { Ending, Wire } from './wire';

export const LOOPBACK = ['127.0.0.0/8', '::1'];

const LINGER_MS = 2000;
const QUIET_MS = 500;
const LONGEST_TURN_MS = 30_000;
const LISTEN_PROBLEMS: Record<string, string | undefined> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
  EACCES: 'permission denied; ports below 1024 need a privilege',
};

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');

export function isAmong(senders: string[], address: string): boolean {
  const list = new BlockList();
  for (const [network, bits] of senders.map((sender) => sender.split('/'))) {
    list.addSubnet(network, Number(bits ?? (isIPv6(network) ? 128 : 32)), familyOf(network));
  }
  return list.check(address, familyOf(address));
}

export class Connection implements Wire {
  /** Set where the sender closes without waiting for an answer, and may start its next job at once. */
  isStream = false;
  private returned?: Buffer;
  private ending?: Ending;
  private hasIdled = false;
  private waitingSince?: number;
  private wake?: () => void;

  constructor(
    private readonly socket: Socket,
    readonly sender: string,
    private readonly idleMs: number,
    private readonly open: Set<Connection>,
  ) {
    const end = (ending: Ending): void => {
      this.ending ??= ending;
      this.wake?.();
    };
    socket.on('readable', () => this.wake?.());
    socket.on('end', () => end('closed')).on('close', () => end('broken'));
  }

  async read(idleMs = this.idleMs): Promise<Buffer | Ending> {
    for (;;) {
      const bytes = this.returned ?? (this.socket.read() as Buffer | null) ?? (this.hasIdled ? 'idle' : this.ending);
      this.returned = undefined;
      if (bytes) return bytes;
      let timer: NodeJS.Timeout | undefined;
      this.waitingSince = performance.now();
      const isIdle = await new Promise((resolve) => {
        this.wake = () => resolve(false);
        timer = setTimeout(resolve, idleMs, true);
      });
      clearTimeout(timer);
      this.waitingSince = undefined;
      if (isIdle && idleMs === this.idleMs) this.hasIdled = true;
      if (isIdle) return 'idle';
    }
  }

  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.returned = bytes;
  }

  write(bytes: Uint8Array | string): void {
    if (this.socket.writable) this.socket.write(bytes);
  }

  /** Closes our side after an idle limit, and tells whether the sender spoke again before it could notice. */
  async hasLateBytes(): Promise<boolean> {
    this.socket.end();
    this.hasIdled = false;
    const bytes = await this.read(LINGER_MS);
    if (typeof bytes !== 'string') this.unread(bytes);
    return typeof bytes !== 'string';
  }

  /** Waits for earlier streams that are still flowing, so that a small job does not overtake a large one. */
  async turn(): Promise<void> {
    const isFlowing = ({ isStream, waitingSince = Infinity }: Connection): boolean =>
      isStream && performance.now() - waitingSince < QUIET_MS;
    for (const end = performance.now() + LONGEST_TURN_MS; performance.now() < end; await sleep(5)) {
      const all = [...this.open];
      if (!all.slice(0, all.indexOf(this)).some(isFlowing)) return;
    }
  }
}

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** Without an answer of its own in the protocol, a reset is how a sender hears that its job was not taken. */
function reset(socket: Socket): void {
  if (!socket.destroyed) socket.resetAndDestroy();
}

export async function listen(
  { config, log, signal }: SharedParts,
  protocol: 'lpd' | 'raw',
  port: number,
  serve: (connection: Connection) => Promise<void>,
): Promise<Listener> {
  const open = new Set<Connection>();
  const serving = new Map<Socket, Promise<void>>();
  async function attend(socket: Socket, sender: string): Promise<void> {
    const connection = new Connection(socket, sender, config.idleTimeout * 1000, open);
    open.add(connection);
    try {
      await serve(connection);
    } catch (error) {
      log.warn({ protocol, sender }, `refused: ${fileProblem(error)}`);
      if (protocol === 'raw') reset(socket);
    }
    open.delete(connection);
    // Closing with bytes unread would reset the connection, and the last answer could be lost.
    const linger = setTimeout(() => socket.destroy(), LINGER_MS).unref();
    socket
      .removeAllListeners('readable')
      .once('close', () => clearTimeout(linger))
      .resume()
      .end()
      .unref();
    serving.delete(socket);
  }
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    socket.on('error', () => {});
    const sender = socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '');
    const isAllowed = sender !== undefined && isAmong(config.allow ?? LOOPBACK, sender);
    if (isAllowed && open.size < config.maxConnections && !signal.aborted)
      return void serving.set(socket, attend(socket, sender));
    const cause = isAllowed
      ? 'there are too many connections (--max-connections)'
      : 'the sender is not allowed (--allow)';
    log.warn({ protocol, sender }, `refused: ${cause}`);
    reset(socket);
  });
  await once(server.listen(port, config.bind), 'listening').catch((error) => {
    const cause = LISTEN_PROBLEMS[error.code] ?? fileProblem(error);
    throw new PagesprintError('input', `cannot listen on ${config.bind} port ${port} (--${protocol}): ${cause}`);
  });
  server.on('error', (error) => log.error({ protocol }, `cannot take a connection: ${fileProblem(error)}`));
  async function close(): Promise<void> {
    server.close();
    const cutOff = setTimeout(() => [...serving.keys()].forEach(reset), LINGER_MS);
    await Promise.all(serving.values());
    clearTimeout(cutOff);
  }
  return { port: (server.address() as AddressInfo).port, close };
}
