import { type Message, msg, verbatim } from '../../messages';
import type { IppAddress } from '../address';
import { brokenOff } from '../connection';
import { type Patience, PrinterError } from '../printer';
import { Credentials } from './credentials';
import { decode, encode, type IppRequest, type IppResponse, isSuccess, STATUS } from './message';
import { type Answer, sendPost, type Upload } from './post';

const HTTP = { ok: 200, badRequest: 400, unauthorised: 401, expectationFailed: 417, upgrade: 426, unavailable: 503 };
// Bad request, too large, wrong type, unprocessable: the same job would meet them again.
const HTTP_JOB_FAULTS = [400, 413, 415, 422];
const HTTP_BUSY = [429, HTTP.unavailable];
const LONGEST_QUERY_MS = 15_000;
// One for the first request, and one for a nonce that has gone stale.
const MOST_CHALLENGES = 2;

/** The printer understood the request as HTTP, and will not serve it as things stand. */
export class HttpRefusal extends PrinterError {}

function accepts({ status, body }: Answer): boolean {
  const response = status === HTTP.ok ? decode(body) : undefined;
  return response !== undefined && isSuccess(response.status);
}

/** Requests to one printer. It learns what the printer needs: an older version, a password, no Expect header. */
export class IppExchange {
  private version = '2.0';
  private takesExpect = true;
  private readonly credentials: Credentials;

  constructor(
    private readonly address: IppAddress,
    private readonly patience: Patience,
  ) {
    this.credentials = new Credentials(address);
  }

  async ask(request: IppRequest, upload?: Upload): Promise<IppResponse> {
    for (let challenges = 0; ;) {
      const answer = await this.post(request, upload);
      const response = answer.status === HTTP.ok ? decode(answer.body) : undefined;
      if (answer.status === HTTP.unauthorised) this.takeChallenge(answer, ++challenges);
      else if (answer.status === HTTP.expectationFailed && this.takesExpect) this.takesExpect = false;
      else if (this.wantsOlderVersion(answer, response)) this.version = '1.1';
      else if (response) return response;
      else throw this.failure(answer, upload !== undefined);
    }
  }

  private post(request: IppRequest, upload?: Upload): ReturnType<typeof sendPost> {
    const { address, patience } = this;
    const headers: Record<string, string> = {};
    const authorization = this.credentials.authorization();
    if (authorization) headers.Authorization = authorization;
    if (upload && this.takesExpect) headers.Expect = '100-continue';
    const message = encode(address.label, this.version, request);
    const timeoutMs = upload ? patience.timeoutMs : Math.min(patience.timeoutMs, LONGEST_QUERY_MS);
    return sendPost(address, { headers, message, upload, accepts }, { ...patience, timeoutMs });
  }

  /** Many printers of IPP/1.1 call a later version a bad request. */
  private wantsOlderVersion(answer: Answer, response?: IppResponse): boolean {
    if (this.version === '1.1') return false;
    if (!response) return answer.status === HTTP.badRequest;
    return response.status === STATUS.versionNotSupported || response.status === STATUS.badRequest;
  }

  private takeChallenge({ headers }: Answer, count: number): void {
    const refusal = (cause: Message): HttpRefusal => this.refusal(HTTP.unauthorised, cause);
    if (!this.address.auth) throw refusal(msg('printers.needsPassword'));
    if (count > MOST_CHALLENGES) throw refusal(msg('printers.wrongPassword'));
    if (!this.credentials.hear(headers['www-authenticate'] ?? '')) throw refusal(msg('printers.otherAuthentication'));
  }

  private refusal(status: number, cause: Message): HttpRefusal {
    return new HttpRefusal('away', msg('printers.saysHttp', { printer: this.address.label, status, cause }));
  }

  private failure(answer: Answer & { mayHavePrinted: boolean }, isJob: boolean): PrinterError {
    const { status, statusText, mayHavePrinted } = answer;
    const { label, secure, host, port, path } = this.address;
    const said = `HTTP ${status} ${statusText}`.trim();
    const says = msg('printers.says', { printer: label, answer: said });
    if (HTTP_BUSY.includes(status)) return new PrinterError('busy', says);
    if (status === HTTP.upgrade && !secure) {
      const uri = `ipps://${host.includes(':') ? `[${host}]` : host}:${port}${path}`;
      return this.refusal(status, msg('printers.needsEncryption', { uri }));
    }
    const isTurnedDown = status >= 300 && status < 500;
    if (isTurnedDown) {
      return new HttpRefusal(isJob && HTTP_JOB_FAULTS.includes(status) ? 'refused' : 'away', says);
    }
    // The printer, or a gateway before it, may have passed the job on before it failed.
    const cause = status === HTTP.ok ? msg('printers.notIpp') : verbatim(said);
    return brokenOff(label, mayHavePrinted, cause, this.patience);
  }
}
