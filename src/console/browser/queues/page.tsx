import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { QueuePage, SettingInfo } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Link } from '../controls';
import { useLoad, useQueue } from '../hooks';
import { Failure, Notice } from '../report';
import type { Label } from '../words';
import { Forms, History, Inputs, Memory, Outputs, Settings } from './cards';

function Reload(): VNode {
  const { word } = useShared();
  const [{ needsRestart, error }, setOutcome] = useState<{ needsRestart?: string[]; error?: Error }>({});
  const keys = needsRestart?.join(', ');
  async function reload(): Promise<void> {
    setOutcome({});
    setOutcome(await api('POST /reload', {}).catch((error: Error) => ({ error })));
  }
  return (
    <>
      <Button label="reload.button" onPress={reload} />
      <div id="reload-notes" class="part" role="status">
        {needsRestart && <Notice kind="fine" title={word('reload.done')} />}
        {keys && <Notice kind="warning" title={word('reload.needsRestart', { keys })} />}
        {error && <Failure title="reload.refused" error={error} />}
      </div>
    </>
  );
}

type Props = { details: QueuePage; settings: SettingInfo[]; onChange(): void };

function Queue({ details, settings, onChange }: Props): VNode {
  const { word, toast, may } = useShared();
  const { name: queue, paused, waiting, failed, held } = details;
  const { value: setUp } = useLoad({ when: may('configure'), inputs: [queue] }, () =>
    api('GET /set-up', { query: { queue } }),
  );

  async function pauseOrResume(): Promise<void> {
    await api(paused ? 'POST /queues/:queue/resume' : 'POST /queues/:queue/pause', { queue });
    toast(word(paused ? 'queues.didResume' : 'queues.didPause', { queue }));
    onChange();
  }
  async function printTestPage(): Promise<void> {
    const { id } = await api('POST /queues/:queue/test-page', { queue });
    toast(word('queues.didTest', { id: String(id) }));
  }
  async function reset(): Promise<void> {
    if (!confirm(word('queues.confirmReset', { queue }))) return;
    await api('POST /queues/:queue/reset', { queue });
    toast(word('queues.didReset', { queue }));
    onChange();
  }
  const card = (name: string, title: Label, content: VNode): VNode => (
    <section class="card panel">
      <h3>{word(title)}</h3>
      <div id={`queue-${name}`} class="part">
        {content}
      </div>
    </section>
  );

  return (
    <div id="queue">
      <section class="card panel wide">
        <h2>
          <bdi>{queue}</bdi>
          <span class={paused ? 'badge paused' : 'badge done'}>
            {word(paused ? 'queues.paused' : 'queues.running')}
          </span>
        </h2>
        <p class="hint">{word('queues.counts', { waiting, failed, held })}</p>
        <div id="queue-actions" class="actions" hidden={!may('operate')}>
          <Button
            label={`queues.${paused ? 'resume' : 'pause'}`}
            class={paused ? 'primary' : ''}
            onPress={pauseOrResume}
          />
          <Button label="queues.testPage" onPress={printTestPage} />
          <Button label="queues.reset" class="danger" onPress={reset} />
        </div>
        <div class="actions" hidden={!may('operate')}>
          {may('configure') && <Link label="queues.edit" class="button" href={hashOf('edit', queue)} />}
          <Link label="queues.toForms" class="button" href={hashOf('forms', queue)} />
          <Link label="queues.toTrial" class="button" href={hashOf('try', 'queue', queue)} />
        </div>
        {setUp?.isReadOnly && <Notice kind="plain" title={word('setUp.readOnly')} />}
      </section>
      {card('inputs', 'queues.inputs', <Inputs queue={details} />)}
      {card('outputs', 'queues.outputs', <Outputs queue={details} />)}
      {card('memory', 'memory.title', <Memory queue={details} settings={settings} />)}
      {card('forms', 'queues.forms', <Forms queue={details} />)}
      {card('settings', 'queues.settings', <Settings settings={settings} />)}
      {card('history', 'history', <History queue={details} />)}
    </div>
  );
}

export function QueuesPage({ parts }: PageProps): VNode {
  const { word, queues, may } = useShared();
  const queue = useQueue(parts?.[0]);
  const { value, reload } = useLoad({ when: parts, inputs: [queue], isLive: true }, () =>
    Promise.all([api('GET /queues/:queue', { queue }), api('GET /queues/:queue/settings', { queue })]),
  );
  return (
    <main id="queues" class="split side" hidden={!parts}>
      <section class="card panel">
        <div id="queue-list">
          {queues.map(({ name, printer }) => (
            <a key={name} href={hashOf('queues', name)} aria-current={name === queue || undefined}>
              <strong>{name}</strong>
              <span class="hint">{printer ?? word('queues.pdfOnly')}</span>
            </a>
          ))}
        </div>
        {may('configure') && <Link label="setUp.new" class="button" href="#edit" />}
        {may('configure') && <Reload />}
      </section>
      {value && <Queue details={value[0]} settings={value[1]} onChange={reload} />}
    </main>
  );
}
