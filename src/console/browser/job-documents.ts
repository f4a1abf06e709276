import type { JobDocument, JobInfo } from '../../spool/operator/spool-api.js';
import { action, button } from './actions.js';
import { api, urlOf } from './api.js';
import { type Content, element, fill } from './dom.js';
import { foldout } from './report.js';
import { word } from './words.js';

export const baseName = (file: string): string => file.split(/[\\/]/).at(-1) ?? file;

export function pageSpan({ firstPage, pages }: JobDocument): string {
  return word('pageNumbers', { pages: pages === 1 ? String(firstPage) : `${firstPage}–${firstPage + pages - 1}` });
}

/** A job's PDFs, a hundred at a time. */
export function documentList({ id, documents: count = 0 }: JobInfo, turnTo: (page: number) => void): Content {
  if (count === 0) return undefined;
  const list = element('ol.documents');
  const footer = element('div');

  function item(document: JobDocument, number: number): HTMLElement {
    const href = urlOf('GET /jobs/:id/documents/:document/pdf', { id, document: number });
    const values = Object.entries(document.fields).map(([name, value]) => `${name}: ${value || '—'}`);
    return element(
      'li',
      {},
      element('a', { href, download: '', title: document.file }, element('bdi', {}, baseName(document.file))),
      element('button.link', { onclick: () => turnTo(document.firstPage) }, pageSpan(document)),
      values.length > 0 && element('p.hint', {}, values.join(' · ')),
    );
  }

  async function listMore(): Promise<void> {
    const first = list.childElementCount + 1;
    const { total, documents } = await api('GET /jobs/:id/documents', { id, query: { first } });
    list.append(...documents.map((document, index) => item(document, first + index)));
    fill(footer, list.childElementCount < total && button('jobs.moreDocuments', listMore));
  }

  const node = foldout(word('jobs.documents', { count }), list, footer);
  node.addEventListener('toggle', action(listMore), { once: true });
  node.open = count > 1;
  return node;
}
