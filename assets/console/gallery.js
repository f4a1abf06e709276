import { api } from './api.js';
import { action, byId, element, fill, latestOnly, onFileChosen, setOptions, toast } from './dom.js';
import { detail, notice } from './report.js';
import { word } from './words.js';

const hex = (id) => id.toString(16).toUpperCase().padStart(2, '0');
const pathOf = (...parts) => ['queues', byId('forms-queue').value, 'overlays', ...parts];

let forms = [];
/** Pictures by the whole description of their form, which changes whenever the picture does. */
let thumbnails = new Map();

export async function removeForm(path) {
  const id = path.at(-1);
  if (!confirm(word('forms.confirmRemove', { id }))) return false;
  await api(path, { method: 'DELETE' });
  toast(word('forms.removed', { id }));
  return true;
}

function card(form) {
  const title = element('strong', {}, element('span.id', {}, form.id), element('bdi', {}, form.name));
  if (form.problem) {
    const onclick = action(async () => (await removeForm(pathOf(form.id))) && refresh());
    const remove = element('button.danger', { onclick }, word('align.remove'));
    return element('div.card.form', {}, title, notice('error', word('forms.unreadable'), detail(form.problem)), remove);
  }
  const href = `#align/${encodeURIComponent(byId('forms-queue').value)}/${form.id}`;
  const kind = [word(`type.${form.type}`), form.sheet?.replace('landscape', word('landscape'))].filter(Boolean);
  return element('a.card.form', { href }, element('div.thumbnail'), title, element('span.hint', {}, kind.join(' · ')));
}

async function thumbnailOf(form, known) {
  const key = JSON.stringify([pathOf(), form]);
  try {
    thumbnails.set(key, known.get(key) ?? (await api(pathOf(form.id, 'thumbnail'))).layers[0]);
    return element('img', { src: thumbnails.get(key), alt: '' });
  } catch (error) {
    return detail(error.message);
  }
}

/** One at a time, which leaves the service room for the page that the operator opens next. */
const drawThumbnails = latestOnly(async (cards, isOvertaken) => {
  const known = thumbnails;
  thumbnails = new Map();
  for (const [form, node] of cards) {
    if (isOvertaken() || byId('forms').hidden) return void (thumbnails = new Map([...known, ...thumbnails]));
    if (!form.problem) fill(node.firstChild, await thumbnailOf(form, known));
  }
});

const refresh = latestOnly(async () => {
  forms = await api(pathOf());
  const cards = forms.map((form) => [form, card(form)]);
  fill(byId('gallery'), forms.length > 0 ? cards.map(([, node]) => node) : element('p.empty', {}, word('forms.none')));
  const isFree = (id) => !forms.some((form) => form.id === id);
  byId('form-id').value ||= Array.from({ length: 254 }, (_, i) => hex(i + 1)).find(isFree) ?? '';
  drawThumbnails(cards);
});

async function add(file) {
  if (!byId('add-form').reportValidity()) return;
  const id = hex(parseInt(byId('form-id').value, 16));
  if (forms.some((form) => form.id === id) && !confirm(word('forms.confirmReplace', { id }))) return;
  fill(byId('form-notes'), element('p.hint', {}, word('working')));
  try {
    const { notes } = await api(pathOf(id), { method: 'PUT', query: { name: file.name }, body: file });
    const title = word(notes.length > 0 ? 'forms.addedWithNotes' : 'forms.added', { id });
    fill(byId('form-notes'), notice(notes.length > 0 ? 'warning' : 'fine', title, notes.map(detail)));
    byId('form-id').value = '';
    refresh();
  } catch (error) {
    fill(byId('form-notes'), notice('error', word('forms.refused'), detail(error.message)));
  }
}

byId('add-form').onsubmit = (event) => event.preventDefault();
byId('forms-queue').onchange = () => refresh();
onFileChosen(byId('form-file'), add);

export const galleryView = {
  open(queues) {
    setOptions(
      byId('forms-queue'),
      queues.map(({ name }) => [name, name]),
    );
    fill(byId('form-notes'));
    refresh();
  },
  onFile: add,
};
