// Refuses requests that another site's pages make.
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Request, RequestHandler } from 'express';
import { msg } from '../../messages';
import { isLoopback } from '../../spool/config/networks';
import type { Access } from './access';
import { HttpError } from './http-error';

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

function nameIn(host: string): string {
  const [, plain, bracketed] = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
  return plain ?? bracketed ?? '';
}

/** A page elsewhere can point a name of its own at this machine, and then read the console as its own site. */
function isOwnHost(name: string, access: Access): boolean {
  const firstLabel = (domain: string): string => domain.toLowerCase().split('.')[0];
  return isLoopback(name) || (access.needsSignIn && (isIP(name) !== 0 || firstLabel(name) === firstLabel(hostname())));
}

function isFromElsewhere({ headers, path }: Request, aliases: string[]): boolean {
  const origin = headers.origin?.replace(/^https?:\/\//, '');
  // A proxy may have put its own Host in place of the browser's.
  if (origin !== undefined && origin !== headers.host?.toLowerCase() && !aliases.includes(nameIn(origin))) return true;
  // Another site may link to the console's page, and to nothing else in it.
  return path !== '/' && /^(?:cross|same)-site$/.test(String(headers['sec-fetch-site']));
}

/** `aliases` are those of --web-host. */
export function checkSite(access: Access, aliases: string[] = []): RequestHandler {
  return (request, response, next) => {
    response.set(HEADERS);
    const name = nameIn(request.headers.host ?? '');
    if (!aliases.includes(name) && !isOwnHost(name, access)) throw new HttpError(403, msg('console.otherHost'));
    if (isFromElsewhere(request, aliases)) throw new HttpError(403, msg('console.otherSite'));
    next();
  };
}
