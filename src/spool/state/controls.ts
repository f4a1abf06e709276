import type { QueueEvent } from '../operator/spool-api';
import { DamagedFile, readJsonFile } from './disk';
import type { StateFolder } from './folder';

/** What operators have done to a queue. */
export interface Controls {
  paused: boolean;
  history: QueueEvent[];
  /** Set where the file could not be read. The queue may have been paused, so it is. */
  problem?: string;
}

const MOST_EVENTS = 100;

export async function readControls(folder: StateFolder, queue: string): Promise<Controls> {
  try {
    return (await readJsonFile<Controls>(folder.controlsFile(queue))) ?? { paused: false, history: [] };
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
    return { paused: true, history: [], problem: `${error.message}; queue ${queue} is paused until it is resumed` };
  }
}

export function controlsAfter({ paused, history }: Controls, event: QueueEvent['event']): Controls {
  return {
    paused: event === 'reset' ? paused : event === 'paused',
    history: [...history, { time: new Date().toISOString(), event }].slice(-MOST_EVENTS),
  };
}
