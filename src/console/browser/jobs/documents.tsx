import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DocumentInfo } from '../../answers';
import { api, urlOf } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { Download } from '../download';
import { Foldout } from '../report';
import { PageLink, type TurnTo } from '../viewer';

export const baseName = (file: string): string => file.split(/[\\/]/).at(-1) ?? file;

/** A job's PDFs, a hundred at a time. */
export function Documents({ id, count, turnTo }: { id: number; count: number; turnTo: TurnTo }): VNode {
  const { word, showError } = useShared();
  const [{ documents, total }, setList] = useState({ documents: [] as DocumentInfo[], total: 0 });

  async function listMore(): Promise<void> {
    const more = await api('GET /jobs/:id/documents', { id, query: { first: documents.length + 1 } });
    setList({ documents: [...documents, ...more.documents], total: more.total });
  }

  const listFirst = (): unknown => total === 0 && listMore().catch(showError);

  function item({ file, fields, firstPage, pages, voided }: DocumentInfo, index: number): VNode {
    const href = urlOf('GET /jobs/:id/documents/:document/pdf', { id, document: index + 1 });
    const values = Object.entries(fields).map(([name, value]) => `${name}: ${value || '—'}`);
    return (
      <li>
        <Download href={href} title={file}>
          {voided && <span class="badge failed">{word('void.mark')}</span>} <bdi>{baseName(file)}</bdi>
        </Download>
        <PageLink first={firstPage} count={pages} turnTo={turnTo} />
        {values.length > 0 && <p class="hint">{values.join(' · ')}</p>}
      </li>
    );
  }

  return (
    <Foldout title={word('jobs.documents', { count })} open={count > 1} onToggle={listFirst}>
      <ol class="documents">{documents.map(item)}</ol>
      <div>{documents.length < total && <Button label="jobs.moreDocuments" onPress={listMore} />}</div>
    </Foldout>
  );
}
