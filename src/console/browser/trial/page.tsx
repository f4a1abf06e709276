// Try a file: it is drawn again whenever a setting or a field changes.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { PageProps } from '../address';
import { api, unless } from '../api';
import { useShared } from '../context';
import { Button, FileField, Labelled, QueueSelect } from '../controls';
import { useDroppedFile, useLoad, useQueue, useStateFor } from '../hooks';
import { ErrorMessage, Notice } from '../report';
import { FieldEditor, fieldsOf, settingsOf, withField } from './fields';
import { ConfigText, Pages, Report, type Result, Tables } from './results';
import { changesOf, TrialSettings, type Typed } from './settings';

// Long enough for the next key of a word that is being typed.
const TYPING_MS = 250;

/** A file, or a job of the spool. */
interface Subject {
  name: string;
  file?: File;
  job?: number;
}

export function TrialPage({ parts, takesFiles }: PageProps & { takesFiles: boolean }): VNode {
  const { word } = useShared();
  const [subject, setSubject] = useState<Subject>();
  const [wantedQueue, setQueue] = useState<string>();
  const queue = useQueue(wantedQueue);
  const [page, turnTo] = useStateFor(1, [subject]);

  function tryFile(file: File): void {
    setSubject({ name: file.name, file });
    location.hash = '#try';
  }
  useDroppedFile(takesFiles, tryFile);

  const id = Number(parts?.[0]);
  async function openJob(): Promise<void> {
    const job = id !== subject?.job && (await unless(404, api('GET /jobs/:id', { id })));
    if (!job) return;
    setSubject({ name: job.name, job: id });
    setQueue(job.queue);
  }
  const opening = useLoad(id > 0 && openJob, [id]);

  // The operator's changes last for as long as the queue's own settings stay the same.
  const [resets, setResets] = useState(0);
  const own = useLoad(parts && (() => api('GET /queues/:queue/settings', { queue })), [queue, resets]);
  const settings = own.value ?? [];
  const basis = [settings.map(({ value }) => value).join('\n'), resets];
  const [typed, setTyped] = useStateFor<Typed>({}, basis);
  const [fields, setFields] = useStateFor(fieldsOf(settings), basis);

  const lastPrintable = useRef<Subject | undefined>(undefined);
  const lastTried = useRef<Subject | undefined>(undefined);
  async function run(tried: Subject): Promise<{ tried: Subject; result?: Result; error?: unknown }> {
    const { name, file, job } = (lastTried.current = tried);
    const query = { job, name: name.slice(0, 255), settings: { ...changesOf(settings, typed), ...settingsOf(fields) } };
    try {
      const trial = await api('POST /queues/:queue/trial', { queue, file, query: { ...query, page } });
      lastPrintable.current = tried;
      return { tried, result: { ...trial, sent: { queue, file, query } } };
    } catch (error) {
      return { tried, error };
    }
  }
  const isPreparing = own.isBusy || opening.isBusy;
  const latest = useLoad(parts && subject && !isPreparing && (() => run(subject)), [subject, queue, typed, fields], {
    delayMs: lastTried.current === subject ? TYPING_MS : 0,
  });
  const outcome = latest.value?.tried === subject ? latest.value : undefined;
  const result = outcome?.result;

  return (
    <main id="try" class="split side" hidden={!parts}>
      <section class="card panel">
        <h2>{word('nav.try')}</h2>
        <p class="hint">{word('try.about')}</p>
        <Labelled label="queue">
          <QueueSelect value={queue} onChange={setQueue} />
        </Labelled>
        <FileField id="trial-file" label="try.drop" isSmall onFile={tryFile} />
        <section class="part">
          <h3>{word('queues.settings')}</h3>
          {own.value && <TrialSettings settings={settings} typed={typed} onChange={setTyped} />}
          <Button label="try.reset" onPress={() => setResets(resets + 1)} />
        </section>
        <ConfigText changed={result?.changed} />
      </section>
      <section id="trial" class="card detail">
        {!outcome && <p class="empty">{word(subject ? 'working' : 'try.none')}</p>}
        <div id="trial-result" hidden={!outcome}>
          <div id="trial-side">
            <div id="trial-report" class="about">
              <h2>
                <bdi>{subject?.name}</bdi>
              </h2>
              {result && <Report result={result} />}
              {outcome && !result && (
                <Notice
                  kind="error"
                  title={word(lastPrintable.current === subject ? 'try.badSettings' : 'try.refused')}
                >
                  <ErrorMessage error={outcome.error} />
                </Notice>
              )}
            </div>
            <FieldEditor settings={settings} fields={fields} onChange={setFields} />
          </div>
          <div class="with-tables">
            <Pages
              result={result}
              isBusy={isPreparing || latest.isBusy}
              page={page}
              turnTo={turnTo}
              onPick={(place) => setFields((before) => withField(before, place, word))}
            />
            {result && <Tables settings={settings} result={result} turnTo={turnTo} />}
          </div>
        </div>
      </section>
    </main>
  );
}
