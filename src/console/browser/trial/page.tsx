// Try a file: it is drawn again whenever a setting or a field changes.
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Place } from '../../answers';
import type { PageProps } from '../address';
import { api, unless } from '../api';
import { useShared } from '../context';
import { Button, FileField, QueueSelect } from '../controls';
import { ErrorContext } from '../form';
import { useDroppedFile, useLoad, useQueue, useStateFor } from '../hooks';
import { AdviceContext, Failure } from '../report';
import { Apply } from './apply';
import { FieldEditor, fieldsOf, settingsOf, withField } from './fields';
import { Pages, Report, Tables } from './results';
import { changesOf, TrialSettings, type Typed } from './settings';

// Long enough for the next key of a word that is being typed.
const TYPING_MS = 250;

function typedIn(json: string): Typed {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return {};
  }
}

/** A file, or a job of the spool. */
interface Subject {
  name: string;
  file?: File;
  job?: number;
}

export function TrialPage({ parts, takesFiles }: PageProps & { takesFiles: boolean }): VNode {
  const { word, may, toast } = useShared();
  const [subject, setSubject] = useState<Subject>();
  const [wantedQueue, setQueue] = useState<string>();
  const queue = useQueue(wantedQueue);
  const [page, turnTo] = useStateFor(1, [subject]);

  /** The address is #try/queue/NAME, or #try/JOB with any settings that a warning has proposed. */
  const [advice, setAdvice] = useState('');
  useLayoutEffect(() => {
    if (parts?.[0] === 'queue') setQueue(parts[1]);
    if (parts?.[0]) setAdvice(parts[0] === 'queue' ? '' : (parts[1] ?? ''));
  }, [parts]);

  function tryFile(file: File): void {
    setSubject({ name: file.name, file });
    location.hash = '#try';
  }
  useDroppedFile(takesFiles, tryFile);

  const id = Number(parts?.[0]);
  const opening = useLoad({ when: id > 0, inputs: [id] }, async () => {
    const job = id !== subject?.job && (await unless(404, api('GET /jobs/:id', { id })));
    if (!job) return;
    setSubject({ name: job.name, job: id });
    setQueue(job.queue);
  });

  // The operator's changes last for as long as the queue's own settings stay the same.
  const [resets, setResets] = useState(0);
  const own = useLoad({ when: parts, inputs: [queue, resets] }, async () => {
    // The revision comes first, so that a change between the two is refused and not overwritten.
    const setUp = may('configure') ? await api('GET /set-up', { query: { queue } }) : undefined;
    return { setUp, settings: await api('GET /queues/:queue/settings', { queue }) };
  });
  const { setUp, settings = [] } = own.value ?? {};
  const basis = [settings.map(({ value }) => value).join('\n'), resets];
  const [typed, setTyped] = useStateFor(typedIn(advice), [...basis, advice]);
  const [fields, setFields] = useStateFor(fieldsOf(settings), basis);
  function reset(): void {
    setAdvice('');
    setResets(resets + 1);
  }
  function chooseQueue(name: string): void {
    setAdvice('');
    setQueue(name);
  }

  const wanted = { ...changesOf(settings, typed), ...settingsOf(fields) };
  const changes = Object.entries(wanted).filter(([key, value]) => {
    return value !== undefined && String(value) !== String(settings.find(({ name }) => name === key)?.value);
  });
  const [refusal, setRefusal] = useStateFor<unknown>(undefined, [typed, fields]);
  async function apply(): Promise<void> {
    const body = { revision: setUp?.revision ?? '', values: Object.fromEntries(changes) };
    await api('PATCH /queues/:queue', { queue, body }).catch((error: unknown) => {
      setRefusal(error);
      // Someone else may have changed the config.
      own.reload();
      throw error;
    });
    toast(word('try.applied', { queue }));
    reset();
  }

  // Whether this subject has been sent, and whether it printed with any settings.
  const past = useMemo(() => ({ wasSent: false, wasPrintable: false }), [subject]);
  const isPreparing = own.isBusy || opening.isBusy;
  const when = parts && subject && !isPreparing;
  const delayMs = past.wasSent ? TYPING_MS : 0;
  const latest = useLoad({ when, inputs: [subject, queue, typed, fields], delayMs }, async () => {
    const { name, file, job } = subject as Subject;
    const query = { job, name: name.slice(0, 255), settings: wanted };
    past.wasSent = true;
    try {
      const trial = await api('POST /queues/:queue/trial', { queue, file, query: { ...query, page } });
      past.wasPrintable = true;
      return { subject, result: { ...trial, sent: { queue, file, query } } };
    } catch (error) {
      // A page that stayed would be taken for the result of these settings.
      return { subject, error };
    }
  });
  const outcome = latest.value?.subject === subject ? latest.value : undefined;
  const result = outcome?.result;
  const addField = (place: Place): void => setFields((before) => withField(before, place, word));

  return (
    <main id="try" class="split side" hidden={!parts}>
      <ErrorContext.Provider value={outcome?.error ?? refusal}>
        <section class="card panel">
          <h2>{word('nav.try')}</h2>
          <p class="hint">{word('try.about')}</p>
          <QueueSelect label="queue" value={queue} onValue={chooseQueue} />
          <FileField id="trial-file" label="try.drop" isSmall onFile={tryFile} />
          <section class="part">
            <h3>{word('queues.settings')}</h3>
            {own.value && <TrialSettings settings={settings} typed={typed} onChange={setTyped} />}
            <Button label="try.reset" onPress={reset} />
          </section>
          <Apply
            setUp={setUp}
            hasChanges={changes.length > 0 && !own.isBusy}
            changed={result?.changed}
            onApply={apply}
          />
        </section>
        <section id="trial" class="card detail">
          {!outcome && <p class="empty">{word(subject ? 'working' : 'try.none')}</p>}
          <div id="trial-result" hidden={!outcome}>
            <div id="trial-side">
              <div id="trial-report" class="about">
                <h2>
                  <bdi>{subject?.name}</bdi>
                </h2>
                <AdviceContext.Provider value={(advised) => setTyped({ ...typed, ...advised })}>
                  {result && <Report result={result} />}
                  {outcome && !result && (
                    <Failure title={past.wasPrintable ? 'try.badSettings' : 'try.refused'} error={outcome.error} />
                  )}
                </AdviceContext.Provider>
              </div>
              <FieldEditor
                settings={settings}
                fields={fields}
                questions={result?.questions ?? []}
                onChange={setFields}
                onAnswer={(answer) => setTyped({ ...typed, ...answer })}
              />
            </div>
            <div class="with-tables">
              <Pages
                result={result}
                isBusy={isPreparing || latest.isBusy}
                page={page}
                turnTo={turnTo}
                onPick={addField}
              />
              {result && <Tables settings={settings} result={result} turnTo={turnTo} />}
            </div>
          </div>
        </section>
      </ErrorContext.Provider>
    </main>
  );
}
