import type { Alignment } from '../../overlays/record.js';
import type { FormInForce, JobInfo } from '../../spool/operator/spool-api.js';
import type { FormView } from '../answers.js';
import { action, onFileChosen, toast } from './actions.js';
import { connectControls, rounded, showInFields } from './aligner-controls.js';
import { api } from './api.js';
import { byId, type Choice, element, fill, setOptions } from './dom.js';
import { forceNotice, formsInForce } from './form-in-force.js';
import { removeForm } from './gallery.js';
import { warningList } from './report.js';
import { hashOf, type View } from './view.js';
import { Viewer } from './viewer.js';
import { word } from './words.js';

const REDRAW_AFTER_MS = 500;
const OWN_FILE = 'file';

const viewer = new Viewer<FormView & { drawnAt: Alignment }>();
const dataField = byId('align-job', HTMLSelectElement);
const pageField = byId('align-page', HTMLInputElement);
const gridField = byId('align-grid', HTMLInputElement);
const saveButton = byId('align-save', HTMLButtonElement);
const revertButton = byId('align-revert', HTMLButtonElement);

let form = { queue: '', id: '' };
let saved: Alignment = { xMm: 0, yMm: 0, scale: 1 };
let draft = saved;
let jobs: JobInfo[] = [];
let dataFile: File | undefined;
let redrawTimer: number | undefined;
let isHeld = false;
let inForce: FormInForce | undefined;

const isSaved = (): boolean => draft.xMm === saved.xMm && draft.yMm === saved.yMm && draft.scale === saved.scale;

function redraw(): void {
  clearTimeout(redrawTimer);
  const file = dataField.value === OWN_FILE ? dataFile : undefined;
  const job = Number(dataField.value) || undefined;
  const drawnAt = draft;
  const query = { ...drawnAt, job, page: pageField.valueAsNumber || 1, grid: gridField.checked };
  const sent = { ...form, query, file };
  viewer.show(async () => ({ ...(await api('POST /queues/:queue/overlays/:id/view', sent)), drawnAt }));
}

/** Until the service has drawn the form in its new place, the picture of it in the old one is moved. */
function moveLayer(): void {
  const layer = viewer.sheet.querySelector('img');
  if (!viewer.view || !layer) return;
  const { drawnAt, widthMm, heightMm } = viewer.view;
  const ratio = draft.scale / drawnAt.scale;
  const x = (100 * (draft.xMm - drawnAt.xMm * ratio)) / widthMm;
  const y = (100 * (draft.yMm - drawnAt.yMm * ratio)) / heightMm;
  layer.style.transform = `translate(${x}%, ${y}%) scale(${ratio})`;
}

function showDraft(): void {
  showInFields(draft);
  saveButton.disabled = revertButton.disabled = isSaved();
  moveLayer();
}

/** A form that is held only slides. It is drawn again once it is at rest. */
function redrawSoon(): void {
  clearTimeout(redrawTimer);
  if (!isHeld) redrawTimer = window.setTimeout(redraw, REDRAW_AFTER_MS);
}

function setHeld(held: boolean): void {
  isHeld = held;
  redrawSoon();
}

function moveTo({ xMm, yMm, scale }: Alignment): void {
  draft = { xMm: rounded(xMm, 2), yMm: rounded(yMm, 2), scale: rounded(scale, 4) };
  showDraft();
  redrawSoon();
}

function listData(): void {
  const choices = jobs.filter(({ pages }) => pages).map(({ id, name }): Choice => [String(id), `${id}  ${name}`]);
  if (dataFile) choices.unshift([OWN_FILE, dataFile.name]);
  setOptions(dataField, [...choices, ['', word('align.noData')]]);
}

function dataChanged(): void {
  pageField.valueAsNumber = 1;
  redraw();
}

function useFile(file: File): void {
  dataFile = file;
  listData();
  dataField.value = OWN_FILE;
  dataChanged();
}

async function save(): Promise<void> {
  const alignment = draft;
  await api('PATCH /queues/:queue/overlays/:id', { ...form, body: alignment });
  saved = alignment;
  showDraft();
  toast(word(inForce?.inForce === 'registered' ? 'align.savedUnused' : 'align.saved'));
}

async function remove(): Promise<void> {
  if (!(await removeForm(form.queue, form.id))) return;
  draft = saved;
  location.hash = hashOf('forms', form.queue);
}

viewer.ondraw = (view) => {
  moveLayer();
  fill(byId('align-warnings'), warningList(view.warnings, view));
};
connectControls(viewer, { current: () => draft, moveTo, setHeld });
dataField.onchange = dataChanged;
pageField.onchange = gridField.onchange = redraw;
saveButton.onclick = action(save);
revertButton.onclick = () => moveTo(saved);
byId('align-remove').onclick = action(remove);
onFileChosen(byId('align-file', HTMLInputElement), useFile);
fill(byId('align-view'), viewer.node);
addEventListener('beforeunload', (event) => {
  if (!isSaved()) event.preventDefault();
});

export const alignerView: View = {
  async open(_queues, [queue, id]) {
    viewer.clear();
    fill(byId('align-warnings'));
    const stored = (await api('GET /queues/:queue/overlays', { queue })).find((other) => other.id === id);
    if (!stored || 'problem' in stored) {
      location.hash = '#forms';
      return;
    }
    jobs = await api('GET /jobs', { query: { queue } });
    inForce = (await formsInForce(queue)).get(id);
    // The view is opened again when the language changes, and work in hand must outlast that.
    const isUnderWay = !isSaved() && form.queue === queue && form.id === id;
    form = { queue, id };
    saved = { xMm: stored.xMm, yMm: stored.yMm, scale: stored.scale };
    if (!isUnderWay) draft = saved;
    byId('align-back', HTMLAnchorElement).href = hashOf('forms', queue);
    fill(byId('align-force'), forceNotice(queue, inForce));
    fill(byId('align-title'), element('span.id', {}, id), element('bdi', {}, stored.name));
    listData();
    showDraft();
    dataChanged();
  },
  onFile: useFile,
  mayLeave() {
    if (!isSaved() && !confirm(word('align.confirmLeave', { id: form.id }))) return false;
    draft = saved;
    clearTimeout(redrawTimer);
    return true;
  },
};
