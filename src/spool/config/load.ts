import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isReserved } from '../../documents/file-name';
import { type Setting, SETTING_NAMES, SETTINGS, type Settings, withCarriage } from '../../job/settings';
import { nameAmong, parseSetting, withDefaults } from '../../job/settings/kinds';
import { clauses, type Message, messageOf, msg } from '../../messages';
import { mistake, PagesprintError } from '../../page/problems';
import { cannotRead, readTextFile } from '../../system/files';
import { isObject, parseJson } from '../../system/json';
import { QUEUE_OPTIONS, type QueueOptions, SERVICE_OPTIONS, type ServiceOptions } from './option-table';

export interface QueueConfig extends QueueOptions {
  name: string;
  settings: Settings;
}

export interface Config extends ServiceOptions {
  state: string;
  settings: Settings;
  queues: Record<string, QueueConfig>;
  file?: string;
  /** The names under `queues` in the file. */
  queuesInFile: string[];
  /** Stands for the file's text. */
  revision: string;
  /** `serve` starts with no queue, since its console makes the first. */
  mayBeEmpty: boolean;
}

/** Where a service has its config from. */
export interface ConfigSource {
  file?: string;
  flags: Record<string, unknown>;
  /** `text` is read in place of the file's. */
  load(text?: string): Config;
}

/** Checked values by name, with absolute paths. */
type Layer = Record<string, unknown>;

export const VERSION = 1;
export const CONFIG_FILE = 'config.json';
export const DEFAULT_STATE = '.pagesprint';
export const DEFAULT_QUEUE = 'default';
export const QUEUE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,39}$/u;
export const INTAKE_KEYS = ['folder', 'raw', 'session'] as const;
type IntakeKey = (typeof INTAKE_KEYS)[number];
/** Given outside any queue, one of these makes a queue where there is none. */
export const QUEUE_MAKING_KEYS = [...INTAKE_KEYS, 'out', 'printer'];
const QUEUE_KEYS: Record<string, Setting> = { ...QUEUE_OPTIONS, ...SETTINGS };
const TOP_KEYS: Record<string, Setting> = { ...SERVICE_OPTIONS, ...QUEUE_KEYS };

export const revisionOf = (text: string): string => createHash('sha256').update(text).digest('hex');

function asObject(value: unknown, name: string | Message): Layer {
  if (isObject(value)) return value;
  throw mistake(msg('config.notObject', { name, braces: '{ }' }));
}

function parseValue(setting: Setting, value: unknown, name: string, base: string): unknown {
  const parsed = parseSetting(setting, value, name);
  if (!setting.isPath || typeof parsed !== 'string' || !parsed) return parsed;
  // "C:\temp\new" is valid JSON, with a tab and a line feed in it.
  if (/[\0-\x1f]/.test(parsed)) throw mistake(clauses(msg('config.control', { name }), msg('general.backslash')));
  return resolve(base, parsed);
}

function parseLayer(given: Layer, table: Record<string, Setting>, prefix: string, base: string): Layer {
  const layer: Layer = {};
  for (const [key, value] of Object.entries(given)) {
    const name = nameAmong(table, key);
    const label = { name: prefix + key };
    if (!name) throw mistake(msg(nameAmong(TOP_KEYS, key) ? 'config.topLevel' : 'config.unknownKey', label));
    if (name in layer) throw mistake(msg('config.twice', label));
    if (value !== undefined) layer[name] = parseValue(table[name], value, label.name, base);
  }
  return withCarriage(layer);
}

function parseFile(text: string, base: string): { top: Layer; queues: Map<string, Layer> } {
  const { version = VERSION, queues: given = {}, ...rest } = asObject(parseJson(text), msg('config.theFile'));
  // Only editors read this key.
  delete rest.$schema;
  if (typeof version === 'number' && version > VERSION) {
    throw mistake(msg('config.newerVersion', { version, known: VERSION }));
  }
  if (version !== VERSION)
    throw mistake(msg('settings.badValue', { name: 'version', expected: VERSION, given: JSON.stringify(version) }));
  const queues = new Map<string, Layer>();
  for (const [name, queue] of Object.entries(asObject(given, 'queues'))) {
    const label = `queues.${name}`;
    if (!QUEUE_NAME.test(name)) throw mistake(msg('config.queueName', { name: label }));
    const other = [...queues.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
    if (other) throw mistake(msg('config.queueCase', { name: label, other }));
    queues.set(name, parseLayer(asObject(queue, label), QUEUE_KEYS, `${label}.`, base));
  }
  return { top: parseLayer(rest, TOP_KEYS, '', base), queues };
}

function readFile(file: string, given?: string): ReturnType<typeof parseFile> & { text: string } {
  try {
    const text = given ?? readTextFile(file);
    return { ...parseFile(text, dirname(file)), text };
  } catch (error) {
    throw mistake(
      error instanceof PagesprintError
        ? msg('general.about', { subject: file, message: messageOf(error) })
        : cannotRead(file, error),
    );
  }
}

/** A folder, a raw port or a session serves one queue, so one that is given outside any queue is not inherited by all. */
function placeIntake(queues: Map<string, Layer>, key: IntakeKey, value: unknown): void {
  if (value === undefined) return;
  const name = queueForIntake(queues, key, value);
  queues.set(name, { ...queues.get(name), [key]: value });
}

function queueForIntake(queues: Map<string, Layer>, key: IntakeKey, value: unknown): string {
  const namedDefault = [...queues.keys()].find((name) => name.toLowerCase() === DEFAULT_QUEUE);
  if (namedDefault) return namedDefault;
  const [[firstName, first]] = queues;
  const hasAnother = first[key] !== undefined && first[key] !== value;
  return queues.size === 1 && !hasAnother ? firstName : DEFAULT_QUEUE;
}

/** Where Windows cannot have the queue's name for a folder, it gets brackets, unless the folder is there already. */
export function ownLibraryOf(state: string, queue: string): string {
  const plain = resolve(state, 'overlays', queue);
  const isUsable = !(isReserved(queue) || queue.endsWith('.')) || existsSync(plain);
  return isUsable ? plain : resolve(state, 'overlays', `(${queue})`);
}

/** A queue that names no overlay library has one in the state folder, so that forms can be added with no config. */
function settingsIn(layer: Layer, state: string, queue?: string): Settings {
  const given = Object.fromEntries(SETTING_NAMES.map((name) => [name, layer[name]]));
  if (!given.overlays && queue) given.overlays = ownLibraryOf(state, queue);
  return withDefaults(SETTINGS, given);
}

/** The defaults, then the file's top level, then a queue's own keys, then `flags`, whose keys are the flags' names. */
export function loadConfig(
  file: string | undefined,
  flags: Record<string, unknown> = {},
  options: { text?: string; mayBeEmpty?: boolean } = {},
): Config {
  const { top, queues, text } = readFile(file ?? '.', file ? options.text : '{}');
  const { mayBeEmpty = false } = options;
  const queuesInFile = [...queues.keys()];
  const typed = parseLayer(flags, TOP_KEYS, '--', '.');
  const common = { ...top, ...typed };
  const describesQueue = QUEUE_MAKING_KEYS.some((key) => key in common);
  if (queues.size === 0 && (describesQueue || !mayBeEmpty)) queues.set(DEFAULT_QUEUE, {});
  for (const key of INTAKE_KEYS) placeIntake(queues, key, common[key]);
  const service = withDefaults(SERVICE_OPTIONS, common);
  const home = file ? dirname(file) : ((typed.out as string | undefined) ?? '.');
  const state = service.state ?? resolve(home, DEFAULT_STATE);
  const configs = [...queues].map(([name, own]): [string, QueueConfig] => {
    const layer = { ...top, ...own, ...typed };
    for (const key of INTAKE_KEYS) layer[key] = own[key];
    return [name, { name, ...withDefaults(QUEUE_OPTIONS, layer), settings: settingsIn(layer, state, name) }];
  });
  const settings = settingsIn(common, state, queues.has(DEFAULT_QUEUE) ? DEFAULT_QUEUE : undefined);
  return {
    ...service,
    state,
    settings,
    queues: Object.fromEntries(configs),
    file,
    queuesInFile,
    revision: revisionOf(text),
    mayBeEmpty,
  };
}
