// What can be done with one document, in the list and beside a job's page.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Button, Input } from '../controls';
import { Download } from '../download';
import { FormDialog } from '../form';
import type { Label } from '../words';

export function DownloadDocument({ id, class: style = 'button' }: { id: number; class?: string }): VNode {
  return (
    <Download class={style} href={urlOf('GET /documents/:document/pdf', { document: id })}>
      {useShared().word('jobs.pdf')}
    </Download>
  );
}

export function ReprintDocument({ id, label }: { id: number; label: Label }): VNode {
  const { word, toast } = useShared();
  async function reprint(): Promise<void> {
    const job = await api('POST /documents/:document/reprint', { document: id });
    toast(word('did.reprint.one', { ids: String(job.id) }));
  }
  return <Button label={label} onPress={reprint} />;
}

/** `subject` says what is voided. */
export function VoidDialog(props: { subject: string; onVoid(reason: string): Promise<void>; onClose(): void }): VNode {
  const { word } = useShared();
  const [reason, setReason] = useState('');
  return (
    <FormDialog
      title={word('void.title')}
      submit="void.go"
      onSubmit={() => props.onVoid(reason)}
      onClose={props.onClose}
    >
      <p class="message">{props.subject}</p>
      <p class="hint">{word('void.about')}</p>
      <Input label="void.reason" maxLength={500} autofocus value={reason} onValue={setReason} />
    </FormDialog>
  );
}
