export type PrinterAddress =
  | { kind: 'lp'; label: string; queue: string }
  | { kind: 'socket'; label: string; host: string; port: number }
  | IppAddress;

export interface IppAddress {
  kind: 'ipp';
  /** The URI without password or fingerprint, for messages and for the printer. */
  label: string;
  host: string;
  port: number;
  path: string;
  secure: boolean;
  /** user:password */
  auth?: string;
  /** The SHA-256 of a certificate to trust, in lower-case hex. */
  fingerprint?: string;
}

export const PRINTER_FORMS = 'ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST or lp:QUEUE';

const SYSTEM_QUEUE = /^(?:lp:(?:\/\/)?)?([^\0-\x20\x7f/\\:#-][^\0-\x20\x7f/\\:#]*)$/;

function parseUrl(url: URL): PrinterAddress | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const label = `${url.protocol}//${url.host}${url.pathname}${url.search}`;
  if (!host) return undefined;
  if (url.protocol === 'socket:') return { kind: 'socket', label, host, port: Number(url.port || 9100) };
  const fingerprint = /^#sha256=([\da-f]{64})$/.exec(url.hash.replaceAll(':', '').toLowerCase())?.[1];
  const secure = url.protocol === 'ipps:';
  if ((!secure && url.protocol !== 'ipp:') || (url.hash && !(secure && fingerprint))) return undefined;
  const auth = url.username ? decodeURIComponent(`${url.username}:${url.password}`) : undefined;
  const path = (url.pathname || '/') + url.search;
  return { kind: 'ipp', label, host, port: Number(url.port || 631), path, secure, auth, fingerprint };
}

/** Gives undefined for text that names no printer. A bare name is a system queue. */
export function parsePrinter(uri: string): PrinterAddress | undefined {
  const queue = SYSTEM_QUEUE.exec(uri)?.[1];
  if (queue) return { kind: 'lp', label: `lp:${queue}`, queue };
  try {
    return parseUrl(new URL(uri));
  } catch {
    return undefined;
  }
}
