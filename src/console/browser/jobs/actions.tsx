// What an operator can do with one job, or with several at once.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobAction, JobInfo, ReprintOptions } from '../../answers';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Checkbox, Dialog, Input, QueueSelect } from '../controls';

const idsOf = (jobs: JobInfo[]): string => jobs.map(({ id }) => id).join(', ');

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
      <div class="actions">
        <button class="primary" value="reprint">
          {word('reprint.go')}
        </button>
        <button>{word('close')}</button>
      </div>
    </Dialog>
  );
}

/** A button for each action that any of the jobs allows. It acts on those that do. */
export type ButtonsFor = (jobs: JobInfo[]) => VNode;

/** The dialogs are apart from the buttons, so that they stay open when a job's buttons change. */
export function useJobActions(): { buttonsFor: ButtonsFor; dialogs: VNode } {
  const { word, toast, reasonOf } = useShared();
  const [question, setQuestion] = useState<ReprintQuestion>();
  const [refusals, setRefusals] = useState<string[]>([]);

  /** One job's refusal does not stop the others. */
  async function carryOut(action: JobAction, jobs: JobInfo[], body: ReprintOptions = {}): Promise<void> {
    const results: JobInfo[] = [];
    const refused: string[] = [];
    // The newest is cancelled first, or each job would start to print as the one before it stopped.
    for (const { id } of jobs.toSorted((a, b) => (action === 'cancel' ? b.id - a.id : a.id - b.id))) {
      try {
        if (action === 'reprint') results.push(await api('POST /jobs/:id/reprint', { id, body }));
        else results.push(await api(`POST /jobs/:id/${action}`, { id }));
      } catch (error) {
        refused.push(word('jobs.refusal', { id: String(id), reason: reasonOf(error) }));
      }
    }
    const number = results.length === 1 ? 'one' : 'many';
    if (results.length > 0) toast(word(`did.${action}.${number}`, { ids: idsOf(results) }));
    setRefusals((before) => [...before, ...refused]);
  }

  function isConfirmed(action: JobAction, jobs: JobInfo[]): boolean {
    if (action === 'dismiss') return true;
    if (action === 'retry') {
      const mayHavePrinted = jobs.filter(({ state, awaitsRelease }) => state === 'held' && !awaitsRelease);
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
    const allowing = (action: JobAction): JobInfo[] => all.filter(({ actions }) => actions.includes(action));
    function button(action: JobAction, style?: string, jobs = allowing(action)): VNode | false {
      const press = (): unknown => isConfirmed(action, jobs) && carryOut(action, jobs);
      return jobs.length > 0 && <Button key={action} label={`jobs.${action}`} class={style} onPress={press} />;
    }
    const reprintable = allowing('reprint');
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
        {button('cancel', 'danger')}
      </>
    );
  }

  const dialogs = (
    <>
      {question && <ReprintDialog {...question} />}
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
