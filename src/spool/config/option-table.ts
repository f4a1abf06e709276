// The options of the service and of a queue. Like a setting, each has one name as a flag and in the config file.
import { isIP } from 'node:net';
import { z } from 'zod';
import { flagName } from '../../job/settings';
import { PagesprintError } from '../../page/problems';
import { parsePrinter, PRINTER_FORMS } from '../../printers/address';
import { parseSession, SESSION_FORMS } from './session-address';

export interface SpoolOption<Value = unknown> {
  schema: z.ZodType<Value>;
  default: Value;
  /** The flag's argument in help. A switch has none. */
  argument?: string;
  expected: string;
  about: string;
}

const fromText = (value: unknown): unknown =>
  typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;

function count<Default extends number | undefined>(
  initial: Default,
  min: number,
  max: number,
  about: string,
): SpoolOption<number | Default> {
  const schema = z.preprocess(fromText, z.int().min(min).max(max));
  return { schema, default: initial, argument: 'n', expected: `a whole number from ${min} to ${max}`, about };
}

function seconds(initial: number, about: string): SpoolOption<number> {
  const schema = z.preprocess(fromText, z.number().min(0.05).max(86_400));
  return { schema, default: initial, argument: 'seconds', expected: 'a number of seconds from 0.05 to 86400', about };
}

function text(
  argument: string,
  expected: string,
  about: string,
  isValid: (value: string) => unknown = () => true,
): SpoolOption<string | undefined> {
  return { schema: z.string().min(1).refine(isValid), default: undefined, argument, expected, about };
}

function isSender(sender: string): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(sender) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

const port = (about: string): SpoolOption<number | undefined> => ({
  ...count(undefined, 0, 65535, about),
  argument: 'port',
});
const folder = (about: string): SpoolOption<string | undefined> => text('dir', 'a path', about);
const address = (about: string): SpoolOption<string | undefined> =>
  text('address', 'an IP address of this machine, or 0.0.0.0', about, (value) => value === 'localhost' || isIP(value));

export const QUEUE_OPTIONS = {
  folder: folder('the folder to watch'),
  out: folder('the folder for PDFs'),
  printer: text('uri', PRINTER_FORMS, 'print on ipp://, ipps://, socket:// or lp:QUEUE', parsePrinter),
  raw: port('take raw jobs on this port, usually 9100'),
  session: text('uri', SESSION_FORMS, "be a host's printer: tn5250://HOST/DEVICE or tn3270://HOST/LU", parseSession),
  copies: count<number>(1, 1, 999, 'copies to print'),
  duplex: {
    schema: z.enum(['off', 'long-edge', 'short-edge']),
    default: undefined,
    argument: 'mode',
    expected: 'off, long-edge or short-edge',
    about: 'off, long-edge or short-edge, where the job does not say',
  } as SpoolOption<'off' | 'long-edge' | 'short-edge' | undefined>,
  holdOver: count(undefined, 0, 2 ** 31 - 1, 'keep a job of more pages from the printer until it is released'),
  keepState: {
    schema: z.boolean(),
    default: true,
    expected: 'true or false',
    about: 'start each job with a reset printer, not as the job before left it',
  } as SpoolOption<boolean>,
  settle: seconds(2, 'how long a file must stay unchanged before it is taken'),
};

export const SERVICE_OPTIONS = {
  state: folder("the service's own folder (default .pagesprint, beside the config file or else in --out)"),
  lpd: port('take LPD jobs on this port, usually 515'),
  web: port('serve the console and /health on this port'),
  bind: { ...address('the address to listen on'), default: '127.0.0.1' } as SpoolOption<string>,
  webBind: address("the console's address, if it differs from --bind"),
  token: text('text', 'text', "the console's password, needed off loopback; PAGESPRINT_TOKEN also gives it"),
  allow: {
    schema: z.preprocess(
      (value) => (typeof value === 'string' ? value.split(',') : value),
      z.array(z.string().trim().refine(isSender)).min(1),
    ),
    default: undefined,
    argument: 'addresses',
    expected: 'a list of IP addresses or networks, such as 192.0.2.10,198.51.100.0/24',
    about: 'the senders that may use LPD and raw ports, needed off loopback',
  } as SpoolOption<string[] | undefined>,
  retentionDays: {
    schema: z.preprocess(fromText, z.number().positive()),
    default: undefined,
    argument: 'days',
    expected: 'a number of days above 0',
    about: 'forget finished jobs and their original bytes after this time (default never)',
  } as SpoolOption<number | undefined>,
  maxJobBytes: count<number>(2 ** 30, 1, 2 ** 40, 'limit: bytes of a job'),
  maxConnections: count<number>(100, 1, 10_000, 'limit: connections at once on each port'),
  idleTimeout: seconds(90, 'limit: silence on a connection, which ends a raw job'),
  firstFileTimeout: seconds(600, "limit: an LPD sender's silence before its first file"),
  jobTimeout: seconds(60, 'limit: time that rendering may go without progress'),
  jobMemoryMb: count<number>(1024, 128, 65_536, 'limit: memory for rendering a job, in MB'),
  printerTimeout: seconds(60, 'limit: time that a printer may stay silent'),
};

export const SPOOL_OPTIONS: Record<string, SpoolOption> = { ...QUEUE_OPTIONS, ...SERVICE_OPTIONS };

type Values<Table extends Record<string, SpoolOption>> = { [Name in keyof Table]: Table[Name]['default'] };
export type QueueOptions = Values<typeof QUEUE_OPTIONS>;
export type ServiceOptions = Values<typeof SERVICE_OPTIONS>;

/** Each option of a table: the given value, or else its default. */
export function withDefaults<Table extends Record<string, SpoolOption>>(
  table: Table,
  given: Record<string, unknown>,
): Values<Table> {
  const entries = Object.entries(table).map(([name, option]) => [name, given[name] ?? option.default]);
  return Object.fromEntries(entries) as Values<Table>;
}

/** Finds a name that may be spelt as its flag is. */
export function nameAmong(names: string[], key: string): string | undefined {
  return names.find((name) => name === key || flagName(name) === key);
}

/** `label` is the key or flag as the user wrote it. */
export function parseOption(name: string, value: unknown, label: string): unknown {
  const { schema, expected } = SPOOL_OPTIONS[name];
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const mayHoldSecret = name === 'token' || (['printer', 'session'].includes(name) && String(value).includes('@'));
  throw new PagesprintError(
    'settings',
    `${label} must be ${expected}${mayHoldSecret ? '' : `, not ${JSON.stringify(value)}`}`,
  );
}
