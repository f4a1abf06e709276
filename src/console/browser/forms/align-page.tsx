// Lining a form up with a job's data.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Alignment, FormInForce, JobInfo, UsableForm } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Checkbox, type Choice, FileField, Link, NumberField, Select } from '../controls';
import { useDroppedFile, useLoad, useStateFor, useWindowEvent } from '../hooks';
import { Warnings } from '../report';
import { type Point, usePageView, Viewer } from '../viewer';
import { loadLibrary, RemoveButton } from './gallery';
import { InForce } from './in-force';
import { MoveControls, nudge, rounded, shifted, transformOf } from './moving';
import { Unused } from './use';

const REDRAW_AFTER_MS = 500;
const OWN_FILE = 'file';

interface Opened {
  queue: string;
  form: UsableForm;
  inForce?: FormInForce;
  jobs: JobInfo[];
}

/** The page puts its question here, which is asked before the address changes. */
type Guard = { mayLeave: { current: () => boolean } };

async function open([queue, id]: string[]): Promise<Opened | undefined> {
  const [{ forms, inForce }, jobs] = await Promise.all([loadLibrary(queue), api('GET /jobs', { query: { queue } })]);
  const form = forms.find((other) => other.id === id);
  if (form && !('problem' in form)) return { queue, form, inForce: inForce.get(id), jobs };
  location.hash = '#forms';
  return undefined;
}

function Aligner({ queue, form, inForce, jobs, isShown, mayLeave }: Opened & Guard & { isShown: boolean }): VNode {
  const { word, toast } = useShared();
  const { id, xMm, yMm, scale, added } = form;
  const [isUsed, setUsed] = useStateFor(form.isUsed, [form]);
  const [saved, setSaved] = useStateFor<Alignment>({ xMm, yMm, scale }, [form]);
  const [at, moveTo] = useStateFor(saved, [queue, id, xMm, yMm, scale]);
  const isSaved = at.xMm === saved.xMm && at.yMm === saved.yMm && at.scale === saved.scale;
  /** Where the form was when the pointer took it. */
  const [heldAt, setHeldAt] = useStateFor<Alignment | undefined>(undefined, [form]);
  function drag(from: Point, to: Point): void {
    setHeldAt(heldAt ?? at);
    moveTo(shifted(heldAt ?? at, rounded(to.x - from.x, 1), rounded(to.y - from.y, 1)));
  }

  const [ownFile, setOwnFile] = useState<File>();
  const [wanted, setWanted] = useState<string>();
  const [grid, setGrid] = useState(true);
  const choices = jobs.filter(({ pages }) => pages).map((job): Choice => [String(job.id), `${job.id} ${job.name}`]);
  if (ownFile) choices.unshift([OWN_FILE, ownFile.name]);
  choices.push(['', word('align.noData')]);
  const [data] = choices.find(([value]) => value === wanted) ?? choices[0];
  const file = data === OWN_FILE ? ownFile : undefined;
  const [page, setPage] = useStateFor(1, [form, data, file]);
  function takeFile(dropped: File): void {
    setOwnFile(dropped);
    setWanted(OWN_FILE);
  }
  useDroppedFile(isShown, takeFile);

  // While the form moves, only its picture slides. The service draws it again once it is at rest.
  const inputs = [form, at, data, file, page, grid];
  const shown = usePageView({ when: isShown && !heldAt, inputs, delayMs: isSaved ? 0 : REDRAW_AFTER_MS }, async () => {
    const query = { ...at, job: Number(data) || undefined, page, grid };
    return { ...(await api('POST /queues/:queue/overlays/:id/view', { queue, id, query, file })), form, drawnAt: at };
  });
  const view = shown.value?.form === form ? shown.value : undefined;

  useWindowEvent('beforeunload', (event) => isSaved || event.preventDefault());
  mayLeave.current = () => {
    if (!isSaved && !confirm(word('align.confirmLeave', { id }))) return false;
    moveTo(saved);
    return true;
  };
  async function save(): Promise<void> {
    await api('PATCH /queues/:queue/overlays/:id', { queue, id, body: { ...at, seen: { ...saved, added } } });
    setSaved(at);
    toast(word(inForce?.inForce === 'registered' || !isUsed ? 'align.savedUnused' : 'align.saved'));
  }
  function leave(): void {
    moveTo(saved);
    location.hash = hashOf('forms', queue);
  }

  return (
    <main id="align" class="split side" hidden={!isShown}>
      <section class="card panel">
        <Link label="align.back" href={hashOf('forms', queue)} />
        <h2>
          <span class="id">{id}</span>
          <bdi>{form.name}</bdi>
        </h2>
        <InForce form={inForce} queue={queue} />
        <Unused form={{ ...form, isUsed }} queue={queue} onUsed={() => setUsed(true)} />
        <Select label="align.data" id="align-job" choices={choices} value={data} onValue={setWanted} />
        <FileField id="align-file" label="align.drop" isSmall onFile={takeFile} />
        <div class="fields">
          <NumberField label="page" required min={1} value={page} onValue={setPage} />
          <Checkbox label="align.grid" checked={grid} onValue={setGrid} />
        </div>
        <MoveControls at={at} moveTo={moveTo} />
        <div class="actions">
          <Button label="save" class="primary" disabled={isSaved} onPress={save} />
          <Button label="align.revert" disabled={isSaved} onPress={() => moveTo(saved)} />
          <RemoveButton queue={queue} id={id} onRemoved={leave} />
        </div>
        <div class="part">{view && <Warnings warnings={view.warnings} answer={view} />}</div>
      </section>
      <section class="card detail">
        <Viewer
          {...shown}
          value={view}
          onKey={(event) => nudge({ at, moveTo }, event.key, event)}
          onDrag={drag}
          onDragEnd={() => setHeldAt(undefined)}
          transform={view && transformOf(at, view)}
        />
      </section>
    </main>
  );
}

export function AlignPage({ parts, mayLeave }: PageProps & Guard): VNode | null {
  const { value, error, isBusy } = useLoad({ when: parts, inputs: [parts] }, () => open(parts ?? []));
  return value ? <Aligner {...value} isShown={Boolean(parts) && !isBusy && !error} mayLeave={mayLeave} /> : null;
}
