// A queue's details, put together alike from a running service and from its state folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EMPTY_MEMORY, type PrinterMemory } from '../../emulator/printer/memory';
import { hexId } from '../../overlays/record';
import { PagesprintError } from '../../page/problems';
import { parsePrinter } from '../../printers/address';
import type { QueueConfig } from '../config/load';
import { readMemory } from '../state/memory';
import type { FormInForce, JobState, QueueCounts, QueueDetails, QueueSetup, Recipe } from './spool-api';

const FORM_IDS = Array.from({ length: 0xff }, (_, id) => id);

export function setupOf(config: QueueConfig, ports: { lpd?: number; raw?: number }): QueueSetup {
  const { name, settings, folder, out, copies, duplex, holdOver, keepState } = config;
  const printer = config.printer && parsePrinter(config.printer)?.label;
  return { name, settings, folder, out, printer, ...ports, copies, duplex, holdOver, keepState };
}

/** `jobs` are the unfinished, failed and held jobs of all queues. */
export function countJobs(queue: string, jobs: { queue: string; state: JobState }[]): QueueCounts {
  const own = jobs.filter((job) => job.queue === queue);
  const failed = own.filter(({ state }) => state === 'failed').length;
  const held = own.filter(({ state }) => state === 'held').length;
  return { waiting: own.length - failed - held, failed, held };
}

export function memoryOrProblem({ kept, memory }: Recipe): { memory: PrinterMemory; problem?: string } {
  try {
    return { memory: memory ? readMemory(kept, memory) : EMPTY_MEMORY };
  } catch (error) {
    if (error instanceof PagesprintError) return { memory: EMPTY_MEMORY, problem: error.message };
    throw error;
  }
}

export function formsInForce({ overlays, preferForms }: Recipe['settings'], memory: PrinterMemory): FormInForce[] {
  return FORM_IDS.flatMap((id): FormInForce | [] => {
    const isRegistered = memory.forms.some((form) => form.id === id);
    const isInLibrary = Boolean(overlays) && existsSync(join(overlays, `${hexId(id)}.json`));
    if (!isRegistered && !isInLibrary) return [];
    const libraryWins = isInLibrary && (!isRegistered || preferForms === 'library');
    return { id, isRegistered, isInLibrary, inForce: libraryWins ? 'library' : 'registered' };
  });
}

export function whatIsRemembered(recipe: Recipe): Pick<QueueDetails, 'memory' | 'forms'> {
  const { memory, problem } = memoryOrProblem(recipe);
  const { state: format, continuous } = memory;
  return {
    memory: { format, forms: memory.forms.map(({ id }) => id), continuous, problem },
    forms: formsInForce(recipe.settings, memory),
  };
}
