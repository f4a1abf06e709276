export type PrinterAddress =
  | { kind: 'lp'; label: string; queue: string }
  | { kind: 'windows'; label: string; name: string }
  | { kind: 'socket'; label: string; host: string; port: number }
  | LpdAddress
  | IppAddress;

export interface LpdAddress {
  kind: 'lpd';
  label: string;
  host: string;
  port: number;
  queue: string;
}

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
  /** False after `?waitjob=false`, which CUPS has too: a job is done once the printer has accepted it. */
  followsJobs: boolean;
}

const SYSTEM_QUEUE = /^(?:lp:(?:\/\/)?)?([^\0-\x20\x7f/\\:#-][^\0-\x20\x7f/\\:#]*)$/;
// After a comma, Windows would read a request for a job or a port.
const WINDOWS_PRINTER = /^windows:([^\0-\x1f\x7f,]+)$/i;

const RAW_PORT = 9100;
const LPD_PORT = 515;
const IPP_PORT = 631;

/** An IPv6 address loses its brackets. */
export const hostOf = (url: URL): string => url.hostname.replace(/^\[|\]$/g, '');

/** Reads the end of a URI, `#sha256=...`, with or without colons. */
export function parseFingerprint(hash: string): string | undefined {
  return /^#sha256=([\da-f]{64})$/.exec(hash.replaceAll(':', '').toLowerCase())?.[1];
}

function parseUrl(url: URL): PrinterAddress | undefined {
  const followsJobs = url.searchParams.get('waitjob') !== 'false';
  if (!followsJobs) url.searchParams.delete('waitjob');
  const host = hostOf(url);
  const label = `${url.protocol}//${url.host}${url.pathname}${url.search}`;
  if (!host) return undefined;
  if (url.protocol === 'socket:') return { kind: 'socket', label, host, port: Number(url.port || RAW_PORT) };
  if (url.protocol === 'lpd:') {
    const queue = decodeURIComponent(url.pathname.slice(1));
    // The name is sent in a line of the protocol, which has no password and no options.
    const isValid = /^[^\0-\x20\x7f/]+$/.test(queue) && !url.search && !url.hash && !url.password;
    return isValid ? { kind: 'lpd', label, host, port: Number(url.port || LPD_PORT), queue } : undefined;
  }
  const secure = url.protocol === 'ipps:';
  if (!secure && url.protocol !== 'ipp:') return undefined;
  const fingerprint = secure ? parseFingerprint(url.hash) : undefined;
  if (url.hash && !fingerprint) return undefined;
  const auth = url.username ? decodeURIComponent(`${url.username}:${url.password}`) : undefined;
  const path = (url.pathname || '/') + url.search;
  return { kind: 'ipp', label, host, port: Number(url.port || IPP_PORT), path, secure, auth, fingerprint, followsJobs };
}

/** Gives undefined for text that names no printer. A bare name is a system queue. */
export function parsePrinter(uri: string): PrinterAddress | undefined {
  const queue = SYSTEM_QUEUE.exec(uri)?.[1];
  if (queue) return { kind: 'lp', label: `lp:${queue}`, queue };
  const name = WINDOWS_PRINTER.exec(uri)?.[1].trim();
  if (name) return { kind: 'windows', label: `windows:${name}`, name };
  try {
    return parseUrl(new URL(uri));
  } catch {
    return undefined;
  }
}
