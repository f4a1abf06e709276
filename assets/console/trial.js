import { api, request } from './api.js';
import { action, byId, element, fill, latestOnly, onFileChosen, saveFile, setOptions } from './dom.js';
import { assumptionList, detail, facts, notice, warningList } from './report.js';
import { Viewer } from './viewer.js';
import { word } from './words.js';

const viewer = new Viewer();
let file;

function drawResult(title, { report, view }, path, sending) {
  const download = async () => {
    const pdf = await (await request([...path, 'pdf'], sending)).blob();
    saveFile(pdf, `${sending.body.name.replace(/\.\w{1,4}$/, '')}.pdf`);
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
  if (view) viewer.showPages(report.pages, (page) => (page === 1 ? view : api([...path, 'pages', page], sending)));
}

const run = latestOnly(async () => {
  fill(byId('trial'), element('p.empty', {}, word(file ? 'working' : 'try.none')));
  if (!file) return;
  const path = ['queues', byId('trial-queue').value, 'trial'];
  const sending = { method: 'POST', body: file };
  const title = element('h2', {}, element('bdi', {}, file.name));
  try {
    drawResult(title, await api(path, sending), path, sending);
  } catch (error) {
    fill(byId('trial'), element('div.about', {}, title, notice('error', word('try.refused'), detail(error.message))));
  }
});

export const trialView = {
  open(queues) {
    setOptions(
      byId('trial-queue'),
      queues.map(({ name }) => [name, name]),
    );
    run();
  },
  onFile(dropped) {
    file = dropped;
    if (location.hash === '#try') run();
    else location.hash = '#try';
  },
};

byId('trial-queue').onchange = () => run();
onFileChosen(byId('trial-file'), trialView.onFile);
