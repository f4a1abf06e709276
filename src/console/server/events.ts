import type { RequestHandler } from 'express';
import type { SpoolApi } from '../../spool/operator/spool-api';

// Jobs change hundreds of times a second in a burst, and a browser needs only to know that it should look again.
const INTERVAL_MS = 400;
const HEARTBEAT_MS = 15_000;

/** Server-sent events: `jobs` when any job has changed, and `health` at first and whenever that has. */
export function eventStream(spool: SpoolApi): RequestHandler {
  return (_request, response) => {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    let jobsChanged = false;
    let health = { sent: '', at: 0 };
    const send = (): void => {
      if (response.writableNeedDrain) return;
      if (jobsChanged) response.write('event: jobs\ndata: {}\n\n');
      jobsChanged = false;
      const now = JSON.stringify(spool.health());
      if (now === health.sent && Date.now() - health.at < HEARTBEAT_MS) return;
      health = { sent: now, at: Date.now() };
      response.write(`retry: 2000\nevent: health\ndata: ${now}\n\n`);
    };
    const unsubscribe = spool.onChange(() => (jobsChanged = true));
    const timer = setInterval(send, INTERVAL_MS);
    response.on('close', () => {
      clearInterval(timer);
      unsubscribe();
    });
    send();
  };
}
