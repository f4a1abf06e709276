import type { Response } from 'express';
import type { SpoolApi } from '../../spool/operator/spool-api';

// Jobs change hundreds of times a second in a burst, and a browser needs only to know that it should look again.
const INTERVAL_MS = 400;
const HEARTBEAT_MS = 15_000;

/** Server-sent events: `jobs` when any job has changed, and `health` at first and whenever that has. */
export function streamEvents(spool: SpoolApi, response: Response): void {
  let jobsChanged = false;
  let lastHealth = { text: '', at: 0 };

  function sendHealth(): void {
    const text = JSON.stringify(spool.health());
    const isHeartbeatDue = Date.now() - lastHealth.at >= HEARTBEAT_MS;
    if (text === lastHealth.text && !isHeartbeatDue) return;
    lastHealth = { text, at: Date.now() };
    response.write(`retry: 2000\nevent: health\ndata: ${text}\n\n`);
  }

  function sendNews(): void {
    if (response.writableNeedDrain) return;
    if (jobsChanged) response.write('event: jobs\ndata: {}\n\n');
    jobsChanged = false;
    sendHealth();
  }

  response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  const unsubscribe = spool.onChange(() => (jobsChanged = true));
  const timer = setInterval(sendNews, INTERVAL_MS);
  response.on('close', () => {
    clearInterval(timer);
    unsubscribe();
  });
  sendNews();
}
