import type { Response } from 'express';
import type { Operations } from '../../spool/operations/operations';
import type { HealthNews } from '../answers';
import { healthInEnglish, translated } from './translation';

// Jobs change hundreds of times a second in a burst, and a browser needs only to know that it should look again.
const INTERVAL_MS = 400;
const HEARTBEAT_MS = 15_000;

function healthNews(spool: Operations): HealthNews {
  const health = spool.health();
  return translated(healthInEnglish(health), health.problems);
}

/** Server-sent events: `jobs` and `queues` when any has changed, and `health` at first and whenever that has. */
export function streamEvents(spool: Operations, response: Response): void {
  const changed = new Set<'jobs' | 'queues'>();
  let lastHealth = { text: '', at: 0 };

  function sendHealth(): void {
    const text = JSON.stringify(healthNews(spool));
    const isHeartbeatDue = Date.now() - lastHealth.at >= HEARTBEAT_MS;
    if (text === lastHealth.text && !isHeartbeatDue) return;
    lastHealth = { text, at: Date.now() };
    response.write(`retry: 2000\nevent: health\ndata: ${text}\n\n`);
  }

  function sendNews(): void {
    if (response.writableNeedDrain) return;
    for (const name of changed) response.write(`event: ${name}\ndata: {}\n\n`);
    changed.clear();
    sendHealth();
  }

  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  const unsubscribe = spool.onChange((what) => changed.add(what));
  const timer = setInterval(sendNews, INTERVAL_MS);
  response.on('close', () => {
    clearInterval(timer);
    unsubscribe();
  });
  sendNews();
}
