import { spawn } from 'node:child_process';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import net, { type AddressInfo, createServer, type Socket } from 'node:net';
import { msg } from '../../messages';
import { refusal } from '../../page/problems';
import { causeOf } from '../../system/files';
import { isAmong, LOOPBACK } from '../config/networks';
import type { Context } from '../runtime/context';
import { Connection, LINGER_MS } from './connection';

// Node sets SO_LINGER only on a socket that it then closes. So a child process does that to its copy of the descriptor.
const SET_LINGER = 'new net.Socket({ fd: 3, readable: false, writable: false }).resetAndDestroy()';
const SET_LINGER_TIMEOUT_MS = 30_000;

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** The raw protocol has no replies, so only a reset can tell the sender that its job was not taken. */
function reset(socket: Socket): void {
  if (!socket.destroyed) socket.resetAndDestroy();
}

/** Drains the socket: closing it with unread bytes would send a reset, and our last reply could be lost. */
function closeGracefully(socket: Socket): void {
  const linger = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  socket.once('close', () => clearTimeout(linger));
  socket.removeAllListeners('readable').resume();
  socket.end().unref();
}

/** A socket of Node's own. On Windows its descriptor is -1. */
interface Handle {
  fd: number;
  close(): void;
}

/** Node has no public way to bind a socket and listen later. A failure gives its number. */
const { _createServerHandle: bindSocket } = net as {
  _createServerHandle?(address: string, port: number, family: number): Handle | number;
};

/**
 * When a process dies, the system closes its connections normally, and a raw sender takes that for success. With
 * SO_LINGER at 0 it resets them instead. Connections inherit the option, so it must be set before the port listens.
 */
async function socketThatResets(port: number, bind: string): Promise<Handle | undefined> {
  const { address, family } = await lookup(bind);
  const handle = bindSocket?.(address, port, family);
  if (typeof handle !== 'object') return undefined;
  if (handle.fd >= 0 && (await setLinger(handle.fd))) return handle;
  handle.close();
  return undefined;
}

async function setLinger(fd: number): Promise<boolean> {
  try {
    const child = spawn(process.execPath, ['--eval', SET_LINGER], {
      stdio: ['ignore', 'ignore', 'ignore', fd],
      env: { ...process.env, NODE_OPTIONS: '' },
      timeout: SET_LINGER_TIMEOUT_MS,
    });
    const [status] = await once(child, 'exit');
    return status === 0;
  } catch {
    return false;
  }
}

export async function listen(
  context: Context,
  protocol: 'lpd' | 'raw',
  port: number,
  bind: string,
  serve: (connection: Connection) => Promise<void>,
): Promise<Listener> {
  const { log, signal } = context;
  const open = new Set<Connection>();
  const serving = new Map<Socket, Promise<void>>();
  async function handle(socket: Socket, sender: string): Promise<void> {
    const connection = new Connection(socket, sender, context.config.idleTimeout * 1000, open);
    open.add(connection);
    try {
      await serve(connection);
    } catch (error) {
      log.warn({ protocol, sender }, `refused: ${causeOf(error).message}`);
      if (protocol === 'raw') reset(socket);
    }
    open.delete(connection);
    closeGracefully(socket);
    serving.delete(socket);
  }
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    socket.on('error', () => {});
    const sender = socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '');
    const refuse = (cause: string): void => {
      log.warn({ protocol, sender }, `refused: ${cause}`);
      reset(socket);
    };
    const isAllowed = sender !== undefined && isAmong(context.config.allow ?? LOOPBACK, sender);
    const hasRoom = open.size < context.config.maxConnections && !signal.aborted;
    if (!isAllowed) refuse('the sender is not allowed (--allow)');
    else if (!hasRoom) refuse('there are too many connections (--max-connections)');
    else serving.set(socket, handle(socket, sender));
  });
  const bound = protocol === 'raw' ? await socketThatResets(port, bind) : undefined;
  await once(bound ? server.listen(bound) : server.listen(port, bind), 'listening').catch((error) => {
    const cause = error.code === 'EACCES' ? msg('intake.lowPort') : causeOf(error);
    const problem = refusal(msg('intake.cannotListen', { address: bind, port, protocol, cause }));
    throw Object.assign(problem, { field: error.code === 'EADDRNOTAVAIL' ? 'bind' : protocol });
  });
  server.on('error', (error) => log.error({ protocol }, `cannot take a connection: ${causeOf(error).message}`));
  if (protocol === 'raw' && !bound) {
    log.warn({ protocol }, 'on this system a crash may look like success to a raw sender');
  }
  async function close(): Promise<void> {
    server.close();
    const cutOff = setTimeout(() => [...serving.keys()].forEach(reset), LINGER_MS);
    await Promise.all(serving.values());
    clearTimeout(cutOff);
  }
  return { port: (server.address() as AddressInfo).port, close };
}
