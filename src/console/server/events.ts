import type { Response } from 'express';
import { isInScope, type Operations, type Scope } from '../../spool/operations/operations';
import type { HealthNews } from '../answers';
import type { Caller } from './access';
import { healthInEnglish, translated } from './translation';

// Jobs change hundreds of times a second in a burst, and a browser needs only to know that it should look again.
const INTERVAL_MS = 400;
const HEARTBEAT_MS = 15_000;

function healthNews(spool: Operations, scope: Scope): HealthNews {
  const health = spool.health(scope);
  return translated(healthInEnglish(health), health.problems);
}

/** Server-sent events: `jobs` and `queues` when any has changed, and `health` at first and whenever that has. */
export function streamEvents(spool: Operations, response: Response, callerNow: () => Caller | undefined): void {
  const changed = new Set<'jobs' | 'queues'>();
  let caller = callerNow();
  let lastHealth = { text: '', at: 0 };

  function sendHealth(scope: Scope): void {
    const text = JSON.stringify(healthNews(spool, scope));
    const isHeartbeatDue = Date.now() - lastHealth.at >= HEARTBEAT_MS;
    if (text === lastHealth.text && !isHeartbeatDue) return;
    lastHealth = { text, at: Date.now() };
    response.write(`retry: 2000\nevent: health\ndata: ${text}\n\n`);
  }

  function sendNews(): void {
    // The session may have ended, or the user's queues changed.
    caller = callerNow();
    if (!caller) return void response.end();
    if (response.writableNeedDrain) return;
    for (const name of changed) response.write(`event: ${name}\ndata: {}\n\n`);
    changed.clear();
    sendHealth(caller.queues);
  }

  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  const unsubscribe = spool.onChange((what, queue) => {
    if (queue === undefined || isInScope(caller?.queues, queue)) changed.add(what);
  });
  const timer = setInterval(sendNews, INTERVAL_MS);
  response.on('close', () => {
    clearInterval(timer);
    unsubscribe();
  });
  sendNews();
}
