import type { VNode } from 'preact';
import type { JobState } from '../../answers';
import { useShared } from '../context';
import { type Choice, Input, QueueSelect, Select } from '../controls';

// As keys, so that the compiler reports a state that is left out.
const STATES = Object.keys({
  queued: 0,
  rendering: 0,
  printing: 0,
  mailing: 0,
  paused: 0,
  done: 0,
  failed: 0,
  held: 0,
  cancelled: 0,
  dismissed: 0,
} satisfies Record<JobState, 0>) as JobState[];

const DAYS = { min: '2000-01-01', max: '9999-12-30' };

export type Filter = { search?: string; state?: JobState; queue?: string; since?: string; until?: string };

/** The start of a day in the operator's time zone, or of one some days later. */
function midnight(day: string, daysLater: number): string | undefined {
  if (day.length !== DAYS.max.length || day < DAYS.min || day > DAYS.max) return undefined;
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return time.toISOString();
}

export function Filters({ filter, onChange }: { filter: Filter; onChange(change: Filter): void }): VNode {
  const { word, named, queues } = useShared();
  const states = STATES.map((state): Choice => [state, word(`state.${state}`)]);
  const setSince = (day: string): void => onChange({ since: midnight(day, 0) });
  const setUntil = (day: string): void => onChange({ until: midnight(day, 1) });
  return (
    <div class="toolbar">
      <Input
        {...named('jobs.search')}
        id="search"
        type="search"
        maxLength={200}
        placeholder={word('jobs.search')}
        onValue={(text) => onChange({ search: text.trim() })}
      />
      <Select
        {...named('jobs.state')}
        choices={[['', word('jobs.allStates')], ...states]}
        value={filter.state ?? ''}
        onValue={(value) => onChange({ state: STATES.find((state) => state === value) })}
      />
      <QueueSelect
        {...named('queue')}
        blank="jobs.allQueues"
        hidden={queues.length < 2}
        value={filter.queue ?? ''}
        onValue={(queue) => onChange({ queue })}
      />
      <div class="days">
        <Input {...named('jobs.firstDay')} type="date" {...DAYS} onValue={setSince} />
        <span>–</span>
        <Input {...named('jobs.lastDay')} type="date" {...DAYS} onValue={setUntil} />
      </div>
    </div>
  );
}
