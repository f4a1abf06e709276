import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FormInForce, FormSummary, UsableForm } from '../../answers';
import { hashOf } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { Message, Notice } from '../report';
import { formsInForce, InForce } from './in-force';
import { Unused } from './use';

export interface Library {
  queue: string;
  forms: FormSummary[];
  inForce: Map<string, FormInForce>;
}

export async function loadLibrary(queue: string): Promise<Library> {
  const [forms, inForce] = await Promise.all([api('GET /queues/:queue/overlays', { queue }), formsInForce(queue)]);
  return { queue, forms, inForce };
}

export function RemoveButton({ queue, id, onRemoved }: { queue: string; id: string; onRemoved(): void }): VNode {
  const { word, toast } = useShared();
  async function remove(): Promise<void> {
    if (!confirm(word('forms.confirmRemove', { id }))) return;
    await api('DELETE /queues/:queue/overlays/:id', { queue, id });
    toast(word('forms.removed', { id }));
    onRemoved();
  }
  return <Button label="align.remove" class="danger" onPress={remove} />;
}

/** A data URL, or why there is none. */
type Thumbnail = string | Error;

/** Loads one at a time, so that the service has room for the page that the operator opens next. */
function useThumbnails({ queue, forms }: Library, isShown: boolean): (form: UsableForm) => Thumbnail | undefined {
  const [thumbnails, setThumbnails] = useState(new Map<string, Thumbnail>());
  // A form's description changes whenever its picture does.
  const keyOf = (form: FormSummary): string => [queue, ...Object.values(form)].join();
  useEffect(() => {
    let isWanted = isShown;
    const kept = new Map([...thumbnails].filter(([key]) => forms.some((form) => keyOf(form) === key)));
    void (async () => {
      for (const form of forms) {
        if (!isWanted || 'problem' in form || typeof kept.get(keyOf(form)) === 'string') continue;
        const asking = api('GET /queues/:queue/overlays/:id/thumbnail', { queue, id: form.id });
        kept.set(keyOf(form), await asking.then(({ layers }) => layers[0]).catch((error: Error) => error));
        if (isWanted) setThumbnails(new Map(kept));
      }
    })();
    return () => void (isWanted = false);
  }, [forms, isShown]);
  return (form) => thumbnails.get(keyOf(form));
}

type Props = { library: Library; isShown: boolean; onChange(): void };

export function Gallery({ library, isShown, onChange }: Props): VNode {
  const { word, reasonOf, may } = useShared();
  const { queue, forms, inForce } = library;
  const thumbnailOf = useThumbnails(library, isShown);
  const onlyRegistered = [...inForce.keys()].filter((id) => !forms.some((form) => form.id === id));
  const title = (id: string, name?: string): VNode => (
    <strong>
      <span class="id">{id}</span>
      <bdi>{name}</bdi>
    </strong>
  );

  function card(form: FormSummary): VNode {
    const { id } = form;
    if ('problem' in form) {
      return (
        <div key={id} class="card form">
          {title(id)}
          <Notice kind="error" title={word('forms.unreadable')}>
            <Message text={form.problem} answer={form} />
          </Notice>
          {may('operate') && <RemoveButton queue={queue} id={id} onRemoved={onChange} />}
        </div>
      );
    }
    const thumbnail = thumbnailOf(form);
    const kind = [word(`type.${form.type}`), form.sheet?.replace('landscape', word('landscape'))];
    return (
      <a key={id} class="card form" href={may('operate') ? hashOf('align', queue, id) : undefined}>
        <div class="thumbnail">
          {typeof thumbnail === 'string' && <img src={thumbnail} alt="" />}
          {thumbnail instanceof Error && <p class="message">{reasonOf(thumbnail)}</p>}
        </div>
        {title(id, form.name)}
        <span class="hint">{kind.filter(Boolean).join(' · ')}</span>
        <InForce form={inForce.get(id)} />
        <Unused form={form} />
      </a>
    );
  }

  return (
    <section id="gallery">
      {forms.map(card)}
      {onlyRegistered.map((id) => (
        <div class="card form">
          {title(id, word('forms.registered'))}
          <span class="hint">{word('forms.registeredAbout')}</span>
        </div>
      ))}
      {forms.length + onlyRegistered.length === 0 && <p class="empty">{word('forms.none')}</p>}
    </section>
  );
}
