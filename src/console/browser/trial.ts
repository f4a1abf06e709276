import type { Area, PageView, SettingInfo, Trial } from '../answers.js';
import { action, button, latestOnly, messageOf, onFileChosen } from './actions.js';
import { api, request, type Sent, unless } from './api.js';
import { pickAreas } from './area-picker.js';
import { byId, type Content, element, fill, saveFile, setOptions } from './dom.js';
import { detail, notice } from './report.js';
import { FieldEditor } from './trial-fields.js';
import { reportOf, showConfigText, tablesOf } from './trial-results.js';
import { TrialSettings } from './trial-settings.js';
import { queueChoices, type View } from './view.js';
import { Viewer } from './viewer.js';
import { word } from './words.js';

type Sending = Sent<'POST /queues/:queue/trial/pdf'>;

// Long enough for the next key of a word that is being typed.
const TYPING_MS = 250;

const queueField = byId('trial-queue', HTMLSelectElement);
const viewer = new Viewer();
const tables = byId('trial-tables');
const settings = new TrialSettings(runSoon);
const fields = new FieldEditor(runSoon);

/** A file, or a job of the spool. */
let subject: { name: string; file?: File; job?: number } | undefined;
/** The queue's settings, and the request that gave the pages on show. */
let loaded: SettingInfo[] = [];
let shown: Sending | undefined;
let timer: number | undefined;

function runSoon(): void {
  clearTimeout(timer);
  viewer.node.ariaBusy = 'true';
  timer = window.setTimeout(() => run(), TYPING_MS);
}

async function download(sending: Sending, name: string): Promise<void> {
  const pdf = await (await request('POST /queues/:queue/trial/pdf', sending)).blob();
  saveFile(pdf, name);
}

/** A line of text in place of the result, or with none, the result. */
function showInstead(text: string): void {
  fill(byId('trial-empty'), text);
  byId('trial-empty').hidden = text === '';
  byId('trial-result').hidden = text !== '';
}

function drawAbout(name: string, ...content: Content[]): void {
  fill(byId('trial-report'), element('h2', {}, element('bdi', {}, name)), content);
  showInstead('');
}

function drawTrial(trial: Trial, sending: Sending, name: string): void {
  const { view, page: first, report } = trial;
  shown = sending;
  drawAbout(
    name,
    view &&
      element(
        'div.actions',
        {},
        button('jobs.pdf', () => download(sending, trial.pdfName)),
      ),
    reportOf(trial),
  );
  fill(
    tables,
    tablesOf(trial, (page) => viewer.turnTo(page)),
  );
  showConfigText(trial.changed);
  if (!view) return viewer.clear(word('noPages'));
  const loadPage = (page: number): PageView | Promise<PageView> =>
    page === first ? view : api('POST /queues/:queue/trial/pages/:page', { ...sending, page });
  viewer.showPages({ count: report.pages, page: first, hits: [] }, loadPage);
}

const run = latestOnly<void>(async (_, isOvertaken) => {
  if (!subject) return showInstead(word('try.none'));
  const { name, file, job } = subject;
  const query = { job, name: name.slice(0, 255), settings: { ...settings.changes, ...fields.settings } };
  const sending = { queue: queueField.value, query, file };
  try {
    const trial = await api('POST /queues/:queue/trial', { ...sending, query: { ...query, page: viewer.page } });
    if (!isOvertaken()) drawTrial(trial, sending, name);
  } catch (error) {
    if (isOvertaken()) return;
    // A page that stayed would be taken for the result of these settings.
    drawAbout(name, notice('error', word(shown ? 'try.badSettings' : 'try.refused'), detail(messageOf(error))));
    viewer.clear();
    fill(tables);
    showConfigText({});
  }
});

/** Changes are kept for as long as the queue's own settings stay the same. */
async function loadSettings(): Promise<void> {
  const own = await api('GET /queues/:queue/settings', { queue: queueField.value });
  if (JSON.stringify(own) !== JSON.stringify(loaded)) {
    settings.changes = {};
    fields.load(own);
  }
  loaded = own;
  settings.draw(own);
  fields.draw();
  run();
}

function take(next: typeof subject): void {
  subject = next;
  shown = undefined;
  viewer.clear();
  showInstead(word('working'));
}

export function tryFile(file: File): void {
  take({ name: file.name, file });
  if (location.hash === '#try') run();
  else location.hash = '#try';
}

async function makeField(area: Area): Promise<void> {
  if (!shown) return;
  const query = { ...shown.query, ...area };
  fields.add(await api('POST /queues/:queue/trial/pages/:page/place', { ...shown, page: viewer.page, query }));
}

export const trialView: View = {
  async open(queues, [id]) {
    setOptions(queueField, queueChoices(queues));
    const isAnotherJob = Number(id) > 0 && Number(id) !== subject?.job;
    const job = isAnotherJob && (await unless(404, api('GET /jobs/:id', { id })));
    if (job) {
      take({ name: job.name, job: job.id });
      if (queues.some(({ name }) => name === job.queue)) queueField.value = job.queue;
    }
    await loadSettings();
  },
};

tables.before(viewer.node);
queueField.onchange = action(loadSettings);
byId('add-field').onclick = () => fields.add({ line: 1, first: 1, last: 10 });
byId('reset-settings').onclick = action(() => {
  loaded = [];
  return loadSettings();
});
pickAreas(viewer, (area) => action(() => makeField(area))());
onFileChosen(byId('trial-file', HTMLInputElement), tryFile);
