import type { JobInfo, ReprintOptions } from '../../spool/operator/spool-api.js';
import { api } from './api.js';
import { byId, element, fill, setOptions } from './dom.js';
import { queueChoices } from './view.js';
import { word } from './words.js';

const dialog = byId('reprint', HTMLDialogElement);
const form = byId('reprint-form', HTMLFormElement);
const pagesField = byId('reprint-pages', HTMLInputElement);
const queueField = byId('reprint-queue', HTMLSelectElement);
const freshField = byId('reprint-fresh', HTMLInputElement);

/** A Japanese keyboard gives １２０ー１３０、１４０ for 120-130,140. */
function typedPages(): string {
  const halfWidth = pagesField.value.normalize('NFKC');
  return halfWidth
    .replace(/[ー−‐~〜]/g, '-')
    .replaceAll('、', ',')
    .replace(/\s/g, '');
}

function describe({ id, name, pages }: JobInfo): HTMLElement {
  const size = pages ? ` (${word('pageCount', { count: pages })})` : '';
  return element('li', {}, `${id}  `, element('bdi', {}, name), size);
}

/** Undefined if the operator thinks better of it. */
export async function askReprintOptions(jobs: JobInfo[]): Promise<ReprintOptions | undefined> {
  setOptions(queueField, [['', word('reprint.sameQueue')], ...queueChoices(await api('GET /queues', {}))]);
  form.reset();
  queueField.value = '';
  freshField.checked = jobs.some(({ pages }) => !pages);
  fill(byId('reprint-jobs'), jobs.map(describe));
  dialog.returnValue = '';
  dialog.showModal();
  await new Promise((resolve) => (dialog.onclose = resolve));
  if (dialog.returnValue !== 'reprint') return undefined;
  return {
    pages: typedPages() || undefined,
    to: queueField.value || undefined,
    fresh: freshField.checked || undefined,
  };
}

byId('reprint-close').onclick = () => dialog.close();
