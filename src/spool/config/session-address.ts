// The URI of a printer session, such as tn5250://host/PRT01?model=*IBMPAGES.
import { hostOf, parseFingerprint } from '../../printers/address';

interface HostAddress {
  /** The URI without its options, for messages. */
  label: string;
  host: string;
  port: number;
  secure: boolean;
  /** The SHA-256 of a certificate to trust, in lower-case hex. */
  fingerprint?: string;
}

export interface Tn5250Address extends HostAddress {
  protocol: 'tn5250';
  device: string;
  /** 5553, 3812, or a model for host print transform, which starts with *. */
  model: string;
  /** Telnet variables that the site gives itself, such as IBMMSGQNAME. An empty one is not sent. */
  variables: Record<string, string>;
}

export interface Tn3270Address extends HostAddress {
  protocol: 'tn3270';
  /** An LU or a pool. Without it or a terminal, the host chooses. */
  lu?: string;
  /** The terminal whose partner printer is wanted. */
  terminal?: string;
}

export type SessionAddress = Tn5250Address | Tn3270Address;

const TELNET_PORT = 23;
const TELNET_TLS_PORT = 992;
const DEVICE_NAME = /^[A-Z$#@][A-Z\d$#@_.]{0,9}$/;
const LU_NAME = /^[A-Z\d$#@_.-]{1,8}$/;
const MODEL = /^(5553|3812|\*[A-Z\d]{1,19})$/;
const VARIABLE_NAME = /^IBM[A-Z\d]{1,20}$/;
const VARIABLE_VALUE = /^[!-~]{0,20}$/;
const ONE_BYTE = /^([\dA-F]{2})?$/;

/** These hold one byte, which the URI gives in hex. */
export const BYTE_VARIABLES = ['IBMPPRSRC1', 'IBMPPRSRC2', 'IBMENVELOPE'];

class NotUnderstood extends Error {}

function checked(text: string, form: RegExp): string {
  const name = text.toUpperCase();
  if (!form.test(name)) throw new NotUnderstood();
  return name;
}

function tn5250(url: URL, device: string, host: HostAddress): Tn5250Address {
  const { model = '5553', ...given } = Object.fromEntries(url.searchParams);
  const variables: Record<string, string> = {};
  for (const [key, value] of Object.entries(given)) {
    const name = checked(key, VARIABLE_NAME);
    variables[name] = checked(value, BYTE_VARIABLES.includes(name) ? ONE_BYTE : VARIABLE_VALUE);
  }
  const bareModel = model.replace(/^IBM-(\d{4})(-\w+)?$/i, '$1');
  return {
    ...host,
    protocol: 'tn5250',
    device: checked(device, DEVICE_NAME),
    model: checked(bareModel, MODEL),
    variables,
  };
}

function tn3270(url: URL, lu: string, host: HostAddress): Tn3270Address {
  const { associate, ...unknown } = Object.fromEntries(url.searchParams);
  const namesTwoPrinters = lu !== '' && associate !== undefined;
  if (namesTwoPrinters || Object.keys(unknown).length > 0) throw new NotUnderstood();
  return {
    ...host,
    protocol: 'tn3270',
    lu: lu ? checked(lu, LU_NAME) : undefined,
    terminal: associate === undefined ? undefined : checked(associate, LU_NAME),
  };
}

function parseUrl(url: URL): SessionAddress {
  const [, protocol, tls] = /^(tn5250|tn3270)(s?):$/.exec(url.protocol) ?? [];
  const secure = tls === 's';
  const fingerprint = secure ? parseFingerprint(url.hash) : undefined;
  const hasStrayPart = url.username !== '' || url.password !== '' || (url.hash !== '' && !fingerprint);
  if (!protocol || !url.hostname || url.port === '0' || hasStrayPart) throw new NotUnderstood();
  const host: HostAddress = {
    label: `${url.protocol}//${url.host}${url.pathname}`,
    host: hostOf(url),
    port: Number(url.port || (secure ? TELNET_TLS_PORT : TELNET_PORT)),
    secure,
    fingerprint,
  };
  const name = decodeURIComponent(url.pathname.slice(1));
  return protocol === 'tn5250' ? tn5250(url, name, host) : tn3270(url, name, host);
}

/** Gives undefined for text that names no session. */
export function parseSession(uri: string): SessionAddress | undefined {
  try {
    return parseUrl(new URL(uri));
  } catch {
    return undefined;
  }
}
