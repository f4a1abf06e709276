import type { HealthNews, QueueSummary } from '../answers.js';
import { action } from './actions.js';
import { alignerView } from './aligner.js';
import { api, unless, urlOf } from './api.js';
import { byId } from './dom.js';
import { galleryView } from './gallery.js';
import { showHealth } from './health.js';
import { jobsView } from './jobs.js';
import { queuesView } from './queues.js';
import { askForToken } from './sign-in.js';
import { trialView, tryFile } from './trial.js';
import type { View } from './view.js';
import { language, preferredLanguage, setLanguage } from './words.js';

const VIEWS: Record<string, View> = {
  jobs: jobsView,
  queues: queuesView,
  try: trialView,
  forms: galleryView,
  align: alignerView,
};
const RECONNECT_MS = 2000;

/** Absent until the operator has signed in. */
let queues: QueueSummary[] | undefined;
let view: View | undefined;
let events: EventSource | undefined;
let health: HealthNews | undefined;
let shownHash = location.hash;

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

async function followAddress(): Promise<void> {
  if (view?.mayLeave?.() === false) return history.pushState(null, '', shownHash);
  shownHash = location.hash;
  await route();
}

/** Reading the config again may add or remove queues. */
async function hearOfQueues(): Promise<void> {
  const before = JSON.stringify(queues);
  queues = await api('GET /queues', {});
  if (JSON.stringify(queues) === before) view?.onChange?.();
  else await route();
}

function hearHealth(news: HealthNews | undefined): void {
  health = news;
  byId('health').hidden = !queues;
  showHealth(health);
}

/** A hidden tab lets go of its stream: a browser allows only six connections to one server. */
function listen(): void {
  events?.close();
  if (!queues || document.hidden) return;
  const stream = new EventSource(urlOf('GET /events', {}));
  for (const name of ['open', 'queues']) stream.addEventListener(name, action(hearOfQueues));
  stream.addEventListener('jobs', () => view?.onChange?.());
  stream.addEventListener('health', ({ data }) => {
    hearHealth(JSON.parse(data));
    view?.onChange?.();
  });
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
  askForToken(start);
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

addEventListener('hashchange', action(followAddress));
document.addEventListener('visibilitychange', listen);
await setLanguage(preferredLanguage());
action(start)();
