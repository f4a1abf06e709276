import { useEffect, useState } from 'preact/hooks';
import type { HealthNews, QueueSummary } from '../answers';
import { api, unless, urlOf } from './api';
import { useWindowEvent } from './hooks';

declare global {
  interface WindowEventMap {
    /** The service has asked for the token. */
    signedout: Event;
    visibilitychange: Event;
  }
}

const RECONNECT_MS = 2000;

interface Connection {
  status: 'starting' | 'signed-in' | 'signed-out';
  queues: QueueSummary[];
  health?: HealthNews | 'away';
  revision: number;
}

/** Follows the service's events. The function connects again, once the operator has signed in. */
export function useConnection(showError: (error: unknown) => void): [Connection, () => void] {
  const [connection, setConnection] = useState<Connection>({ status: 'starting', queues: [], revision: 0 });
  const [isVisible, setVisible] = useState(!document.hidden);
  const [retries, setRetries] = useState(0);
  const isSignedIn = connection.status === 'signed-in';

  const change = (news?: Partial<Connection>): void =>
    setConnection((before) => ({ ...before, ...news, revision: before.revision + 1 }));
  const loadQueues = (): void =>
    void unless(401, api('GET /queues', {})).then(
      (queues) => queues && change({ status: 'signed-in', queues }),
      showError,
    );

  useWindowEvent('signedout', () => change({ status: 'signed-out', health: undefined }));
  useWindowEvent('visibilitychange', () => setVisible(!document.hidden));
  useEffect(loadQueues, [retries]);
  useEffect(() => {
    // A hidden tab closes its stream: a browser allows only six connections to one server.
    if (!isSignedIn || !isVisible) return undefined;
    const stream = new EventSource(urlOf('GET /events', {}));
    for (const name of ['open', 'queues']) stream.addEventListener(name, loadQueues);
    stream.addEventListener('jobs', () => change());
    stream.addEventListener('health', ({ data }) => change({ health: JSON.parse(data) }));
    stream.onerror = () => {
      setConnection((before) => ({ ...before, health: 'away' }));
      if (stream.readyState === EventSource.CLOSED) setTimeout(() => setRetries(retries + 1), RECONNECT_MS);
    };
    return () => stream.close();
  }, [isSignedIn, isVisible, retries]);

  return [connection, loadQueues];
}
