// What an operator can do with one job, or with several at once.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobAction as AnyAction, JobInfo, JobOptions, ReprintOptions } from '../../answers';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Checkbox, Dialog, Input, QueueSelect } from '../controls';
import { VoidDialog } from '../archive/actions';
import { FormDialog } from '../form';

/** Mail is approved beside its recipients, one job at a time. */
type JobAction = Exclude<AnyAction, 'approve'>;

const idsOf = (jobs: JobInfo[]): string => jobs.map(({ id }) => id).join(', ');

const allowing = (jobs: JobInfo[], action: JobAction): JobInfo[] =>
  jobs.filter(({ actions }) => actions.includes(action));

/** A Japanese keyboard gives １２０ー１３０、１４０ for 120-130,140. */
const halfWidth = (pages: string): string =>
  pages
    .normalize('NFKC')
    .replace(/[ー−‐~〜]/g, '-')
    .replaceAll('、', ',')
    .replace(/\s/g, '');

interface ReprintQuestion {
  jobs: JobInfo[];
  /** Gets no options if the operator closes the dialog. */
  answer(options?: ReprintOptions): void;
}

function ReprintDialog({ jobs, answer }: ReprintQuestion): VNode {
  const { word } = useShared();
  const [pages, setPages] = useState('');
  const [to, setTo] = useState('');
  const [fresh, setFresh] = useState(jobs.some((job) => !job.pages));
  const options = { pages: halfWidth(pages) || undefined, to: to || undefined, fresh: fresh || undefined };
  return (
    <Dialog id="reprint" title="reprint.title" onClose={(value) => answer(value === 'reprint' ? options : undefined)}>
      <ul id="reprint-jobs">
        {jobs.map((job) => (
          <li>
            {job.id} <bdi>{job.name}</bdi>
            {job.pages ? ` (${word('pageCount', { count: job.pages })})` : ''}
          </li>
        ))}
      </ul>
      <Input label="reprint.pages" placeholder="120-130,140" autofocus onValue={setPages} />
      <QueueSelect label="reprint.queue" blank="reprint.sameQueue" value={to} onValue={setTo} />
      <Checkbox label="reprint.fresh" checked={fresh} onValue={setFresh} />
      {fresh && <p class="hint">{word('reprint.replaces')}</p>}
      <div class="actions">
        <button class="primary" value="reprint">
          {word('reprint.go')}
        </button>
        <button>{word('close')}</button>
      </div>
    </Dialog>
  );
}

function send(action: JobAction | 'move' | 'void', { id, history }: JobInfo, body: JobOptions): Promise<JobInfo> {
  // The service refuses a reprint if someone else has made one that this page did not show.
  const seen = history.filter(({ event }) => event === 'reprinted').length;
  if (action === 'reprint') return api('POST /jobs/:id/reprint', { id, body: { ...body, seen } });
  if (action === 'move') return api('POST /jobs/:id/move', { id, body: { to: body.to ?? '' } });
  if (action === 'cancel' || action === 'void') return api('POST /jobs/:id/cancel', { id, body });
  return api(`POST /jobs/:id/${action}`, { id });
}

function MoveDialog({ onMove, onClose }: { onMove(to: string): Promise<void>; onClose(): void }): VNode {
  const { word, queues } = useShared();
  const [to, setTo] = useState(queues[0].name);
  return (
    <FormDialog title={word('move.title')} submit="move.go" onSubmit={() => onMove(to)} onClose={onClose}>
      <p class="hint">{word('move.about')}</p>
      <QueueSelect label="move.to" value={to} onValue={setTo} />
    </FormDialog>
  );
}

/** A button for each action that any of the jobs allows. It acts on those that do. */
export type ButtonsFor = (jobs: JobInfo[]) => VNode;

/** The dialogs are apart from the buttons, so that they stay open when a job's buttons change. */
export function useJobActions(): { buttonsFor: ButtonsFor; dialogs: VNode } {
  const { word, toast, reasonOf, may, queues } = useShared();
  const [asked, setAsked] = useState<{ action: 'move' | 'void'; jobs: JobInfo[] }>();
  const [question, setQuestion] = useState<ReprintQuestion>();
  const [refusals, setRefusals] = useState<string[]>([]);

  /** One job's refusal does not stop the others. */
  async function carryOut(action: JobAction | 'move' | 'void', jobs: JobInfo[], body: JobOptions = {}): Promise<void> {
    const results: JobInfo[] = [];
    const refused: string[] = [];
    // The newest is cancelled first, or each job would start to print as the one before it stopped.
    const order = action === 'cancel' || action === 'void' ? -1 : 1;
    for (const job of jobs.toSorted((a, b) => order * (a.id - b.id))) {
      try {
        results.push(await send(action, job, body));
      } catch (error) {
        refused.push(word('jobs.refusal', { id: String(job.id), reason: reasonOf(error) }));
      }
    }
    const number = results.length === 1 ? 'one' : 'many';
    if (results.length > 0) toast(word(`did.${action}.${number}`, { ids: idsOf(results) }));
    setRefusals((before) => [...before, ...refused]);
  }

  function isConfirmed(action: JobAction, jobs: JobInfo[]): boolean {
    if (action === 'dismiss') return true;
    if (action === 'retry') {
      const mayHavePrinted = jobs.filter((job) => job.state === 'held' && !job.awaitsRelease && !job.waitsForMail);
      return mayHavePrinted.length === 0 || confirm(word('ask.retryHeld', { ids: idsOf(mayHavePrinted) }));
    }
    const pages = jobs.reduce((sum, job) => sum + (job.pages ?? 0), 0);
    return confirm(word(`ask.${action}`, { ids: idsOf(jobs), pages }));
  }

  async function reprintWithOptions(jobs: JobInfo[]): Promise<void> {
    const options = await new Promise<ReprintOptions | undefined>((answer) => setQuestion({ jobs, answer }));
    setQuestion(undefined);
    if (options) await carryOut('reprint', jobs, options);
  }

  function buttonsFor(all: JobInfo[]): VNode {
    if (!may('operate')) return <></>;
    const movable = allowing(all, 'cancel').filter((job) => queues.some(({ name }) => name !== job.queue));
    const archived = all.filter(({ documents }) => documents);
    function button(action: JobAction, style?: string, jobs = allowing(all, action)): VNode | false {
      const press = (): unknown => isConfirmed(action, jobs) && carryOut(action, jobs);
      return jobs.length > 0 && <Button key={action} label={`jobs.${action}`} class={style} onPress={press} />;
    }
    const reprintable = allowing(all, 'reprint');
    // A job with no pages can only be reprinted with today's settings, which is one of the options.
    const repeatable = reprintable.filter(({ pages }) => pages);
    return (
      <>
        {button('release', 'primary')}
        {button('retry')}
        {button('reprint', undefined, repeatable)}
        {reprintable.length > 0 && (
          <Button label="jobs.reprintOptions" onPress={() => reprintWithOptions(reprintable)} />
        )}
        {button('dismiss')}
        {movable.length > 0 && (
          <Button label="move.button" onPress={() => setAsked({ action: 'move', jobs: movable })} />
        )}
        {button('cancel', 'danger')}
        {archived.length > 0 && (
          <Button label="void.jobButton" class="danger" onPress={() => setAsked({ action: 'void', jobs: archived })} />
        )}
      </>
    );
  }

  const dialogs = (
    <>
      {question && <ReprintDialog {...question} />}
      {asked?.action === 'move' && (
        <MoveDialog onMove={(to) => carryOut('move', asked.jobs, { to })} onClose={() => setAsked(undefined)} />
      )}
      {asked?.action === 'void' && (
        <VoidDialog
          subject={word('void.ofJobs', {
            ids: idsOf(asked.jobs),
            count: asked.jobs.reduce((sum, job) => sum + (job.documents ?? 0), 0),
          })}
          onVoid={(reason) => carryOut('void', asked.jobs, { void: true, reason })}
          onClose={() => setAsked(undefined)}
        />
      )}
      {refusals.length > 0 && (
        <Dialog id="refusals" title="jobs.refusals" onClose={() => setRefusals([])}>
          <div class="notice error">
            {refusals.map((text) => (
              <p class="message">{text}</p>
            ))}
          </div>
          <button>{word('close')}</button>
        </Dialog>
      )}
    </>
  );
  return { buttonsFor, dialogs };
}
