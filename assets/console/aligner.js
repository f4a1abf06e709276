import { api } from './api.js';
import { action, byId, element, fill, onFileChosen, setOptions, toast } from './dom.js';
import { removeForm } from './gallery.js';
import { warningList } from './report.js';
import { Viewer } from './viewer.js';
import { word } from './words.js';

const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [STEP_MM, FINE_STEP_MM] = [0.5, 0.1];
const REDRAW_AFTER_MS = 500;
const OWN_FILE = 'file';

const viewer = new Viewer();
const [xField, yField, scaleField] = ['align-x', 'align-y', 'align-scale'].map(byId);
let path, saved, draft, dataFile, redrawTimer, drag;
let jobs = [];

const rounded = (value, places) => Number(value.toFixed(places));

function redraw() {
  clearTimeout(redrawTimer);
  const source = byId('align-job').value;
  const [job, body] = source === OWN_FILE ? [undefined, dataFile] : [source, undefined];
  const alignment = draft;
  const query = { ...alignment, job, page: byId('align-page').value, grid: byId('align-grid').checked };
  viewer.show(async () => ({ ...(await api([...path, 'view'], { method: 'POST', query, body })), alignment }));
}

/** Until the service has drawn the form in its new place, the picture of it in the old one is moved. */
function moveLayer() {
  if (!viewer.view) return;
  const { alignment: drawn, widthMm, heightMm } = viewer.view;
  const ratio = draft.scale / drawn.scale;
  const x = (100 * (draft.xMm - drawn.xMm * ratio)) / widthMm;
  const y = (100 * (draft.yMm - drawn.yMm * ratio)) / heightMm;
  viewer.sheet.firstChild.style.transform = `translate(${x}%, ${y}%) scale(${ratio})`;
}

function showDraft() {
  const values = [draft.xMm, draft.yMm, rounded(draft.scale * 100, 2)];
  [xField, yField, scaleField].forEach((field, i) => field.valueAsNumber !== values[i] && (field.value = values[i]));
  const isSaved = Object.keys(draft).every((name) => draft[name] === saved[name]);
  byId('align-save').disabled = byId('align-revert').disabled = isSaved;
  moveLayer();
}

function change(values) {
  const { xMm, yMm, scale } = { ...draft, ...values };
  draft = { xMm: rounded(xMm, 2), yMm: rounded(yMm, 2), scale: rounded(scale, 4) };
  showDraft();
  clearTimeout(redrawTimer);
  redrawTimer = setTimeout(redraw, REDRAW_AFTER_MS);
}

function nudge(direction, { shiftKey }) {
  const [across, down] = DIRECTIONS[direction].map((sign) => sign * (shiftKey ? FINE_STEP_MM : STEP_MM));
  change({ xMm: draft.xMm + across, yMm: draft.yMm + down });
}

function listData() {
  const own = dataFile ? [[OWN_FILE, dataFile.name]] : [];
  const spooled = jobs.filter(({ pages }) => pages > 0).map(({ id, name }) => [String(id), `${id}  ${name}`]);
  setOptions(byId('align-job'), [...own, ...spooled, ['', word('align.noData')]]);
}

function dataChanged() {
  byId('align-page').value = 1;
  redraw();
}

function useFile(file) {
  dataFile = file;
  listData();
  byId('align-job').value = OWN_FILE;
  dataChanged();
}

async function save() {
  const alignment = draft;
  await api(path, { method: 'PATCH', body: alignment });
  saved = alignment;
  showDraft();
  toast(word('align.saved'));
}

viewer.ondraw = ({ warnings }) => {
  moveLayer();
  fill(byId('align-warnings'), warningList(warnings));
};

Object.assign(viewer.sheet, {
  tabIndex: 0,
  onkeydown(event) {
    if (!Object.hasOwn(DIRECTIONS, event.key)) return;
    event.preventDefault();
    nudge(event.key, event);
  },
  onpointerdown({ pointerId, clientX, clientY }) {
    viewer.sheet.setPointerCapture(pointerId);
    drag = { clientX, clientY, ...draft };
  },
  onpointermove({ clientX, clientY }) {
    if (!drag || !viewer.view) return;
    const moved = (pixels) => rounded((pixels * viewer.view.widthMm) / viewer.sheet.clientWidth, 1);
    change({ xMm: drag.xMm + moved(clientX - drag.clientX), yMm: drag.yMm + moved(clientY - drag.clientY) });
  },
});
viewer.sheet.addEventListener('lostpointercapture', () => (drag = undefined));

for (const button of document.querySelectorAll('[data-nudge]'))
  button.onclick = (event) => nudge(button.dataset.nudge, event);
for (const field of [xField, yField, scaleField]) {
  field.oninput = () => {
    const isUsable = ({ value, validity }) => value !== '' && !validity.rangeUnderflow && !validity.rangeOverflow;
    if (![xField, yField, scaleField].every(isUsable)) return;
    change({ xMm: xField.valueAsNumber, yMm: yField.valueAsNumber, scale: scaleField.valueAsNumber / 100 });
  };
}
byId('align-job').onchange = dataChanged;
byId('align-page').onchange = byId('align-grid').onchange = redraw;
byId('align-save').onclick = action(save);
byId('align-revert').onclick = () => change(saved);
byId('align-remove').onclick = action(async () => (await removeForm(path)) && (location.hash = '#forms'));
onFileChosen(byId('align-file'), useFile);
fill(byId('align-view'), viewer.node);

export const alignerView = {
  async open(_queues, queue, id) {
    viewer.clear();
    fill(byId('align-warnings'));
    const form = (await api(['queues', queue, 'overlays'])).find((other) => other.id === id && !other.problem);
    if (!form) return void (location.hash = '#forms');
    jobs = await api(['jobs'], { query: { queue } });
    path = ['queues', queue, 'overlays', id];
    draft = saved = { xMm: form.xMm, yMm: form.yMm, scale: form.scale };
    fill(byId('align-title'), element('span.id', {}, id), element('bdi', {}, form.name));
    listData();
    showDraft();
    dataChanged();
  },
  onFile: useFile,
};
