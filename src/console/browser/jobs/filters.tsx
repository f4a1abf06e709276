import type { VNode } from 'preact';
import type { JobState } from '../../answers';
import { useShared } from '../context';
import { type Choice, named, QueueSelect, Select } from '../controls';

// As keys, so that the compiler reports a state that is left out.
const STATES = Object.keys({
  queued: 0,
  rendering: 0,
  printing: 0,
  paused: 0,
  done: 0,
  failed: 0,
  held: 0,
  cancelled: 0,
  dismissed: 0,
} satisfies Record<JobState, 0>) as JobState[];

export interface Filter {
  search?: string;
  state?: JobState;
  queue?: string;
  since?: string;
  until?: string;
}

/** The start of a day in the operator's time zone, or of one some days later. */
function midnight({ value, validity }: HTMLInputElement, daysLater: number): string | undefined {
  if (!value || !validity.valid) return undefined;
  const time = new Date(`${value}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return time.toISOString();
}

export function Filters({ filter, onChange }: { filter: Filter; onChange(change: Filter): void }): VNode {
  const { word, queues } = useShared();
  const states = STATES.map((state): Choice => [state, word(`state.${state}`)]);
  const day = { type: 'date', min: '2000-01-01', max: '9999-12-30' } as const;
  return (
    <div class="toolbar">
      <input
        id="search"
        type="search"
        maxLength={200}
        {...named(word('jobs.search'))}
        placeholder={word('jobs.search')}
        onInput={(event) => onChange({ search: event.currentTarget.value.trim() })}
      />
      <Select
        {...named(word('jobs.state'))}
        choices={[['', word('jobs.allStates')], ...states]}
        value={filter.state ?? ''}
        onChange={(value) => onChange({ state: STATES.find((state) => state === value) })}
      />
      <QueueSelect
        {...named(word('queue'))}
        blank="jobs.allQueues"
        hidden={queues.length < 2}
        value={filter.queue ?? ''}
        onChange={(queue) => onChange({ queue })}
      />
      <div class="days">
        <input
          {...day}
          {...named(word('jobs.firstDay'))}
          onInput={(event) => onChange({ since: midnight(event.currentTarget, 0) })}
        />
        <span>–</span>
        <input
          {...day}
          {...named(word('jobs.lastDay'))}
          onInput={(event) => onChange({ until: midnight(event.currentTarget, 1) })}
        />
      </div>
    </div>
  );
}
