import type { JobQuery, JobState } from '../../spool/operator/spool-api.js';
import type { QueueSummary } from '../answers.js';
import { byId, type Choice, setOptions } from './dom.js';
import { queueChoices } from './view.js';
import { word } from './words.js';

// As keys, so that the compiler misses a state that is left out.
const STATES = Object.keys({
  queued: true,
  rendering: true,
  printing: true,
  paused: true,
  done: true,
  failed: true,
  held: true,
  cancelled: true,
  dismissed: true,
} satisfies Record<JobState, true>) as JobState[];

const searchField = byId('search', HTMLInputElement);
const stateField = byId('state-filter', HTMLSelectElement);
const queueField = byId('queue-filter', HTMLSelectElement);
const firstDayField = byId('first-day', HTMLInputElement);
const lastDayField = byId('last-day', HTMLInputElement);

/** The start of a day by the operator's own clock, or of one some days later. */
function midnight({ value, validity }: HTMLInputElement, daysLater = 0): string | undefined {
  if (!value || !validity.valid) return undefined;
  const time = new Date(`${value}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return time.toISOString();
}

export function filters(): JobQuery {
  return {
    search: searchField.value.trim(),
    state: STATES.find((state) => state === stateField.value),
    queue: queueField.value,
    since: midnight(firstDayField),
    until: midnight(lastDayField, 1),
  };
}

export function drawFilters(queues: QueueSummary[]): void {
  const states = STATES.map((state): Choice => [state, word(`state.${state}`)]);
  setOptions(stateField, [['', word('jobs.allStates')], ...states]);
  setOptions(queueField, [['', word('jobs.allQueues')], ...queueChoices(queues)]);
  queueField.hidden = queues.length < 2;
}

export function onFiltersChanged(listener: () => void): void {
  for (const field of [searchField, stateField, queueField, firstDayField, lastDayField]) field.oninput = listener;
}
