// A queue as an operator sees it.
import type { PrinterMemory } from '../../job/job';
import type { Settings } from '../../job/settings';

export const QUEUE_ACTIONS = ['pause', 'resume', 'reset'] as const;
export type QueueAction = (typeof QUEUE_ACTIONS)[number];

export interface QueueEvent {
  time: string;
  event: 'paused' | 'resumed' | 'reset';
}

export interface QueueInfo {
  name: string;
  /** `settings.overlays` is the queue's overlay library. It is always set, though the folder may not exist yet. */
  settings: Settings;
  folder?: string;
  out?: string;
  /** Without its password. */
  printer?: string;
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
  problem?: string;
}

export interface QueueCounts {
  /** Jobs that are being worked on or wait their turn. */
  waiting: number;
  failed: number;
  held: number;
}

/** A form's id, and where a job that calls it gets it from. */
export interface FormInForce {
  id: number;
  isRegistered: boolean;
  isInLibrary: boolean;
  inForce: 'registered' | 'library';
}

/** What the printer remembers from earlier jobs. */
export interface Remembered {
  /** Only what jobs have changed. Lengths are in twips. */
  format: PrinterMemory['state'];
  /** The ids of the forms that jobs have registered. */
  forms: number[];
  continuous: PrinterMemory['continuous'];
  /** Names the file, if the memory cannot be read. A reset mends it. */
  problem?: string;
}

/** What the config says of a queue. */
export interface QueueSetup extends QueueInfo {
  /** The ports on which it takes jobs. */
  lpd?: number;
  raw?: number;
  copies: number;
  duplex?: string;
  holdOver?: number;
  keepState: boolean;
}

export interface QueueDetails extends QueueSetup, QueueCounts {
  paused: boolean;
  session?: SessionInfo;
  memory: Remembered;
  forms: FormInForce[];
  /** The latest, oldest first. */
  history: QueueEvent[];
}
