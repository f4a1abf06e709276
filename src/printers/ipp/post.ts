// One HTTP request. It is done by hand, since what was sent before a failure decides what may be repeated.
import { createReadStream } from 'node:fs';
import { type ClientRequest, type IncomingHttpHeaders, type IncomingMessage, request as httpRequest } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { IppAddress } from '../address';
import { brokenOff, OBJECTION_MS, openConnection, TurnedAway } from '../connection';
import { PRINTER_LANGUAGES } from '../languages';
import type { Document, Patience, Ticket } from '../printer';

export interface Upload extends Pick<Ticket, 'beforeSending' | 'onBytes'> {
  document: Document;
}

export interface Post {
  headers: Record<string, string>;
  /** The IPP message, which the document follows. */
  message: Buffer;
  upload?: Upload;
  /** An answer that comes early stops the upload, unless this says that it accepts the job. */
  accepts(answer: Answer): boolean;
}

export interface Answer {
  status: number;
  statusText: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

const MAX_ANSWER_BYTES = 4 << 20;
// Not every printer answers Expect.
const CONTINUE_MS = 500;

async function answerTo(request: ClientRequest): Promise<Answer> {
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    request.on('response', resolve).on('error', reject),
  );
  const { statusCode: status = 0, statusMessage: statusText = '', headers } = response;
  let body = Buffer.alloc(0);
  if (status !== 200) return { status, statusText, headers, body };
  for await (const chunk of response) {
    body = Buffer.concat([body, chunk]);
    if (body.length > MAX_ANSWER_BYTES) throw new PagesprintError('output', msg('printers.longAnswer'));
  }
  return { status, statusText, headers, body };
}

/**
 * A printer may answer and close before it has read the document (RFC 8010, 4). Node would end the socket at the
 * write that then fails, and lose the answer that waits to be read.
 */
function readOnAfterFailedWrites(socket: Socket, onFailure: () => void): void {
  const write = socket._write.bind(socket);
  socket._writev = undefined;
  socket._write = (chunk, encoding, done) =>
    write(chunk, encoding, (error) => {
      if (error) onFailure();
      done();
    });
}

class Sender {
  private sent = 0;
  private isStopped = false;
  private isAccepted = false;

  constructor(
    private readonly socket: Socket,
    private readonly post: Post,
  ) {
    readOnAfterFailedWrites(socket, () => (this.isStopped = true));
  }

  get mayHavePrinted(): boolean {
    const document = this.post.upload?.document;
    if (!document) return false;
    if (this.isAccepted) return true;
    return PRINTER_LANGUAGES[document.language].printsAsItArrives ? this.sent > 0 : this.sent === document.bytes;
  }

  async send(request: ClientRequest): Promise<Answer> {
    const { message, upload, accepts } = this.post;
    const answering = answerTo(request);
    if (!upload) {
      request.end(message);
      return answering;
    }
    request.write(message);
    const uploading = this.upload(request, upload, answering);
    const answer = await Promise.race([answering, uploading.then(() => answering)]);
    if (!accepts(answer)) return answer;
    this.isAccepted = true;
    await uploading;
    if (this.sent < upload.document.bytes) throw new PagesprintError('output', msg('printers.partRead'));
    return answer;
  }

  private async upload(request: ClientRequest, upload: Upload, answering: Promise<Answer>): Promise<void> {
    const answered = answering.then(
      (answer) => (this.isStopped ||= !this.post.accepts(answer)),
      () => (this.isStopped = true),
    );
    if (request.hasHeader('Expect')) {
      const invited = new Promise((resolve) => request.once('continue', resolve));
      await Promise.race([answered, invited, sleep(CONTINUE_MS, undefined, { ref: false })]);
    }
    await sleep(OBJECTION_MS);
    for await (const chunk of createReadStream(upload.document.file)) {
      if (!(await this.write(request, chunk))) return;
      this.sent += chunk.length;
      upload.onBytes?.(this.sent);
    }
    request.end();
  }

  /** Tells whether the system took the piece. */
  private async write(request: ClientRequest, chunk: Buffer): Promise<boolean> {
    if (this.isStopped || this.socket.destroyed) return false;
    return new Promise((resolve) => {
      const closed = (): void => resolve(false);
      this.socket.once('close', closed);
      request.write(chunk, (error) => {
        this.socket.off('close', closed);
        resolve(!error && !this.isStopped);
      });
    });
  }
}

/** Each request has a connection of its own. */
export async function sendPost(
  address: IppAddress,
  post: Post,
  patience: Patience,
): Promise<Answer & { mayHavePrinted: boolean }> {
  const { label, host, port, path } = address;
  const { message, upload } = post;
  const socket = await openConnection(address, patience, { resets: true });
  const sender = new Sender(socket, post);
  try {
    await upload?.beforeSending();
    if (socket.destroyed || socket.readableEnded) throw new TurnedAway();
    const headers = {
      ...post.headers,
      'Content-Type': 'application/ipp',
      'Content-Length': message.length + (upload?.document.bytes ?? 0),
      Connection: 'keep-alive',
    };
    const request = httpRequest({ method: 'POST', host, port, path, headers, createConnection: () => socket });
    // Otherwise Node closes at the end of the answer, even if the document is still going out.
    request.shouldKeepAlive = true;
    const answer = await sender.send(request);
    return { ...answer, mayHavePrinted: sender.mayHavePrinted };
  } catch (error) {
    throw brokenOff(label, sender.mayHavePrinted, error, patience);
  } finally {
    socket.destroy();
  }
}
