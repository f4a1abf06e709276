import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import { isAmong, LOOPBACK } from '../config/networks';
import type { SharedParts } from '../service/shared-parts';
import { Connection, LINGER_MS } from './connection';
import { resetOnExit } from './reset-on-exit';

const LISTEN_PROBLEMS: Record<string, string | undefined> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
  EACCES: 'permission denied; ports below 1024 need a privilege',
};

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** Without an answer of its own in the protocol, a reset is how a sender hears that its job was not taken. */
function reset(socket: Socket): void {
  if (!socket.destroyed) socket.resetAndDestroy();
}

/** Closing with bytes unread would reset the connection, and the last answer could be lost. */
function closeGently(socket: Socket): void {
  const linger = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  socket.once('close', () => clearTimeout(linger));
  socket.removeAllListeners('readable').resume();
  socket.end().unref();
}

export async function listen(
  context: SharedParts,
  protocol: 'lpd' | 'raw',
  port: number,
  bind: string,
  serve: (connection: Connection) => Promise<void>,
): Promise<Listener> {
  const { log, signal } = context;
  const open = new Set<Connection>();
  const serving = new Map<Socket, Promise<void>>();
  async function attend(socket: Socket, sender: string): Promise<void> {
    const connection = new Connection(socket, sender, context.config.idleTimeout * 1000, open);
    open.add(connection);
    try {
      await serve(connection);
    } catch (error) {
      log.warn({ protocol, sender }, `refused: ${fileProblem(error)}`);
      if (protocol === 'raw') reset(socket);
    }
    open.delete(connection);
    closeGently(socket);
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
    else serving.set(socket, attend(socket, sender));
  });
  await once(server.listen(port, bind), 'listening').catch((error) => {
    const cause = LISTEN_PROBLEMS[error.code] ?? fileProblem(error);
    throw new PagesprintError('input', `cannot listen on ${bind} port ${port} (--${protocol}): ${cause}`);
  });
  server.on('error', (error) => log.error({ protocol }, `cannot take a connection: ${fileProblem(error)}`));
  if (protocol === 'raw' && !(await resetOnExit(server))) {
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
