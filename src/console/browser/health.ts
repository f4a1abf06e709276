import type { HealthNews } from '../answers.js';
import { byId, type Content, element, fill, update } from './dom.js';
import { hashOf } from './view.js';
import { said, word } from './words.js';

function lampOf(
  health: HealthNews | undefined,
  setAside: number,
): 'away' | 'problem' | 'attention' | 'paused' | 'fine' {
  if (!health) return 'away';
  if (!health.ok) return 'problem';
  if (setAside > 0) return 'attention';
  return health.queues.some(({ paused }) => paused) ? 'paused' : 'fine';
}

function banners(health: HealthNews): Content {
  const problems = health.problems.map((problem) => element('li', { title: problem }, said(problem, health)));
  const pauses = health.queues
    .filter(({ paused }) => paused)
    .map(({ name }) =>
      element('li.paused', {}, element('a', { href: hashOf('queues', name) }, word('queues.banner', { queue: name }))),
    );
  return [problems, pauses];
}

/** The lamp in the header and the banners under it. With no `health`, the service cannot be reached. */
export function showHealth(health: HealthNews | undefined): void {
  const count = health?.queues.reduce((sum, { failed, held }) => sum + failed + held, 0) ?? 0;
  const lamp = lampOf(health, count);
  byId('health').className = lamp;
  fill(byId('health'), word(`health.${lamp}`, { count }));
  // A screen reader speaks an alert whenever it is filled.
  const pauses = health?.queues.map(({ name, paused }) => [name, paused]);
  update(byId('problems'), [health?.problems, pauses], () => health && banners(health));
}
