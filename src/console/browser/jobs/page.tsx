import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PageProps } from '../address';
import { api, unless } from '../api';
import { useShared } from '../context';
import { Button, Link } from '../controls';
import { useLoad, useStateFor } from '../hooks';
import { Notice } from '../report';
import { useJobActions } from './actions';
import { JobDetail } from './detail';
import { type Filter, Filters } from './filters';
import { JobList } from './list';

const ROWS = 50;

export function JobsPage({ parts, replaceAddress }: PageProps & { replaceAddress(hash: string): void }): VNode {
  const { word, queues } = useShared();
  const { buttonsFor, dialogs } = useJobActions();
  const [typed, setTyped] = useState<Filter>({});
  const filter = { ...typed, queue: queues.find(({ name }) => name === typed.queue)?.name };
  /** For each step back from the newest jobs, the id that the list starts below. */
  const [steps, setSteps] = useStateFor<number[]>([], [typed]);
  const [chosen, setChosen] = useState<{ id: number; page?: number }>();

  const { value: list, isBusy } = useLoad({ when: parts, inputs: [steps, filter.queue], isLive: true }, async () => {
    const query = { ...filter, before: steps.at(-1), limit: ROWS + 1 };
    const { jobs, unsearched } = await api('GET /search', { query });
    return { jobs: jobs.slice(0, ROWS), hasOlder: jobs.length > ROWS, unsearched, search: query.search };
  });
  const showOlder = (): unknown => list && !isBusy && setSteps([...steps, list.jobs[ROWS - 1].id]);
  const listed = list?.jobs.find(({ id }) => id === chosen?.id);

  useLayoutEffect(() => {
    if (!parts) return;
    const [id, page] = parts.map(Number);
    if (id > 0) setChosen({ id, page: page || undefined });
    scrollTo(0, 0);
  }, [parts]);

  // A new search leads to its first hit, in the job on show if that has one.
  const lastSearch = useRef<string | undefined>(undefined);
  useLayoutEffect(() => {
    const isNewSearch = list?.search && list.search !== lastSearch.current;
    lastSearch.current = list?.search;
    const best = listed ?? list?.jobs.at(0);
    if (best && (isNewSearch || !chosen)) setChosen({ id: best.id });
    // If the address still named another job, that job's link would do nothing.
    if (isNewSearch) replaceAddress('#jobs');
  }, [list]);

  const hits = listed?.hits ?? [];
  const search = hits.length > 0 ? list?.search : undefined;
  const opened = useLoad({ when: parts && list, inputs: [chosen, search, hits.join()], isLive: true }, async () => {
    const job = chosen && (await unless(404, api('GET /jobs/:id', { id: chosen.id })));
    return job && { job, firstPage: chosen.page ?? hits[0] ?? 1, search, hits };
  });

  return (
    <>
      <main id="jobs" class={parts?.[0] ? 'split one-job' : 'split'} hidden={!parts}>
        <section class="card list">
          <Filters filter={filter} onChange={(change) => setTyped({ ...typed, ...change })} />
          <div id="unsearched" role="status">
            {list && list.unsearched > 0 && (
              <Notice kind="warning" title={word('jobs.unsearched', { count: list.unsearched })} />
            )}
          </div>
          <JobList jobs={list?.jobs} shownId={chosen?.id} buttonsFor={buttonsFor} />
          <div class="toolbar" hidden={steps.length === 0 && !list?.hasOlder}>
            <Button label="newer" disabled={steps.length === 0} onPress={() => setSteps(steps.slice(0, -1))} />
            <Button label="older" disabled={!list?.hasOlder} onPress={showOlder} />
          </div>
        </section>
        <section id="job" class="card detail">
          {opened.value ? (
            <JobDetail {...opened.value} buttonsFor={buttonsFor} />
          ) : (
            <p class="empty" hidden={!list || opened.isBusy}>
              {word('jobs.choose')}
              <Link label="jobs.back" class="back" href="#jobs" />
            </p>
          )}
        </section>
      </main>
      {dialogs}
    </>
  );
}
