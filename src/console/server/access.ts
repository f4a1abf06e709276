import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Request, RequestHandler, Response } from 'express';
import { msg } from '../../messages';
import { HttpError } from './requests';

const HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export function isLoopback(address: string): boolean {
  return address === 'localhost' || address === '::1' || (isIP(address) === 4 && address.startsWith('127.'));
}

/** A page elsewhere can point a name of its own at this machine, and then read the console as its own site. */
function isOwnHost(host: string, hasToken: boolean): boolean {
  const [, plain, bracketed] = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
  const name = plain ?? bracketed ?? '';
  if (isLoopback(name)) return true;
  const firstLabel = (domain: string): string => domain.toLowerCase().split('.')[0];
  const isAddress = isIP(name) !== 0;
  const isThisMachine = firstLabel(name) === firstLabel(hostname());
  return hasToken && (isAddress || isThisMachine);
}

function isFromElsewhere({ headers, path }: Request): boolean {
  const { origin, host = '' } = headers;
  const hasOtherOrigin = origin !== undefined && origin.replace(/^https?:\/\//, '') !== host.toLowerCase();
  if (hasOtherOrigin) return true;
  // Another site may link to the console's page, and to nothing else in it.
  return path !== '/' && /^(?:cross|same)-site$/.test(String(headers['sec-fetch-site']));
}

function isSame(given: string | undefined, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return given !== undefined && timingSafeEqual(digest(given), digest(secret));
}

// Browsers share cookies between the ports of a host.
const cookieName = ({ socket }: Request): string => `pagesprint-${socket.localPort}`;

/** Who may use the console. */
export class Access {
  private readonly session: string;

  constructor(private readonly token = '') {
    this.session = createHmac('sha256', token).update('console session').digest('hex');
  }

  readonly checkSite: RequestHandler = (request, response, next) => {
    response.set(HEADERS);
    if (!isOwnHost(request.headers.host ?? '', this.token !== '')) throw new HttpError(403, msg('console.otherHost'));
    if (isFromElsewhere(request)) throw new HttpError(403, msg('console.otherSite'));
    next();
  };

  readonly requireToken: RequestHandler = (request, response, next) => {
    if (this.admits(request)) return next();
    response.set('WWW-Authenticate', 'Bearer');
    throw new HttpError(401, msg('console.noToken'));
  };

  admits(request: Request): boolean {
    const { authorization = '', cookie = '' } = request.headers;
    const bearer = /^Bearer (.+)$/i.exec(authorization)?.[1];
    const session = new RegExp(`(?:^|; )${cookieName(request)}=(\\w+)`).exec(cookie)?.[1];
    return this.token === '' || isSame(bearer, this.token) || isSame(session, this.session);
  }

  /** Trades the token for a cookie, which downloads and the event stream can carry and scripts cannot read. */
  signIn(request: Request, response: Response, token: string): void {
    if (!isSame(token, this.token)) throw new HttpError(401, msg('console.wrongToken'));
    response.cookie(cookieName(request), this.session, { httpOnly: true, sameSite: 'strict' });
  }
}
