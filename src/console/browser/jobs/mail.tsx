// A job's mail: how far it has come, and each recipient beside their document.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { JobInfo, JobMail, MailInfo, MailState } from '../../answers';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Button, Dialog } from '../controls';
import { Download } from '../download';
import { useLoad } from '../hooks';
import { Message, Table } from '../report';
import { baseName } from './documents';

// The style of each state's badge. Those that need a person come first.
const STYLES: Record<MailState, string> = {
  held: 'held',
  failed: 'failed',
  awaiting: 'held',
  sending: '',
  pending: '',
  sent: 'done',
  cancelled: 'cancelled',
  unlisted: 'cancelled',
};

export function MailBadge({ state, count }: { state: MailState; count?: number }): VNode {
  const label = useShared().word(`mail.${state}`);
  return <span class={`badge ${STYLES[state]}`}>{count ? `${label} ${count.toLocaleString()}` : label}</span>;
}

/** It does not follow the service, so that what is approved is what was read. */
function MailDialog({ id, onClose }: { id: number; onClose(): void }): VNode {
  const { word, may, toast, timeOf } = useShared();
  const { value: answer, reload } = useLoad({ when: true, inputs: [id] }, () => api('GET /jobs/:id/mail', { id }));
  const count = answer?.documents.filter(({ mail }) => mail.state === 'awaiting').length ?? 0;

  async function approve(): Promise<void> {
    await api('POST /jobs/:id/approve', { id, body: { seen: count } }).finally(reload);
    toast(word('mail.approved', { count }));
    onClose();
  }
  async function resend({ document, time = '', to, redirect }: MailInfo): Promise<void> {
    if (to && !confirm(word(time ? 'mail.askAgain' : 'mail.ask', { address: redirect ?? to }))) return;
    await api('POST /documents/:document/resend', { document, body: { seen: time } }).finally(reload);
  }
  function row({ file, fields, mail, voided }: JobMail['documents'][number]): ComponentChildren[] {
    const { document, state, to, cc, redirect, reason, time } = mail;
    const canGo = may('operate') && !voided && !['awaiting', 'pending', 'sending'].includes(state);
    return [
      <>
        <Download href={urlOf('GET /documents/:document/pdf', { document })} title={file}>
          <bdi>{baseName(file)}</bdi>
        </Download>
        <p class="hint">{Object.values(fields).filter(Boolean).join(' · ')}</p>
      </>,
      <>
        <strong>{to ?? '—'}</strong>
        {cc && <p>Cc: {cc}</p>}
        {redirect && <p class="caution">{word('mail.redirected', { address: redirect })}</p>}
      </>,
      <>
        <MailBadge state={state} /> {time && <span class="hint">{timeOf(time)}</span>}
        {reason && answer && <Message text={reason} answer={answer} />}
      </>,
      canGo && <Button key={document} label={time ? 'mail.resend' : 'mail.send'} onPress={() => resend(mail)} />,
    ];
  }

  const headings = [word('documents.file'), word('mail.to'), word('jobs.state'), ''];
  return (
    <Dialog id="mail" title="mail.title" onClose={onClose}>
      <div class="scroll" tabIndex={0}>
        <Table headings={headings} rows={answer?.documents.map(row) ?? []} />
      </div>
      {count > 0 && <p>{word('mail.aboutApproval', { count })}</p>}
      <div class="actions">
        {count > 0 && may('operate') && <Button label="mail.approve" class="primary" onPress={approve} />}
        <button>{word('close')}</button>
      </div>
    </Dialog>
  );
}

export function Mail({ job: { id, mail: counts } }: { job: JobInfo }): VNode | null {
  const { word } = useShared();
  const [isOpen, setOpen] = useState(false);
  if (!counts) return null;
  const states = (Object.keys(STYLES) as MailState[]).filter((state) => counts[state]);
  const button = counts.awaiting
    ? ({ label: 'mail.review', class: 'primary' } as const)
    : ({ label: 'mail.list' } as const);
  return (
    <section id="job-mail" class="part">
      <h3>{word('mail.title')}</h3>
      <div>
        {states.map((state) => (
          <MailBadge state={state} count={counts[state]} />
        ))}
      </div>
      <div class="actions">
        <Button {...button} onPress={() => setOpen(true)} />
      </div>
      {isOpen && <MailDialog id={id} onClose={() => setOpen(false)} />}
    </section>
  );
}
