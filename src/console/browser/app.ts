import type { Health } from '../../spool/operator/spool-api.js';
import type { QueueSummary } from '../answers.js';
import { action, onSubmit } from './actions.js';
import { alignerView } from './aligner.js';
import { api, unless, urlOf } from './api.js';
import { byId } from './dom.js';
import { galleryView } from './gallery.js';
import { showHealth } from './health.js';
import { jobsView } from './jobs.js';
import { trialView, tryFile } from './trial.js';
import type { View } from './view.js';
import { language, preferredLanguage, setLanguage } from './words.js';

const VIEWS: Record<string, View> = { jobs: jobsView, try: trialView, forms: galleryView, align: alignerView };
const RECONNECT_MS = 2000;

const tokenField = byId('token', HTMLInputElement);

/** Absent until the operator has signed in. */
let queues: QueueSummary[] | undefined;
let view: View | undefined;
let events: EventSource | undefined;
let health: Health | undefined;

function showOnly(id: string): void {
  for (const main of document.querySelectorAll('main')) main.hidden = main.id !== id;
  const tab = id === 'align' ? '#forms' : `#${id}`;
  for (const link of document.querySelectorAll<HTMLAnchorElement>('nav a')) {
    link.ariaCurrent = link.hash === tab ? 'page' : null;
  }
}

/** The address names the view and what it shows, as in #jobs/12. */
async function route(): Promise<void> {
  if (!queues) return;
  const [wanted, ...parts] = location.hash.slice(1).split('/').map(decodeURIComponent);
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : 'jobs';
  view = VIEWS[name];
  showOnly(name);
  await view.open(queues, parts);
}

function hearHealth(news: Health | undefined): void {
  health = news;
  byId('health').hidden = !queues;
  showHealth(health);
}

/** A hidden tab lets go of its stream: a browser allows only six connections to one server. */
function listen(): void {
  events?.close();
  if (!queues || document.hidden) return;
  const stream = new EventSource(urlOf('GET /events', {}));
  for (const name of ['open', 'jobs']) stream.addEventListener(name, () => view?.onJobs?.());
  stream.addEventListener('health', ({ data }) => hearHealth(JSON.parse(data)));
  stream.onerror = () => {
    hearHealth(undefined);
    if (stream.readyState === EventSource.CLOSED) setTimeout(action(start), RECONNECT_MS);
  };
  events = stream;
}

async function start(): Promise<void> {
  queues = await unless(401, api('GET /queues', {}));
  listen();
  await route();
}

addEventListener('signedout', () => {
  queues = view = undefined;
  events?.close();
  showOnly('sign-in');
  tokenField.focus();
});

onSubmit(byId('sign-in'), async () => {
  await api('POST /session', { body: { token: tokenField.value } });
  tokenField.value = '';
  await start();
});

byId('language').onclick = action(async () => {
  await setLanguage(language() === 'ja' ? 'en' : 'ja');
  localStorage.setItem('language', language());
  hearHealth(health);
  await route();
});

// A file may be dropped anywhere. A view with no use for it has it tried as a job.
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  const file = event.dataTransfer?.files.item(0);
  if (!file || !view) return;
  const take = view.onFile ?? tryFile;
  action(() => take(file))();
};

addEventListener('hashchange', action(route));
document.addEventListener('visibilitychange', listen);
await setLanguage(preferredLanguage());
action(start)();
