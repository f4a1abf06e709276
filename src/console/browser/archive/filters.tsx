import type { VNode } from 'preact';
import type { FoundDocuments } from '../../answers';
import { useShared } from '../context';
import { Checkbox, Input, QueueSelect } from '../controls';
import { Checked } from '../form';

export type Fields = FoundDocuments['fields'];

export interface Filter {
  search: string;
  queue: string;
  isVoid: boolean;
  isExact: boolean;
  /** By the start of a condition, such as `total>=`. */
  values: Record<string, string>;
}

export const NO_FILTER: Filter = { search: '', queue: '', isVoid: false, isExact: false, values: {} };

function conditionOf(start: string, { values, isExact }: Filter): string {
  return (isExact ? start.replace(/~$/, '=') : start) + (values[start] ?? '').trim();
}

export const conditionsOf = (filter: Filter): string[] =>
  Object.keys(filter.values).flatMap((start) => (filter.values[start].trim() ? conditionOf(start, filter) : []));

export function Filters({
  fields,
  filter,
  onChange,
}: {
  fields: Fields;
  filter: Filter;
  onChange(filter: Filter): void;
}): VNode {
  const { word, queues } = useShared();
  const edit = (change: Partial<Filter>): void => onChange({ ...filter, ...change });

  function input({ name, kind }: Fields[number], sign: string, label: string): VNode {
    const start = name + sign;
    const onValue = (value: string): void => edit({ values: { ...filter.values, [start]: value } });
    const shared = { 'aria-label': label, value: filter.values[start] ?? '', onValue };
    return (
      <Checked field={conditionOf(start, filter)}>
        {kind === 'date' ? <Input {...shared} type="date" max="9999-12-31" /> : <Input {...shared} maxLength={200} />}
      </Checked>
    );
  }
  function row(field: Fields[number]): VNode {
    const { name, kind } = field;
    return (
      <div key={name} class="filter">
        <bdi class="hint">{name}</bdi>
        {kind === 'text' ? (
          input(field, '~', name)
        ) : (
          <div class="range">
            {input(field, '>=', word('documents.from', { name }))}
            <span>–</span>
            {input(field, '<=', word('documents.until', { name }))}
          </div>
        )}
      </div>
    );
  }

  return (
    <>
      <Input
        label="documents.search"
        type="search"
        maxLength={200}
        value={filter.search}
        onValue={(search) => edit({ search })}
      />
      {queues.length > 1 && (
        // Another queue has other fields, and a condition that is out of sight must not go on filtering.
        <QueueSelect
          label="queue"
          blank="jobs.allQueues"
          value={filter.queue}
          onValue={(queue) => edit({ queue, values: {} })}
        />
      )}
      {fields.map(row)}
      <div>
        {fields.some(({ kind }) => kind === 'text') && (
          <Checkbox label="documents.exact" checked={filter.isExact} onValue={(isExact) => edit({ isExact })} />
        )}
        <Checkbox label="documents.showVoid" checked={filter.isVoid} onValue={(isVoid) => edit({ isVoid })} />
      </div>
    </>
  );
}
