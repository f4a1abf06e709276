import type { QueuePage, QueueSummary } from '../answers.js';
import { action, button, latestOnly, messageOf, toast } from './actions.js';
import { api } from './api.js';
import { byId, type Content, element, fill, update } from './dom.js';
import { historyOf, inputsOf, outputsOf, settingsOf } from './queue-cards.js';
import { formsOf, memoryOf } from './queue-memory.js';
import { detail, notice } from './report.js';
import { hashOf, type View } from './view.js';
import { word } from './words.js';

let queues: QueueSummary[] = [];
let chosen = '';

async function setPaused(queue: string, paused: boolean): Promise<void> {
  await api(paused ? 'POST /queues/:queue/pause' : 'POST /queues/:queue/resume', { queue });
  toast(word(paused ? 'queues.didPause' : 'queues.didResume', { queue }));
  refresh();
}

async function reset(queue: string): Promise<void> {
  if (!confirm(word('queues.confirmReset', { queue }))) return;
  await api('POST /queues/:queue/reset', { queue });
  toast(word('queues.didReset', { queue }));
  refresh();
}

async function printTestPage(queue: string): Promise<void> {
  const { id } = await api('POST /queues/:queue/test-page', { queue });
  toast(word('queues.didTest', { id: String(id) }));
}

async function reload(): Promise<void> {
  const notes = byId('reload-notes');
  fill(notes);
  try {
    const { needsRestart } = await api('POST /reload', {});
    const keys = needsRestart.join(', ');
    fill(notes, notice('fine', word('reload.done')), keys && notice('warning', word('reload.needsRestart', { keys })));
  } catch (error) {
    fill(notes, notice('error', word('reload.refused'), detail(messageOf(error))));
  }
}

function badgeOf({ paused }: QueuePage): HTMLElement {
  return element(
    paused ? 'span.badge.paused' : 'span.badge.done',
    {},
    word(paused ? 'queues.paused' : 'queues.running'),
  );
}

function countsOf({ waiting, failed, held }: QueuePage): string {
  return word('queues.counts', { waiting, failed, held });
}

function buttonsOf({ name, paused }: QueuePage): Content {
  return [
    button(paused ? 'queues.resume' : 'queues.pause', () => setPaused(name, !paused), paused ? 'primary' : ''),
    button('queues.testPage', () => printTestPage(name)),
    button('queues.reset', () => reset(name), 'danger'),
  ];
}

function drawList(): void {
  const link = ({ name, printer }: QueueSummary): HTMLElement =>
    element(
      'a',
      { href: hashOf('queues', name), ariaCurrent: name === chosen ? 'true' : null },
      element('strong', {}, name),
      element('span.hint', {}, printer ?? word('queues.pdfOnly')),
    );
  fill(byId('queue-list'), queues.map(link));
}

const refresh = latestOnly(async () => {
  const sent = { queue: chosen };
  const [queue, settings] = await Promise.all([
    api('GET /queues/:queue', sent),
    api('GET /queues/:queue/settings', sent),
  ]);
  const { name, paused } = queue;
  fill(byId('queue-title'), element('bdi', {}, name), badgeOf(queue));
  fill(byId('queue-counts'), countsOf(queue));
  update(byId('queue-actions'), [name, paused], () => buttonsOf(queue));
  update(byId('queue-inputs'), queue, () => inputsOf(queue));
  update(byId('queue-outputs'), queue, () => outputsOf(queue));
  update(byId('queue-memory'), [queue.memory, queue.keepState], () => memoryOf(queue));
  update(byId('queue-forms'), [name, queue.forms], () => formsOf(queue));
  update(byId('queue-settings'), settings, () => settingsOf(settings));
  update(byId('queue-history'), queue.history, () => historyOf(queue));
});

byId('reload').onclick = action(reload);

export const queuesView: View = {
  open(all, [wanted = chosen]) {
    queues = all;
    chosen = (queues.find(({ name }) => name === wanted) ?? queues[0]).name;
    drawList();
    refresh();
  },
  onChange: () => refresh(),
};
