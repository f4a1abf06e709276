// One job: its facts, warnings, documents and history, beside its pages.
import type { ComponentChildren, VNode } from 'preact';
import type { JobDetails } from '../../answers';
import { hashOf } from '../address';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Actions, Link } from '../controls';
import { DownloadDocument, ReprintDocument } from '../archive/actions';
import { Download } from '../download';
import { useStateFor } from '../hooks';
import { AdviceContext, type Fact, Facts, Message, Notice, Timeline, Warnings } from '../report';
import { usePageView, Viewer } from '../viewer';
import type { ButtonsFor } from './actions';
import { baseName, Documents } from './documents';
import { Mail } from './mail';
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
      return notice('error', word(job.waitsForMail ? 'reason.mailFailed' : 'reason.failed'));
    case 'held':
      if (job.waitsForMail) return notice('warning', word('reason.mailHeld'));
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
  const { word, may, actorLabel } = useShared();
  const { id, state, pages, documents } = job;
  // A job that failed may still have a first page, which often shows what went wrong.
  const count = pages || (state === 'failed' ? 1 : 0);
  const [wanted, turnTo] = useStateFor(firstPage, [id, firstPage, search]);
  const page = Math.max(1, Math.min(wanted, count));
  const voidings = job.history.filter(({ event }) => event === 'voided').length;
  const inputs = [id, page, search, pages ?? state, voidings];
  const shown = usePageView({ when: count > 0, inputs }, async () => {
    return { ...(await api('GET /jobs/:id/pages/:page', { id, page, query: { search } })), id };
  });
  const onScreen = shown.value?.id === id && !shown.error ? shown.value.document : undefined;
  const isSplit = (documents ?? 0) > 1 || (onScreen !== undefined && onScreen.pages < count);
  const tryWith = (settings: object): void => void (location.hash = hashOf('try', id, JSON.stringify(settings)));
  const events = job.history.map(({ time, event, actor, reason, job: copy }) => ({
    time,
    what: [
      linkTo(copy, word(`event.${event}`, { id: String(copy) })),
      !['service', 'sender', 'unknown'].includes(actor) && <span class="hint"> · {actorLabel(actor)}</span>,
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
        <Mail key={id} job={job} />
        {isSplit && (
          // While another page loads, these would still be of the one before.
          <section id="on-screen" class="part" inert={shown.isBusy}>
            <h3>{word('jobs.onScreen')}</h3>
            {onScreen && (
              <div class="actions">
                <DownloadDocument id={onScreen.id} class="button primary" />
                {may('operate') && onScreen.status !== 'void' && (
                  <ReprintDocument id={onScreen.id} label="jobs.reprintDocument" />
                )}
              </div>
            )}
            <h3>{word('jobs.whole')}</h3>
          </section>
        )}
        <Actions>
          {buttonsFor([job])}
          {pages ? (
            <Download class="button" href={urlOf('GET /jobs/:id/pdf', { id })}>
              {word(isSplit ? 'jobs.wholePdf' : 'jobs.pdf')}
            </Download>
          ) : null}
          <Download class="button" href={urlOf('GET /jobs/:id/original', { id })}>
            {word('jobs.original')}
          </Download>
          {may('operate') && <Link label="jobs.try" class="button" href={hashOf('try', id)} />}
        </Actions>
        <div class="part">
          {onScreen?.status === 'void' && <Notice kind="error" title={word('void.onScreen')} />}
          <AdviceContext.Provider value={may('operate') ? tryWith : undefined}>
            <Reason job={job} />
            <Warnings key={id} warnings={job.warnings} assumed={job.assumed} answer={job} />
          </AdviceContext.Provider>
        </div>
        {documents ? (
          <Documents key={[id, documents, voidings].join()} id={id} count={documents} turnTo={turnTo} />
        ) : null}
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
