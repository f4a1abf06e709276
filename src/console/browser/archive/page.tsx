import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DocumentListing, Notes } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { Download } from '../download';
import { ErrorContext, fieldOf } from '../form';
import { useLoad, useStateFor } from '../hooks';
import { baseName } from '../jobs/documents';
import { MailBadge } from '../jobs/mail';
import { Failure, Message, Notice, Table } from '../report';
import { DownloadDocument, ReprintDocument, VoidDialog } from './actions';
import { conditionsOf, type Fields, Filters, NO_FILTER } from './filters';

type Kind = Fields[number]['kind'];

const TYPING_MS = 200;

/** A value that is no date or sum is as it was printed, and is marked. */
function cellOf(value: string, kind: Kind): VNode {
  if (kind === 'text' || value === '') return <bdi>{value || '—'}</bdi>;
  if (kind === 'date' && /^\d{8}$/.test(value)) return <>{value.replace(/(....)(..)/, '$1/$2/')}</>;
  if (kind === 'date' || !/^-?\d+(\.\d+)?$/.test(value)) return <strong class="caution">⚠ {value}</strong>;
  return <div class="number">{value.replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',')}</div>;
}

export function DocumentsPage({ parts }: PageProps): VNode {
  const { word, may, toast, timeOf, translate, actorLabel } = useShared();
  const [filter, setFilter] = useState(NO_FILTER);
  /** For each step back from the newest documents, the id that the list starts below. */
  const [steps, setSteps] = useStateFor<number[]>([], [filter]);
  const [voiding, setVoiding] = useState<DocumentListing>();
  const [notes, setNotes] = useStateFor<Notes | undefined>(undefined, [filter, parts]);
  const query = { search: filter.search.trim(), queue: filter.queue, where: conditionsOf(filter), void: filter.isVoid };
  const options = { when: parts, inputs: [steps], isLive: true, isQuiet: true, delayMs: TYPING_MS };
  const {
    value: found,
    error,
    isBusy,
    reload,
  } = useLoad(options, () => api('GET /documents', { query: { ...query, before: steps.at(-1) } }));
  // A list that stayed would be taken for the result of this filter.
  const documents = error || !found ? [] : found.documents;
  const fields = [...new Map(found?.fields.map((field) => [field.name, field])).values()];
  const names = [...new Set(documents.flatMap((document) => Object.keys(document.fields)))];
  const kindOf = (name: string): Kind => fields.find((field) => field.name === name)?.kind ?? 'text';
  const headings = names.map((name) => <div class={kindOf(name) === 'amount' ? 'number' : ''}>{name}</div>);

  async function voidIt({ id }: DocumentListing, reason: string): Promise<void> {
    setNotes(await api('POST /documents/:document/void', { document: id, body: { reason } }));
    toast(word('void.done'));
    reload();
  }
  function row(document: DocumentListing): ComponentChildren[] {
    const { id, job, firstPage, file, queue, received, pages, voided, mail } = document;
    return [
      String(id),
      <div class="file">
        <a href={hashOf('jobs', job, firstPage)} title={file}>
          <bdi>{baseName(file)}</bdi>
        </a>
        <div class="aside">
          <span class="queue">{queue}</span>
          <span>{timeOf(received)}</span>
          <span>{word('pageCount', { count: pages })}</span>
          {mail?.to && (
            <span>
              ✉ {mail.redirect ?? mail.to} <MailBadge state={mail.state} />
            </span>
          )}
        </div>
        {voided && found && (
          <p class="message danger">
            {`${timeOf(voided.time)} ${actorLabel(voided.actor)}: ${translate(voided.reason, found)}`}
          </p>
        )}
      </div>,
      ...names.map((name) => cellOf(document.fields[name] ?? '', kindOf(name))),
      <div key={id} class="actions">
        <DownloadDocument id={id} />
        {may('operate') && !voided && (
          <>
            <ReprintDocument id={id} label="jobs.reprint" />
            <Button label="void.button" class="danger" onPress={() => setVoiding(document)} />
          </>
        )}
      </div>,
    ];
  }

  return (
    <main id="documents" class="split side" hidden={!parts}>
      <section class="card panel">
        <ErrorContext.Provider value={error}>
          <Filters fields={fields} filter={filter} onChange={setFilter} />
        </ErrorContext.Provider>
        <div class="actions">
          <Download class="button" href={urlOf('GET /documents.csv', { query })}>
            {word('documents.csv')}
          </Download>
          <Button label="documents.clear" onPress={() => setFilter(NO_FILTER)} />
        </div>
      </section>
      <section class="card list" aria-busy={isBusy || undefined}>
        <div class="part notes" role="status">
          {Boolean(error) && !fieldOf(error) && <Failure title="refused" error={error} />}
          {found?.unsearched ? (
            <Notice kind="warning" title={word('jobs.unsearched', { count: found.unsearched })} />
          ) : null}
          {found?.unreadable ? (
            <Notice kind="warning" title={word('documents.unreadable', { count: found.unreadable })} />
          ) : null}
          {notes?.notes.map((note) => (
            <Notice kind="warning" title={word('warning.documents.title')}>
              <Message text={note} answer={notes} />
            </Notice>
          ))}
        </div>
        <div class="scroll">
          <Table headings={[word('jobs.id'), word('documents.file'), ...headings, '']} rows={documents.map(row)} />
          {found && !error && documents.length === 0 && <p class="empty">{word('documents.none')}</p>}
        </div>
        <div class="toolbar" hidden={steps.length === 0 && !found?.hasOlder}>
          <Button label="newer" disabled={steps.length === 0} onPress={() => setSteps(steps.slice(0, -1))} />
          <Button
            label="older"
            disabled={!found?.hasOlder}
            onPress={() => isBusy || setSteps([...steps, documents[documents.length - 1].id])}
          />
        </div>
      </section>
      {voiding && (
        <VoidDialog
          subject={baseName(voiding.file)}
          onVoid={(reason) => voidIt(voiding, reason)}
          onClose={() => setVoiding(undefined)}
        />
      )}
    </main>
  );
}
