// The settings that only a queue or the service has.
import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import * as z from 'zod/mini';
import { commaList, flag, integer, numeric, type Schema, type Setting, type Values } from '../../job/settings/kinds';
import { type Message, msg } from '../../messages';
import { DUPLEX_MODES } from '../../page/page';
import { parsePrinter } from '../../printers/address';
import { PRINT_OPTIONS } from '../../printers/options';
import { isAddress, parseMailServer, parseSender } from './mail-address';
import { parseSession } from './session-address';

function optional<Value>(schema: Schema<Value>, argument: string, expected: Message): Setting<Value | undefined> {
  return { schema, default: undefined, argument, expected };
}

function seconds(initial: number): Setting<number> {
  const schema: Schema<number> = () => numeric(z.number().check(z.gte(0.05), z.lte(86_400)));
  return { schema, default: initial, argument: 'seconds', expected: msg('settings.seconds') };
}

function checkedText(isValid: (text: string) => unknown): Schema<string> {
  return () => z.string().check(z.refine(isValid));
}

function uri(expected: Message, parse: (uri: string) => unknown): Setting<string | undefined> {
  const mayHoldPassword = (value: unknown): boolean => String(value).includes('@');
  return { ...optional(checkedText(parse), 'uri', expected), isSecret: mayHoldPassword };
}

function isSender(sender: string): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(sender) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

function parseSenders(items: unknown[]): string[] | undefined {
  const senders = items.map((item) => String(item).trim());
  return senders.length > 0 && senders.every(isSender) ? senders : undefined;
}

function parseHostNames(items: unknown[]): string[] | undefined {
  const names = items.map((item) => domainToASCII(String(item).trim().replace(/:\d+$/, '')));
  return names.every((name) => /^[\w.-]+$/.test(name)) ? names : undefined;
}

const someText: Schema<string> = () => z.string().check(z.minLength(1));
const localAddress = checkedText((value) => value === 'localhost' || isIP(value));
const address = { schema: localAddress, argument: 'address', expected: msg('settings.address') };
const folder = { ...optional(someText, 'dir', msg('settings.path')), isPath: true };
const file = { ...folder, argument: 'file' };
const port = { ...integer<undefined>(undefined, 0, 65535), argument: 'port' };

const MAIL_OPTIONS = {
  mailServer: uri(msg('settings.mailServer'), parseMailServer),
  mailFrom: optional(checkedText(parseSender), 'address', msg('settings.mailFrom')),
  mailKey: optional(someText, 'field', msg('settings.text')),
  mailList: file,
  mailSubject: optional(someText, 'template', msg('settings.text')),
  mailBody: file,
  mailApproval: flag(true),
  mailRedirect: optional(checkedText(isAddress), 'address', msg('settings.mailAddress')),
  mailRate: integer(30, 1, 1_000_000),
  mailCredentials: file,
};

export const QUEUE_OPTIONS = {
  folder,
  out: folder,
  printer: uri(msg('settings.printer'), parsePrinter),
  raw: port,
  session: uri(msg('settings.session'), parseSession),
  copies: integer(1, 1, 999),
  duplex: optional(() => z.literal(DUPLEX_MODES), 'mode', msg('settings.duplex')),
  ...PRINT_OPTIONS,
  ...MAIL_OPTIONS,
  holdOver: integer<undefined>(undefined, 0),
  keepState: flag(true),
  settle: seconds(2),
};

export const SERVICE_OPTIONS = {
  state: folder,
  lpd: port,
  web: port,
  bind: { ...address, default: '127.0.0.1' },
  webBind: { ...address, default: undefined as string | undefined },
  webHost: optional(() => commaList(parseHostNames), 'names', msg('settings.hostNames')),
  webCert: file,
  webKey: file,
  token: { ...optional(someText, 'text', msg('settings.text')), isSecret: () => true },
  allow: optional(() => commaList(parseSenders), 'addresses', msg('settings.senders')),
  retentionDays: optional(() => numeric(z.number().check(z.gt(0))), 'days', msg('settings.days')),
  maxJobBytes: integer(2 ** 30, 1, 2 ** 40),
  maxConnections: integer(100, 1, 10_000),
  idleTimeout: seconds(90),
  firstFileTimeout: seconds(600),
  jobTimeout: seconds(60),
  jobMemoryMb: integer(1024, 128, 65_536),
  printerTimeout: seconds(60),
};

export const SPOOL_OPTIONS = { ...QUEUE_OPTIONS, ...SERVICE_OPTIONS };

export type OptionName = keyof typeof SPOOL_OPTIONS;
export type QueueOptions = Values<typeof QUEUE_OPTIONS>;
export type ServiceOptions = Values<typeof SERVICE_OPTIONS>;

export const optionHelp = (name: OptionName): Message => msg(`config.${name}Help`);
