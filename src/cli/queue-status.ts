// A queue as its state folder shows it, whether or not the service runs.
import { describeMemory, type MemorySummary, type PageFormat } from '../emulator/printer/memory-summary';
import { DEFAULT_SETTINGS, flagName, SETTING_NAMES } from '../job/settings';
import { hexId } from '../overlays/record';
import { countJobs, formsInForce, memoryOrProblem } from '../spool/operator/queue-details';
import type { FormInForce, QueueCounts, QueueEvent, QueueSetup } from '../spool/operator/spool-api';
import { readControls } from '../spool/state/controls';
import { DamagedFile, readJsonFile } from '../spool/state/disk';
import type { StateFolder } from '../spool/state/folder';
import type { QueueState } from '../spool/state/outcome';
import { type JobRecord, shelfOf } from '../spool/state/record';
import { readRequests } from '../spool/state/requests';
import { localTime } from './jobs-listing';
import { isRunning, lastSetup } from './jobs-state';
import { printable } from './messages';

export interface QueueStatus extends Partial<QueueSetup>, QueueCounts {
  name: string;
  /** As it will be once the service has served what is waiting. */
  paused: boolean;
  serviceRuns: boolean;
  session?: string;
  memory: MemorySummary;
  forms: FormInForce[];
  problems: string[];
  history: QueueEvent[];
}

const EVENTS_SHOWN = 5;

async function openJobs(folder: StateFolder): Promise<JobRecord[]> {
  const jobs: JobRecord[] = [];
  for (const id of new Set([...(await folder.idsOn('active')), ...(await folder.idsOn('aside'))])) {
    const job = await folder.read(id);
    if (job && shelfOf(job.state) !== 'done') jobs.push(job);
  }
  return jobs;
}

async function storedMemory(folder: StateFolder, name: string): Promise<{ name?: string; problem?: string }> {
  try {
    return { name: (await readJsonFile<QueueState>(folder.queueFile(name)))?.memory };
  } catch (error) {
    if (error instanceof DamagedFile) return { problem: `${error.message}; it is rebuilt when the service starts` };
    throw error;
  }
}

export async function statusOf(folder: StateFolder, name: string, setup?: QueueSetup): Promise<QueueStatus> {
  const waiting = (await readRequests(folder)).flatMap(({ wish }) =>
    wish && 'queue' in wish && wish.queue === name ? wish.action : [],
  );
  const controls = await readControls(folder, name);
  const lastSwitch = waiting.findLast((action) => action === 'pause' || action === 'resume');
  const stored = waiting.includes('reset') || setup?.keepState === false ? {} : await storedMemory(folder, name);
  const settings = { ...DEFAULT_SETTINGS, ...setup?.settings };
  const { memory, problem } = memoryOrProblem({ kept: folder.path('kept'), settings, memory: stored.name });
  return {
    name,
    paused: lastSwitch ? lastSwitch === 'pause' : controls.paused,
    serviceRuns: await isRunning(folder),
    ...countJobs(name, await openJobs(folder)),
    ...setup,
    session: (await lastSetup(folder))?.sessions.find(({ queue }) => queue === name)?.address,
    memory: describeMemory(memory),
    forms: formsInForce(settings, memory),
    problems: [controls.problem, stored.problem, problem].filter((text) => text !== undefined),
    history: controls.history,
  };
}

function changedSettings({ settings }: QueueStatus): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = settings?.[name] ?? DEFAULT_SETTINGS[name];
    if (String(value) === String(DEFAULT_SETTINGS[name])) return [];
    return value === true ? `--${flagName(name)}` : [value].flat().map((one) => `--${flagName(name)} ${one}`);
  });
}

function describeFormat(format: PageFormat): string {
  const { paper, landscape, reducedToB4, duplex, cpi, lpi, pageLengthInches, leftMarginMm, rightMarginMm } = format;
  const parts = [
    paper,
    landscape && 'landscape',
    reducedToB4 && 'reduced to B4',
    duplex && `duplex ${duplex}`,
    cpi && `${cpi} cpi`,
    lpi && `${lpi} lpi`,
    pageLengthInches && `pages of ${pageLengthInches} in`,
    leftMarginMm && `left margin ${leftMarginMm} mm`,
    rightMarginMm && `right margin ${rightMarginMm} mm`,
  ];
  return parts.filter(Boolean).join(', ') || 'as the settings say';
}

function describeForm({ id, isRegistered, isInLibrary, inForce }: FormInForce): string {
  const origins = { registered: 'registered by a job', library: 'from the library' };
  const hidden = inForce === 'library' ? 'the one that a job registered' : "the library's";
  return `${hexId(id)} ${origins[inForce]}${isRegistered && isInLibrary ? `, in place of ${hidden}` : ''}`;
}

export function describeStatus(status: QueueStatus): string {
  const { name, paused, serviceRuns, waiting, failed, held, memory } = status;
  const facts: Record<string, unknown> = {
    queue: name,
    state: `${paused ? 'paused' : 'ready'}${serviceRuns ? '' : '; the service is not running'}`,
    problem: status.problems,
    jobs: `${waiting} waiting, ${failed} failed, ${held} held`,
    folder: status.folder,
    'LPD port': status.lpd,
    'raw port': status.raw,
    session: status.session,
    PDFs: status.out,
    printer: status.printer,
    'hold over': status.holdOver === undefined ? undefined : `${status.holdOver} pages`,
    setting: changedSettings(status),
    'page format': describeFormat(memory.format),
    form: status.forms.map(describeForm),
    'continuous overlay': memory.continuous?.ids.join(', '),
    history: status.history.slice(-EVENTS_SHOWN).map(({ time, event }) => `${localTime(time)}  ${event}`),
  };
  const lines = Object.entries(facts).flatMap(([label, values]) =>
    [values ?? []].flat().map((value) => `${label.padEnd(20)}${printable(String(value))}\n`),
  );
  return lines.join('');
}
