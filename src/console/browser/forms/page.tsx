// Adding a form, beside the gallery.
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Notes } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button, FileField, Input, QueueSelect } from '../controls';
import { useDroppedFile, useLoad, useQueue, useStateFor } from '../hooks';
import { Failure, Message, Notice } from '../report';
import { Gallery, loadLibrary } from './gallery';
import { hexId, InForce } from './in-force';
import { Unused } from './use';

const ID = '(?![Ff]{2})[0-9A-Fa-f]{1,2}';
const IDS = Array.from({ length: 0xfe }, (_, index) => hexId(index + 1));

type Upload = 'working' | { id: string; added: Notes } | { file: File; error: unknown };

export function FormsPage({ parts }: PageProps): VNode {
  const { word, may } = useShared();
  const queue = useQueue(parts?.[0]);
  const { value: library, isBusy, reload } = useLoad({ when: parts, inputs: [queue] }, () => loadLibrary(queue));
  const isTaken = (id: string): boolean => Boolean(library?.forms.some((form) => form.id === id));

  const form = useRef<HTMLFormElement>(null);
  const [typedId, setTypedId] = useState<string>();
  const [page, setPage] = useState('');
  const [upload, setUpload] = useStateFor<Upload | undefined>(undefined, [parts]);
  const freeId = library && !isBusy ? IDS.find((id) => !isTaken(id) && !library.inForce.has(id)) : undefined;
  const shownId = typedId ?? freeId ?? '';

  async function add(file: File): Promise<void> {
    if (!form.current?.reportValidity()) return;
    const id = hexId(parseInt(shownId, 16));
    if (isTaken(id) && !confirm(word('forms.confirmReplace', { id }))) return;
    setUpload('working');
    try {
      const query = { name: file.name, page: Number(page) || undefined };
      setUpload({ id, added: await api('PUT /queues/:queue/overlays/:id', { queue, id, query, file }) });
      setTypedId(undefined);
      setPage('');
      reload();
    } catch (error) {
      setUpload({ file, error });
    }
  }
  useDroppedFile(Boolean(parts) && may('operate'), add);

  function notes(outcome: Upload): VNode {
    if (outcome === 'working') return <p class="hint">{word('working')}</p>;
    if ('error' in outcome) {
      // A file of several pages needs only its page number, and need not be chosen again.
      return (
        <>
          <Failure title="forms.refused" error={outcome.error} />
          <Button label="forms.addAgain" onPress={() => add(outcome.file)} />
        </>
      );
    }
    const { id, added } = outcome;
    const stored = library?.forms.find((other) => other.id === id);
    const isFine = added.notes.length === 0;
    return (
      <>
        <Notice
          kind={isFine ? 'fine' : 'warning'}
          title={word(isFine ? 'forms.added' : 'forms.addedWithNotes', { id })}
        >
          {added.notes.map((note) => (
            <Message text={note} answer={added} />
          ))}
        </Notice>
        <InForce form={library?.inForce.get(id)} queue={queue} />
        {stored && !('problem' in stored) && <Unused form={stored} queue={queue} onUsed={reload} />}
      </>
    );
  }

  return (
    <main id="forms" class="split side" hidden={!parts}>
      <form class="card panel" ref={form} onSubmit={(event) => event.preventDefault()}>
        <h2>{word(may('operate') ? 'forms.add' : 'nav.forms')}</h2>
        <p class="hint">{word('forms.about')}</p>
        <QueueSelect label="queue" value={queue} onValue={(name) => (location.hash = hashOf('forms', name))} />
        <div class="part" hidden={!may('operate')}>
          <Input
            label="forms.id"
            id="form-id"
            required
            pattern={ID}
            maxLength={2}
            value={shownId}
            onValue={setTypedId}
          />
          <Input label="forms.page" type="number" min={1} value={page} onValue={setPage} />
          <FileField id="form-file" label="forms.drop" onFile={add} />
        </div>
        <div id="form-notes" class="part" role="status">
          {upload && notes(upload)}
        </div>
      </form>
      {library && <Gallery library={library} isShown={Boolean(parts)} onChange={reload} />}
    </main>
  );
}
