import type { VNode } from 'preact';
import type { AuditEntry } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { useLoad, useStateFor } from '../hooks';
import { Table } from '../report';

const ROWS = 100;

export function AuditPage({ parts }: PageProps): VNode {
  const { word, timeOf, actorLabel } = useShared();
  /** For each step back from the newest lines, the id that the list starts below. */
  const [steps, setSteps] = useStateFor<number[]>([], [parts]);
  const { value: entries = [] } = useLoad({ when: parts, inputs: [steps], isLive: true }, () =>
    api('GET /audit', { query: { before: steps.at(-1) } }),
  );

  const row = ({ time, actor, from, action, queue, job, document, user, detail }: AuditEntry): (VNode | string)[] => [
    timeOf(time, 'second'),
    <bdi>{actorLabel(actor)}</bdi>,
    from === 'local' ? word('audit.local') : (from ?? ''),
    word(`audit.${action}`),
    <div class="aside">
      {(queue ?? user) && <bdi class="queue">{queue ?? user}</bdi>}
      {job && <a href={hashOf('jobs', job)}>{word('audit.job', { id: String(job) })}</a>}
      {document && <span>{word('audit.document', { id: String(document) })}</span>}
      <bdi>{detail}</bdi>
    </div>,
  ];
  const headings = (['when', 'who', 'where', 'what', 'subject'] as const).map((name) => word(`audit.${name}`));
  return (
    <main id="audit" class="single" hidden={!parts}>
      <section class="card list">
        <div class="scroll">
          <Table headings={headings} rows={entries.map(row)} />
        </div>
        <div class="toolbar">
          <Button label="newer" disabled={steps.length === 0} onPress={() => setSteps(steps.slice(0, -1))} />
          <Button
            label="older"
            disabled={entries.length < ROWS}
            onPress={() => setSteps([...steps, entries[ROWS - 1].id])}
          />
        </div>
      </section>
    </main>
  );
}
