import type { Trial } from '../answers.js';
import { action, latestOnly, messageOf, onFileChosen } from './actions.js';
import { api, request } from './api.js';
import { byId, element, fill, saveFile, setOptions } from './dom.js';
import { assumptionList, detail, facts, notice, warningList } from './report.js';
import { queueChoices, type View } from './view.js';
import { Viewer } from './viewer.js';
import { word } from './words.js';

const viewer = new Viewer();
const queueField = byId('trial-queue', HTMLSelectElement);
let file: File | undefined;

function drawResult(title: HTMLElement, { report, view }: Trial, sent: { queue: string; file: File }): void {
  const download = async (): Promise<void> => {
    const pdf = await (await request('POST /queues/:queue/trial/pdf', sent)).blob();
    saveFile(pdf, `${sent.file.name.replace(/\.\w{1,4}$/, '')}.pdf`);
  };
  const about = element(
    'div.about',
    {},
    title,
    facts(
      ['pages', report.pages],
      ['bytes', report.bytes],
      ['try.format', report.format],
      ['try.encoding', report.encoding],
    ),
    view && element('div.actions', {}, element('button.primary', { onclick: action(download) }, word('jobs.pdf'))),
    view && report.warnings.length === 0 && notice('fine', word('try.fine')),
    warningList(report.warnings),
    assumptionList(report.assumed),
  );
  fill(byId('trial'), about, viewer.node);
  viewer.clear(view ? '' : word('noPages'));
  if (!view) return;
  viewer.showPages(report.pages, (page) =>
    page === 1 ? view : api('POST /queues/:queue/trial/pages/:page', { ...sent, page }),
  );
}

const run = latestOnly(async () => {
  fill(byId('trial'), element('p.empty', {}, word(file ? 'working' : 'try.none')));
  if (!file) return;
  const sent = { queue: queueField.value, file };
  const title = element('h2', {}, element('bdi', {}, file.name));
  try {
    drawResult(title, await api('POST /queues/:queue/trial', sent), sent);
  } catch (error) {
    const refusal = notice('error', word('try.refused'), detail(messageOf(error)));
    fill(byId('trial'), element('div.about', {}, title, refusal));
  }
});

export function tryFile(chosen: File): void {
  file = chosen;
  if (location.hash === '#try') run();
  else location.hash = '#try';
}

export const trialView: View = {
  open(queues) {
    setOptions(queueField, queueChoices(queues));
    run();
  },
};

queueField.onchange = () => run();
onFileChosen(byId('trial-file', HTMLInputElement), tryFile);
