// A job's state and progress, in the list and beside its pages.
import type { VNode } from 'preact';
import type { JobInfo } from '../../answers';
import { useShared } from '../context';

/** Such as when the printer cannot be reached. */
const isStalled = ({ state, reason }: JobInfo): boolean => state === 'printing' && Boolean(reason);

export function StateBadge({ job }: { job: JobInfo }): VNode {
  const { word } = useShared();
  const { state, awaitsRelease, isDamaged } = job;
  if (isStalled(job)) return <span class="badge held">{word('jobs.stalled')}</span>;
  if (state === 'held' && awaitsRelease) return <span class="badge held">{word('jobs.awaitsRelease')}</span>;
  if (state === 'mailing' && job.reason) return <span class="badge held">{word('mail.stalled')}</span>;
  if (state === 'held' && job.waitsForMail && job.mail?.awaiting)
    return <span class="badge held">{word('mail.awaiting')}</span>;
  if (state === 'failed' && isDamaged) return <span class="badge failed">{word('jobs.damaged')}</span>;
  return <span class={`badge ${state}`}>{word(`state.${state}`)}</span>;
}

export function Progress({ job }: { job: JobInfo }): VNode | null {
  const { word } = useShared();
  if (!job.progress || isStalled(job)) return null;
  const { stage, done, total, pages } = job.progress;
  const percent = Math.min(100, Math.floor((100 * done) / Math.max(total, 1)));
  const label = word(`progress.${stage}`, { percent });
  return (
    <div class="progress">
      <progress max={100} value={percent} aria-label={label} />
      <span class="hint">{pages ? `${label} · ${word('pageCount', { count: pages })}` : label}</span>
    </div>
  );
}
