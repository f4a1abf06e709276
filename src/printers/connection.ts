import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, type TLSSocket } from 'node:tls';
import { clauses, type Message, msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { causeOf } from '../system/files';
import { PRINTER_LANGUAGES } from './languages';
import { type Document, type Patience, PrinterError, type Ticket } from './printer';

interface Endpoint {
  label: string;
  host: string;
  port: number;
  secure?: boolean;
  fingerprint?: string;
}

/** Time for a printer that turns a job away to say so. */
export const OBJECTION_MS = 50;

const PROBLEMS: Record<string, Message | undefined> = {
  ECONNREFUSED: msg('printers.refused'),
  ECONNRESET: msg('printers.broken'),
  EPIPE: msg('printers.broken'),
  EHOSTUNREACH: msg('printers.noRoute'),
  ENETUNREACH: msg('printers.noRoute'),
  ENOTFOUND: msg('printers.unknownName'),
  EAI_AGAIN: msg('printers.noLookUp'),
  ABORT_ERR: msg('printers.serviceStopped'),
};

export function networkProblem(error: unknown): Message {
  const cause = PROBLEMS[(error as NodeJS.ErrnoException).code ?? ''] ?? causeOf(error);
  // OpenSSL ends its errors with a line break.
  return { ...cause, message: cause.message.trim() };
}

/** Printers mostly sign their own certificates, so one may be trusted by its fingerprint. */
function checkCertificate(socket: TLSSocket, wanted?: string): void {
  const actual = socket.getPeerCertificate().fingerprint256.replaceAll(':', '').toLowerCase();
  if (wanted ? wanted === actual : socket.authorized) return;
  // Node gives a code such as CERT_HAS_EXPIRED here, though its types say Error.
  const cause = wanted
    ? msg('printers.otherFingerprint')
    : msg('printers.untrusted', { detail: String(socket.authorizationError as unknown) });
  throw new PagesprintError('output', clauses(cause, msg('printers.pinIt', { hash: actual })));
}

/**
 * A connection that ends with an error once the printer has been silent for too long. With `resets`, the signal ends
 * it with a reset: an orderly close would still deliver what the system holds, and would look like the end of a job.
 */
export async function openConnection(
  endpoint: Endpoint,
  { timeoutMs, signal }: Patience,
  { resets = false } = {},
): Promise<Socket> {
  const { label, host, port, secure, fingerprint } = endpoint;
  const tcp = connect({ host, port, allowHalfOpen: !secure });
  const servername = isIP(host) ? undefined : host;
  const socket = secure ? connectTls({ socket: tcp, host, servername, rejectUnauthorized: false }) : tcp;
  function abort(): void {
    const isShuttingDown = socket.writableEnded && !socket.writableFinished;
    if (resets && !tcp.connecting && !tcp.destroyed && !isShuttingDown) tcp.resetAndDestroy();
    socket.destroy(new PagesprintError('output', msg('printers.serviceStopped')));
  }
  signal?.addEventListener('abort', abort);
  socket.on('error', () => {}).on('close', () => signal?.removeEventListener('abort', abort));
  socket.setTimeout(timeoutMs, () =>
    socket.destroy(new PagesprintError('output', msg('printers.silent', { seconds: timeoutMs / 1000 }))),
  );
  try {
    await once(socket, secure ? 'secureConnect' : 'connect', { signal });
    if (secure) checkCertificate(socket as TLSSocket, fingerprint);
    return socket;
  } catch (error) {
    socket.destroy();
    throw new PrinterError('away', msg('printers.unreachable', { printer: label, cause: networkProblem(error) }));
  }
}

/** Writes one piece, and waits until the system has taken it. */
export function write(socket: Socket, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) =>
    socket.write(bytes, (error) => (error || socket.errored ? reject(socket.errored ?? error) : resolve())),
  );
}

/** A document on its way over a plain connection, between the PJL that it may need. */
export class Transfer {
  mayHavePrinted = false;

  constructor(
    private readonly document: Document,
    private readonly pjl: { before: Buffer; after: Buffer },
  ) {}

  get bytes(): number {
    return this.pjl.before.length + this.document.bytes + this.pjl.after.length;
  }

  async writeTo(socket: Socket, onBytes: Ticket['onBytes']): Promise<void> {
    await write(socket, this.pjl.before);
    this.mayHavePrinted = PRINTER_LANGUAGES[this.document.language].printsAsItArrives;
    let sent = 0;
    for await (const chunk of createReadStream(this.document.file, { highWaterMark: 1 << 18 })) {
      await write(socket, chunk);
      sent += chunk.length;
      onBytes?.(sent);
    }
    this.mayHavePrinted = true;
    await write(socket, this.pjl.after);
  }
}

/** The printer closed the connection before any of the job had left, as one does that serves another. */
export class TurnedAway extends PagesprintError {
  constructor() {
    super('output', msg('printers.closed'));
  }
}

export function brokenOff(label: string, mayHavePrinted: boolean, error: unknown, { signal }: Patience): PrinterError {
  const cause = signal?.aborted ? msg('printers.serviceStopped') : networkProblem(error);
  if (mayHavePrinted) return new PrinterError('unknown', msg('printers.unconfirmed', { printer: label, cause }));
  const outcome = error instanceof TurnedAway ? 'busy' : 'away';
  return new PrinterError(outcome, msg('printers.notTaken', { printer: label, cause }));
}
