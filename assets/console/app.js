import { alignerView } from './aligner.js';
import { api, urlOf } from './api.js';
import { action, byId, element, fill } from './dom.js';
import { galleryView } from './gallery.js';
import { jobsView } from './jobs.js';
import { trialView } from './trial.js';
import { language, preferredLanguage, setLanguage, word } from './words.js';

const VIEWS = { jobs: jobsView, try: trialView, forms: galleryView, align: alignerView };
const RECONNECT_MS = 2000;

let queues, view, events, health;

function showOnly(id) {
  for (const main of document.querySelectorAll('main')) main.hidden = main.id !== id;
  const tab = id === 'align' ? '#forms' : `#${id}`;
  for (const link of document.querySelectorAll('nav a')) link.ariaCurrent = link.hash === tab ? 'page' : null;
}

/** The address names the view and what it shows, as in #jobs/12. */
async function route() {
  if (!queues) return;
  const [wanted, ...parts] = location.hash.slice(1).split('/').map(decodeURIComponent);
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : 'jobs';
  view = VIEWS[name];
  showOnly(name);
  await view.open(queues, ...parts);
}

function showHealth() {
  const count = health?.queues.reduce((sum, { failed, held }) => sum + failed + held, 0);
  const state = !health ? 'away' : !health.ok ? 'problem' : count > 0 ? 'attention' : 'fine';
  Object.assign(byId('health'), { className: state, textContent: word(`health.${state}`, { count }), hidden: !queues });
  fill(byId('problems'), health?.problems.map((problem) => element('li', { lang: 'en' }, problem)) ?? []);
}

/** A hidden tab lets go of its stream: a browser allows only six connections to one server. */
function listen() {
  events?.close();
  if (!queues || document.hidden) return;
  events = new EventSource(urlOf(['events']));
  for (const name of ['open', 'jobs']) events.addEventListener(name, () => view?.onJobs?.());
  events.addEventListener('health', ({ data }) => {
    health = JSON.parse(data);
    showHealth();
  });
  events.onerror = () => {
    health = undefined;
    showHealth();
    if (events.readyState === EventSource.CLOSED) setTimeout(action(start), RECONNECT_MS);
  };
}

async function start() {
  queues = await api(['queues']).catch((error) => (error.status === 401 ? undefined : Promise.reject(error)));
  listen();
  await route();
}

addEventListener('signedout', () => {
  queues = view = undefined;
  events?.close();
  showOnly('sign-in');
  byId('token').focus();
});

byId('sign-in').onsubmit = action(async (event) => {
  event.preventDefault();
  await api(['session'], { method: 'POST', body: { token: byId('token').value } });
  byId('token').value = '';
  await start();
});

byId('language').onclick = action(async () => {
  await setLanguage(language() === 'ja' ? 'en' : 'ja');
  localStorage.setItem('language', language());
  showHealth();
  await route();
});

// A file may be dropped anywhere. A view with no use for it has it tried as a job.
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
};
document.ondragleave = () => document.body.classList.remove('dragging');
document.ondrop = action((event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  const [file] = event.dataTransfer.files;
  return file && view && (view.onFile ?? trialView.onFile)(file);
});

addEventListener('hashchange', action(route));
document.addEventListener('visibilitychange', listen);
await setLanguage(preferredLanguage());
await action(start)();
