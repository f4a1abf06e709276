// One job: its facts, warnings, documents and history, beside its pages.
import type { ComponentChildren, VNode } from 'preact';
import type { JobDetails } from '../../answers';
import { hashOf } from '../address';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Actions, Link } from '../controls';
import { useStateFor } from '../hooks';
import { type Fact, Facts, Message, Notice, Timeline, Warnings } from '../report';
import { usePageView, Viewer } from '../viewer';
import type { ButtonsFor } from './actions';
import { baseName, Documents } from './documents';
import { Progress, StateBadge } from './status';

const linkTo = (id: number | undefined, text: string): ComponentChildren =>
  id === undefined ? text : <a href={hashOf('jobs', id)}>{text}</a>;

function JobFacts({ job }: { job: JobDetails }): VNode {
  const { word, timeOf } = useShared();
  const { queue, sender, reprintOf, reprint: { pages, to, fresh } = {} } = job;
  const source = word(`source.${job.source}`, { id: String(reprintOf) });
  const terms = [
    pages && word('reprint.somePages', { pages }),
    to && word('reprint.toQueue', { queue: to }),
    fresh && word('reprint.wasFresh'),
  ];
  const onlyPdf = (job.documents ?? 1) === 1 ? job.pdf : undefined;
  const rows: Fact[] = [
    [word('jobs.id'), String(job.id)],
    [word('jobs.received'), timeOf(job.received)],
    [word('queue'), queue !== '' && <a href={hashOf('queues', queue)}>{queue}</a>],
    [word('jobs.source'), sender && reprintOf === undefined ? `${source} (${sender})` : linkTo(reprintOf, source)],
    [word('reprint.terms'), terms.filter(Boolean).join(' · ') || undefined],
    [word('bytes'), job.bytes],
    [word('jobs.savedAs'), onlyPdf && baseName(onlyPdf), onlyPdf],
  ];
  return <Facts rows={rows} />;
}

function Reason({ job }: { job: JobDetails }): VNode | null {
  const { word } = useShared();
  const reason = job.reason ? <Message text={job.reason} answer={job} /> : null;
  const notice = (kind: 'plain' | 'warning' | 'error', title: string): VNode => (
    <Notice kind={kind} title={title}>
      {reason}
    </Notice>
  );
  switch (job.state) {
    case 'failed':
      return notice('error', word('reason.failed'));
    case 'held':
      return notice('warning', word(job.awaitsRelease ? 'reason.awaitsRelease' : 'reason.held'));
    case 'paused':
      return <Notice kind="warning" title={word('reason.paused', { queue: job.queue })} />;
    case 'cancelled':
    case 'dismissed':
      return notice('plain', word(`reason.${job.state}`));
    case 'done':
      return reason;
    default:
      return reason && notice('warning', word('reason.waiting'));
  }
}

interface Props {
  job: JobDetails;
  firstPage: number;
  /** The words of a search, and the pages that have them. */
  search?: string;
  hits: number[];
  buttonsFor: ButtonsFor;
}

export function JobDetail({ job, firstPage, search, hits, buttonsFor }: Props): VNode {
  const { word } = useShared();
  const { id, state, pages, documents } = job;
  // A job that failed may still have a first page, which often shows what went wrong.
  const count = pages || (state === 'failed' ? 1 : 0);
  const [wanted, turnTo] = useStateFor(firstPage, [id, firstPage, search]);
  const page = Math.max(1, Math.min(wanted, count));
  const shown = usePageView({ when: count > 0, inputs: [id, page, search, pages ?? state] }, async () => {
    return { ...(await api('GET /jobs/:id/pages/:page', { id, page, query: { search } })), id };
  });
  const events = job.history.map(({ time, event, reason, job: copy }) => ({
    time,
    what: [
      linkTo(copy, word(`event.${event}`, { id: String(copy) })),
      reason && <Message text={reason} answer={job} />,
    ],
  }));

  return (
    <>
      <div class="about">
        <div class="part">
          <Link label="jobs.back" class="back" href="#jobs" />
          <h2>
            <bdi>{job.name}</bdi>
            <StateBadge job={job} />
          </h2>
          <JobFacts job={job} />
        </div>
        <Progress job={job} />
        <Actions>
          {buttonsFor([job])}
          {pages ? (
            <Link label="jobs.pdf" class="button" href={urlOf('GET /jobs/:id/pdf', { id })} download="" />
          ) : null}
          <Link label="jobs.original" class="button" href={urlOf('GET /jobs/:id/original', { id })} download="" />
          <Link label="jobs.try" class="button" href={hashOf('try', id)} />
        </Actions>
        <div class="part">
          <Reason job={job} />
          <Warnings key={id} warnings={job.warnings} assumed={job.assumed} answer={job} />
        </div>
        {documents ? <Documents key={`${id} ${documents}`} id={id} count={documents} turnTo={turnTo} /> : null}
        <section class="history">
          <h3>{word('history')}</h3>
          <Timeline events={events} />
        </section>
      </div>
      <Viewer
        {...shown}
        value={shown.value?.id === id ? shown.value : undefined}
        instead={count > 0 ? undefined : word(pages === 0 ? 'noPages' : `state.${state}`)}
        paging={{ count, page, hits, turnTo }}
      />
    </>
  );
}
