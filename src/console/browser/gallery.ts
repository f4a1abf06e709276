import type { FormInForce } from '../../spool/operator/spool-api.js';
import type { AddedForm, FormSummary, UnreadableForm, UsableForm } from '../answers.js';
import { action, button, latestOnly, messageOf, onFileChosen, toast } from './actions.js';
import { api } from './api.js';
import { byId, element, fill, setOptions } from './dom.js';
import { forceLine, forceNotice, formsInForce } from './form-in-force.js';
import { detail, message, notice } from './report.js';
import { hashOf, hexId, queueChoices, type View } from './view.js';
import { word } from './words.js';

const LAST_ID = 0xfe;

const addForm = byId('add-form', HTMLFormElement);
const queueField = byId('forms-queue', HTMLSelectElement);
const idField = byId('form-id', HTMLInputElement);
const pageField = byId('form-page', HTMLInputElement);

let forms: FormSummary[] = [];
let inForce = new Map<string, FormInForce>();
/** Pictures by the whole description of their form, which changes whenever the picture does. */
const thumbnails = new Map<string, string>();

const isTaken = (id: string): boolean => forms.some((form) => form.id === id);
const keyOf = (form: FormSummary): string => JSON.stringify([queueField.value, form]);

/** Tells whether the operator went through with it. */
export async function removeForm(queue: string, id: string): Promise<boolean> {
  if (!confirm(word('forms.confirmRemove', { id }))) return false;
  await api('DELETE /queues/:queue/overlays/:id', { queue, id });
  toast(word('forms.removed', { id }));
  return true;
}

function unreadableCard(form: UnreadableForm): HTMLElement {
  const { id, problem } = form;
  const onclick = action(async () => {
    if (await removeForm(queueField.value, id)) refresh();
  });
  return element(
    'div.card.form',
    {},
    element('strong', {}, element('span.id', {}, id)),
    notice('error', word('forms.unreadable'), message(problem, form)),
    element('button.danger', { onclick }, word('align.remove')),
  );
}

function usableCard(form: UsableForm): HTMLElement {
  const kind = [word(`type.${form.type}`), form.sheet?.replace('landscape', word('landscape'))].filter(Boolean);
  return element(
    'a.card.form',
    { href: hashOf('align', queueField.value, form.id) },
    element('div.thumbnail', { id: `thumbnail-${form.id}` }),
    element('strong', {}, element('span.id', {}, form.id), element('bdi', {}, form.name)),
    element('span.hint', {}, kind.join(' · ')),
    forceLine(inForce.get(form.id)),
  );
}

function registeredCard(id: string): HTMLElement {
  const title = element('strong', {}, element('span.id', {}, id), word('forms.registered'));
  return element('div.card.form', {}, title, element('span.hint', {}, word('forms.registeredAbout')));
}

async function thumbnailOf(form: UsableForm): Promise<HTMLElement> {
  const key = keyOf(form);
  try {
    if (!thumbnails.has(key)) {
      const { layers } = await api('GET /queues/:queue/overlays/:id/thumbnail', {
        queue: queueField.value,
        id: form.id,
      });
      thumbnails.set(key, layers[0]);
    }
    return element('img', { src: thumbnails.get(key), alt: '' });
  } catch (error) {
    return detail(messageOf(error));
  }
}

/** One at a time, which leaves the service room for the page that the operator opens next. */
const drawThumbnails = latestOnly<void>(async (_, isOvertaken) => {
  const wanted = new Set(forms.map(keyOf));
  for (const key of thumbnails.keys()) if (!wanted.has(key)) thumbnails.delete(key);
  for (const form of forms) {
    if (isOvertaken() || byId('forms').hidden) return;
    if (!('problem' in form)) fill(byId(`thumbnail-${form.id}`), await thumbnailOf(form));
  }
});

function firstFreeId(): string {
  const ids = Array.from({ length: LAST_ID }, (_, index) => hexId(index + 1));
  return ids.find((id) => !isTaken(id) && !inForce.has(id)) ?? '';
}

const refresh = latestOnly(async () => {
  const queue = queueField.value;
  [forms, inForce] = await Promise.all([api('GET /queues/:queue/overlays', { queue }), formsInForce(queue)]);
  const onlyRegistered = [...inForce.keys()].filter((id) => !isTaken(id));
  const cards = [
    ...forms.map((form) => ('problem' in form ? unreadableCard(form) : usableCard(form))),
    ...onlyRegistered.map(registeredCard),
  ];
  fill(byId('gallery'), cards.length > 0 ? cards : element('p.empty', {}, word('forms.none')));
  idField.value ||= firstFreeId();
  drawThumbnails();
});

function addedNotice(id: string, added: AddedForm): HTMLElement {
  if (added.notes.length === 0) return notice('fine', word('forms.added', { id }));
  return notice(
    'warning',
    word('forms.addedWithNotes', { id }),
    added.notes.map((note) => message(note, added)),
  );
}

async function add(file: File): Promise<void> {
  if (!addForm.reportValidity()) return;
  const queue = queueField.value;
  const id = hexId(parseInt(idField.value, 16));
  if (isTaken(id) && !confirm(word('forms.confirmReplace', { id }))) return;
  fill(byId('form-notes'), element('p.hint', {}, word('working')));
  try {
    const query = { name: file.name, page: pageField.valueAsNumber || undefined };
    const added = await api('PUT /queues/:queue/overlays/:id', { queue, id, query, file });
    const force = forceNotice(queue, (await formsInForce(queue)).get(id));
    fill(byId('form-notes'), addedNotice(id, added), force);
    idField.value = pageField.value = '';
    refresh();
  } catch (error) {
    // A file of several pages needs only its page's number, and need not be looked for again.
    const again = button('forms.addAgain', () => add(file));
    fill(byId('form-notes'), notice('error', word('forms.refused'), detail(messageOf(error))), again);
  }
}

addForm.onsubmit = (event) => event.preventDefault();
queueField.onchange = () => (location.hash = hashOf('forms', queueField.value));
onFileChosen(byId('form-file', HTMLInputElement), add);

export const galleryView: View = {
  open(queues, [queue]) {
    setOptions(queueField, queueChoices(queues));
    if (queues.some(({ name }) => name === queue)) queueField.value = queue;
    fill(byId('form-notes'));
    refresh();
  },
  onFile: add,
};
