// The changes that the console makes to the config file.
import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { type Setting, settingLabel, type SettingName, SETTINGS } from '../../job/settings';
import { nameAmong, parseSetting } from '../../job/settings/kinds';
import { type Message, msg } from '../../messages';
import { Conflict, mistake } from '../../page/problems';
import { readTextFile } from '../../system/files';
import { parseJson } from '../../system/json';
import { withKey, withKeyRenamed, withoutKey } from '../../system/json-edit';
import { replaceWhole, writing } from '../../system/staging';
import { encodeLike } from '../../system/text-file';
import {
  type Config,
  type ConfigSource,
  DEFAULT_QUEUE,
  INTAKE_KEYS,
  QUEUE_MAKING_KEYS,
  QUEUE_NAME,
  revisionOf,
} from './load';
import { QUEUE_OPTIONS, SERVICE_OPTIONS } from './option-table';

export interface ConfigChange {
  action: 'add-queue' | 'change-queue' | 'rename-queue' | 'remove-queue';
  queue: string;
  /** Of the config that the person was looking at. */
  revision: string;
  /** A renamed queue's new name. */
  to?: string;
  /** By key. A blank one goes back to its default. */
  values?: Record<string, unknown>;
}

const { lpd, bind, allow } = SERVICE_OPTIONS;
/** They are the service's, but a queue's inputs need them. */
export const SHARED_KEYS = { lpd, bind, allow };
const OPTIONS = { ...QUEUE_OPTIONS, ...SHARED_KEYS };
export const EDITABLE = { ...OPTIONS, ...SETTINGS };
export type EditableKey = keyof typeof EDITABLE;

const HOSTS: string[] = [
  'printer',
  'session',
  'raw',
  'mailServer',
  'mailFrom',
  'mailRedirect',
  ...Object.keys(SHARED_KEYS),
];
const PASSWORD = /(?<=:\/\/[^:/]*:).*(?=@)/;
const HIDDEN = '***';

type Layer = Record<string, unknown>;

export const labelOfKey = (key: EditableKey): Message =>
  key in SETTINGS ? settingLabel(key as SettingName) : msg(`config.${key as keyof typeof OPTIONS}Label`);

export const isPathOrHost = (key: string): boolean =>
  HOSTS.includes(key) || Boolean((EDITABLE as Record<string, Setting | undefined>)[key]?.isPath);

export const withoutPassword = (value: unknown): unknown =>
  typeof value === 'string' ? value.replace(PASSWORD, HIDDEN) : value;

/** As a layer of the file, or the command line, spells a key. */
const spellingIn = (layer: Layer, key: string): string | undefined =>
  Object.keys(layer).find((typed) => layer[typed] !== undefined && nameAmong({ [key]: true }, typed));

export const isSetByFlag = ({ flags }: ConfigSource, key: string): boolean => spellingIn(flags, key) !== undefined;

/** A queue that flags have made is not in the file, and so cannot be changed there. */
export function isReadOnly(source: ConfigSource, { queuesInFile }: Config, queue: string): boolean {
  const isMadeByFlags = QUEUE_MAKING_KEYS.some((key) => isSetByFlag(source, key));
  return !source.file || (isMadeByFlags && !queuesInFile.includes(queue));
}

/** The value to write, or undefined for a blank one. */
function parsed(key: EditableKey, given: unknown): unknown {
  const setting: Setting = EDITABLE[key];
  // Windows's "Copy as path" adds quotes.
  const value = typeof given === 'string' && isPathOrHost(key) ? given.trim().replace(/^"(.*)"$/, '$1') : given;
  if (value === '' || value === null) return undefined;
  if (typeof value === 'string' && PASSWORD.exec(value)?.[0] === HIDDEN) throw mistake(msg('config.retype'), key);
  return parseSetting(setting, value, labelOfKey(key), key);
}

class Draft {
  constructor(
    public text: string,
    private readonly source: ConfigSource,
    private readonly running: Config,
  ) {}

  /** Keys outside any queue serve the only one, or `default`. That must not change when queues come and go. */
  moveInputsIntoQueue(keys: readonly string[]): void {
    const names = Object.keys(this.running.queues);
    const queue = names.find((name) => name.toLowerCase() === DEFAULT_QUEUE) ?? names[0];
    if (!queue) return;
    this.addQueue(queue);
    for (const key of keys) {
      const value = this.layer([])[spellingIn(this.layer([]), key) ?? ''];
      if (value === undefined) continue;
      this.put([], key, undefined);
      this.put(['queues', queue], key, value);
    }
  }

  addQueue(queue: string): void {
    if (!this.layer([]).queues) this.text = withKey(this.text, [], 'queues', {});
    if (!Object.hasOwn(this.layer(['queues']), queue)) this.text = withKey(this.text, ['queues'], queue, {});
  }

  set(queue: string, name: string, given: unknown): void {
    if (!Object.hasOwn(EDITABLE, name)) throw mistake(msg('config.unknownKey', { name }));
    const key = name as EditableKey;
    if (isSetByFlag(this.source, key)) throw mistake(msg('config.setByFlag', { name: labelOfKey(key) }), key);
    let value = parsed(key, given);
    if (key in SHARED_KEYS) {
      // The console follows `bind`, and must not be opened to the network with the ports.
      const keepsAddress = key === 'bind' && !spellingIn(this.layer([]), 'webBind');
      if (keepsAddress) this.put([], 'webBind', this.running.webBind ?? this.running.bind);
      return this.put([], key, value);
    }
    if (INTAKE_KEYS.some((input) => input === key)) this.moveInputsIntoQueue([key]);
    if (value === undefined && spellingIn(this.layer([]), key)) {
      value = EDITABLE[key].default;
      if (value === undefined) throw mistake(msg('config.setForAll', { name: labelOfKey(key) }), key);
    }
    this.put(['queues', queue], key, value);
  }

  private layer(path: string[]): Layer {
    return path.reduce((layer, key) => layer[key] as Layer, parseJson(this.text) as Layer);
  }

  private put(path: string[], name: string, value: unknown): void {
    const key = spellingIn(this.layer(path), name) ?? name;
    this.text = value === undefined ? withoutKey(this.text, path, key) : withKey(this.text, path, key, value);
  }
}

function checkNewName(name: string, others: string[]): void {
  if (!QUEUE_NAME.test(name) || name === '__proto__') throw mistake(msg('config.queueName', { name }), 'name');
  if (others.some((other) => other.toLowerCase() === name.toLowerCase())) {
    throw mistake(msg('config.queueExists', { name }), 'name');
  }
}

/** Gives the file's next text, and the config that it stands for. */
export function edited(source: ConfigSource, running: Config, text: string, change: ConfigChange): [string, Config] {
  const { action, queue, to = '', values = {} } = change;
  const others = Object.keys(running.queues).filter((name) => name !== queue || action === 'add-queue');
  if (action !== 'add-queue' && isReadOnly(source, running, queue)) throw mistake(msg('config.readOnly', { queue }));
  if (action === 'add-queue' || action === 'rename-queue') checkNewName(action === 'add-queue' ? queue : to, others);
  if (action === 'remove-queue' && others.length === 0 && !running.mayBeEmpty) throw mistake(msg('config.lastQueue'));

  const draft = new Draft(text, source, running);
  if (action !== 'change-queue') draft.moveInputsIntoQueue(INTAKE_KEYS);
  draft.addQueue(queue);
  for (const [key, value] of Object.entries(values)) draft.set(queue, key, value);
  if (action === 'rename-queue') draft.text = withKeyRenamed(draft.text, ['queues'], queue, to);
  if (action === 'remove-queue') draft.text = withoutKey(draft.text, ['queues'], queue);

  const next = source.load(draft.text);
  const own = action === 'remove-queue' ? undefined : to || queue;
  const before = (name: string): unknown => (others.includes(name) ? running.queues[name] : undefined);
  const other = [...others, ...Object.keys(next.queues)].find(
    (name) => name !== own && !isDeepStrictEqual(next.queues[name], before(name)),
  );
  if (other) throw mistake(msg('config.changesOther', { queue: other }));
  return [draft.text, next];
}

/** The file's text, unless someone has changed it from this revision. */
export function textAt(file: string, revision: string): string {
  const text = readTextFile(file);
  if (revisionOf(text) !== revision) throw new Conflict(msg('config.changedOnDisk'));
  return text;
}

/** Replaces the file whole, in its own encoding and with its own owner and mode. */
export function replaceText(file: string, revision: string, text: string): void {
  const path = fs.realpathSync(file);
  const { mode, uid, gid } = fs.statSync(path);
  replaceWhole(path, (temporary) => {
    writing(file, () => fs.writeFileSync(temporary, encodeLike(fs.readFileSync(path), text), { mode, flush: true }));
    try {
      fs.chmodSync(temporary, mode);
      fs.chownSync(temporary, uid, gid);
    } catch {
      // Only root may give a file away.
    }
    textAt(path, revision);
  });
}
