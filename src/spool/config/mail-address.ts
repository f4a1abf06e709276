// The mail server's URI, and the addresses of senders and recipients.
import { hostOf } from '../../printers/address';

export interface MailServer {
  host: string;
  port: number;
  /** TLS from the first byte. */
  secure: boolean;
}

// Narrower than RFC 5322, so that nothing in it can begin a second address, a comment or a route.
const ADDRESS = /^[\w'+=&#-]+(\.[\w'+=&#-]+)*@([a-z\d]+(-+[a-z\d]+)*\.)+[a-z][a-z\d-]*[a-z\d]$/i;

export const isAddress = (text: string): boolean => text.length <= 254 && ADDRESS.test(text);

/** Reads "Name <address>", or an address alone. */
export function parseSender(text: string): { name: string; address: string } | undefined {
  const [, name = '', address = text] = /^([^<>\p{Cc}]*)<([^<>]*)>$/u.exec(text) ?? [];
  return isAddress(address) ? { name: name.trim().replace(/^"(.*)"$/, '$1'), address } : undefined;
}

/** It takes no user or password, since the URI is shown in logs and pages. */
export function parseMailServer(uri: string): MailServer | undefined {
  if (!/^smtps?:\/\/[^/@?#\s]+\/?$/.test(uri) || !URL.canParse(uri)) return undefined;
  const url = new URL(uri);
  const secure = url.protocol === 'smtps:';
  const port = Number(url.port || (secure ? 465 : 25));
  return port > 0 ? { host: hostOf(url), port, secure } : undefined;
}
