// What is stored of a queue. The rest of it is in the config.
import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';
import type { PrintChoices } from '../../printers/options';
import type { Author } from './job';

export interface QueueState {
  paused: boolean;
  /** The blob of the printer memory that the last job left. */
  memory?: string;
  /** The last {counter} that was used. */
  counter: number;
  /** Names the damage that makes it unknown whether the queue was paused. So it is, until it is resumed. */
  pauseLost?: Message;
  /** Names the damage that lost the printer memory. Jobs wait until the queue is reset. */
  memoryLost?: Message;
}

export interface QueueEvent extends Author {
  time: string;
  event: 'paused' | 'resumed' | 'reset' | 'renamed';
}

export interface QueueChange {
  queue: string;
  set: Partial<QueueState>;
  action?: QueueEvent['event'];
  by?: Author;
}

export interface QueueCounts {
  /** Jobs that are being worked on or wait their turn. */
  waiting: number;
  failed: number;
  held: number;
}

/** What the config says of a queue, without passwords. */
export interface QueueSetup extends PrintChoices {
  name: string;
  /** `settings.overlays` is the queue's overlay library. It is always set, though the folder may not exist yet. */
  settings: Settings;
  folder?: string;
  out?: string;
  printer?: string;
  /** The ports on which it takes jobs. */
  lpd?: number;
  raw?: number;
  copies: number;
  holdOver?: number;
  mail?: { server: string; list: string; redirect?: string };
  keepState: boolean;
}

/** What the service last ran with, for commands that are not given its config. */
export interface LastSetup {
  queues: QueueSetup[];
  sessions: { queue: string; address: string }[];
}

/** A printer session with a host. */
export interface SessionInfo {
  queue: string;
  /** Without any password. */
  address: string;
  /** `waiting` is the pause before the next attempt to connect. */
  state: 'connecting' | 'ready' | 'receiving' | 'waiting';
  since: string;
  /** The device or LU that the host gave. */
  device?: string;
  /** Why it is not connected. */
  problem?: Message;
}
