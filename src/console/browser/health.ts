import type { Health } from '../../spool/operator/spool-api.js';
import { byId, element, fill } from './dom.js';
import { word } from './words.js';

function stateOf(health: Health | undefined, setAside: number): 'away' | 'problem' | 'attention' | 'fine' {
  if (!health) return 'away';
  if (!health.ok) return 'problem';
  return setAside > 0 ? 'attention' : 'fine';
}

/** The lamp in the header and the banner under it. With no `health`, the service cannot be reached. */
export function showHealth(health: Health | undefined): void {
  const count = health?.queues.reduce((sum, { failed, held }) => sum + failed + held, 0) ?? 0;
  const state = stateOf(health, count);
  byId('health').className = state;
  fill(byId('health'), word(`health.${state}`, { count }));
  const problems = health?.problems.map((problem) => element('li', { lang: 'en' }, problem));
  fill(byId('problems'), problems);
}
