import { useEffect, useState } from 'preact/hooks';
import type { HealthNews, QueueSummary, Session, SignInWays } from '../answers';
import { api, unless, urlOf } from './api';
import { useWindowEvent } from './hooks';

declare global {
  interface WindowEventMap {
    /** The service has asked for a sign-in. */
    signedout: CustomEvent<SignInWays>;
    visibilitychange: Event;
  }
}

const RECONNECT_MS = 2000;

interface Connection {
  /** The latest. It stays after it has ended, so that the same user finds the pages as they were. */
  session?: Session;
  /** Set while the service asks for a sign-in. */
  signIn?: SignInWays;
  queues: QueueSummary[];
  health?: HealthNews | 'away';
  revision: number;
}

/** Follows the service's events. The function asks again who is signed in, and for the queues. */
export function useConnection(showError: (error: unknown) => void): [Connection, () => Promise<void>] {
  const [connection, setConnection] = useState<Connection>({ queues: [], revision: 0 });
  const [isVisible, setVisible] = useState(!document.hidden);
  const [retries, setRetries] = useState(0);
  const isSignedIn = Boolean(connection.session) && !connection.signIn;

  const change = (news?: Partial<Connection>): void =>
    setConnection((before) => ({ ...before, ...news, revision: before.revision + 1 }));
  const refresh = (): Promise<void> =>
    unless(401, Promise.all([api('GET /session', {}), api('GET /queues', {})])).then(
      (answers) => answers && change({ session: answers[0], queues: answers[1], signIn: undefined }),
      showError,
    );

  useWindowEvent('signedout', ({ detail }) => change({ signIn: detail, health: undefined }));
  useWindowEvent('visibilitychange', () => setVisible(!document.hidden));
  useEffect(() => void refresh(), [retries]);
  useEffect(() => {
    // A hidden tab closes its stream: a browser allows only six connections to one server.
    if (!isSignedIn || !isVisible) return undefined;
    const stream = new EventSource(urlOf('GET /events', {}));
    for (const name of ['open', 'queues']) stream.addEventListener(name, refresh);
    stream.addEventListener('jobs', () => change());
    stream.addEventListener('health', ({ data }) => change({ health: JSON.parse(data) }));
    stream.onerror = () => {
      setConnection((before) => ({ ...before, health: 'away' }));
      // The stream also ends with the session.
      void unless(401, api('GET /session', {})).catch(() => {});
      if (stream.readyState === EventSource.CLOSED) setTimeout(() => setRetries(retries + 1), RECONNECT_MS);
    };
    return () => stream.close();
  }, [isSignedIn, isVisible, retries]);

  return [connection, refresh];
}
