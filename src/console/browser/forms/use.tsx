// A form prints only where a job calls it, or the queue's settings name it.
import type { VNode } from 'preact';
import type { UsableForm } from '../../answers';
import { api } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { Notice } from '../report';

/** Given the queue, it also offers to use the form. */
export function Unused({ form, queue, onUsed }: { form: UsableForm; queue?: string; onUsed?(): void }): VNode | null {
  const { word, may, toast } = useShared();
  if (form.isUsed) return null;
  const { id } = form;

  async function use(queue: string): Promise<void> {
    const { revision } = await api('GET /set-up', { query: { queue } });
    const settings = await api('GET /queues/:queue/settings', { queue });
    const other = String(settings.find(({ name }) => name === 'overlay')?.value);
    if (other && !confirm(word('use.confirm', { id, other }))) return;
    await api('PATCH /queues/:queue', { queue, body: { revision, values: { overlay: id } } });
    toast(word('use.done', { id }));
    onUsed?.();
  }
  return (
    <Notice kind="warning" title={word('use.unused')}>
      {queue && <p>{word(may('configure') ? 'use.advice' : 'use.askAdministrator')}</p>}
      {queue && may('configure') && (
        <div class="actions">
          <Button label="use.button" class="primary" onPress={() => use(queue)} />
        </div>
      )}
    </Notice>
  );
}
