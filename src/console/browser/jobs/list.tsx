// The table of jobs, and the buttons for those that are ticked.
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { JobInfo } from '../../answers';
import { hashOf } from '../address';
import { useShared } from '../context';
import { Actions, Checkbox } from '../controls';
import type { ButtonsFor } from './actions';
import { Progress, StateBadge } from './status';

const HITS_IN_SIGHT = 5;

type RowProps = { job: JobInfo; isShown: boolean; isTicked: boolean; onTick(id: number): void };

function Row({ job, isShown, isTicked, onTick }: RowProps): VNode {
  const { word, timeOf } = useShared();
  const { id, name, reprintOf, warnings, hits = [] } = job;
  function open({ target }: MouseEvent): void {
    const isOnControl = target instanceof Element && target.closest('a, .tick');
    if (!isOnControl) location.hash = hashOf('jobs', id);
  }
  return (
    <tr aria-current={isShown || undefined} onClick={open}>
      <td class="tick">
        <label>
          <Checkbox aria-label={word('jobs.tick', { id: String(id) })} checked={isTicked} onValue={() => onTick(id)} />
        </label>
      </td>
      <td class="number">{id}</td>
      <td class="name">
        <a class="title" href={hashOf('jobs', id)} title={name}>
          <bdi>{name || '—'}</bdi>
        </a>
        <div class="aside">
          <span class="queue">{job.queue}</span>
          <span>{timeOf(job.received)}</span>
          {reprintOf !== undefined && (
            <span class="badge reprint">{word('jobs.reprintMark', { id: String(reprintOf) })}</span>
          )}
          {hits.slice(0, HITS_IN_SIGHT).map((page) => (
            <a class="hit" href={hashOf('jobs', id, page)}>
              {word('pageNumbers', { pages: String(page) })}
            </a>
          ))}
          {hits.length > HITS_IN_SIGHT && '…'}
        </div>
      </td>
      <td class="number">{job.pages?.toLocaleString()}</td>
      <td class="status">
        <StateBadge job={job} />
        {warnings.length > 0 && (
          <span class="badge warned">{word('jobs.warnings', { warnings: warnings.length })}</span>
        )}
        <Progress job={job} />
      </td>
    </tr>
  );
}

type Props = { jobs?: JobInfo[]; shownId?: number; buttonsFor: ButtonsFor };

export function JobList({ jobs, shownId, buttonsFor }: Props): VNode {
  const { word, named } = useShared();
  const [ids, setIds] = useState<number[]>([]);
  const listed = jobs ?? [];
  const ticked = listed.filter(({ id }) => ids.includes(id));
  const areAllTicked = ticked.length > 0 && ticked.length === listed.length;
  const toggle = (id: number): void => setIds(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  // A job that leaves the list loses its tick.
  useLayoutEffect(() => setIds(ticked.map(({ id }) => id)), [jobs]);

  return (
    <>
      <div class="scroll">
        <table>
          <thead>
            <tr>
              <th class="tick">
                <label>
                  <Checkbox
                    {...named('jobs.tickAll')}
                    checked={areAllTicked}
                    indeterminate={ticked.length > 0 && !areAllTicked}
                    onValue={() => setIds(areAllTicked ? [] : listed.map(({ id }) => id))}
                  />
                </label>
              </th>
              <th class="number">{word('jobs.id')}</th>
              <th>{word('jobs.name')}</th>
              <th class="number">{word('pages')}</th>
              <th>{word('jobs.state')}</th>
            </tr>
          </thead>
          <tbody id="job-rows">
            {listed.map((job) => (
              <Row
                key={job.id}
                job={job}
                isShown={job.id === shownId}
                isTicked={ids.includes(job.id)}
                onTick={toggle}
              />
            ))}
          </tbody>
        </table>
        {jobs?.length === 0 && <p class="empty">{word('jobs.none')}</p>}
      </div>
      <div id="ticked" class="toolbar" hidden={ticked.length === 0}>
        <strong role="status">{word('jobs.ticked', { count: ticked.length })}</strong>
        <Actions>{buttonsFor(ticked)}</Actions>
      </div>
    </>
  );
}
