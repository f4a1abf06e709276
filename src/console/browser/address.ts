// The address names the page and what it shows, as in #jobs/12.
import { useMemo, useState } from 'preact/hooks';
import { useWindowEvent } from './hooks';

const PAGES = ['jobs', 'documents', 'queues', 'edit', 'try', 'forms', 'align', 'users', 'audit'] as const;
export type PageName = (typeof PAGES)[number];

/** Every page stays mounted, so that it keeps its state while another is on show. */
export interface PageProps {
  /** What follows the page's name in the address. Absent while the page is hidden. */
  parts?: string[];
}

interface Address {
  /** Absent where the address names none. */
  page?: PageName;
  parts: string[];
  /** Changes the address with no new entry in the browser's history. */
  replace(hash: string): void;
}

export function hashOf(page: PageName, ...parts: (string | number)[]): string {
  return `#${[page, ...parts].map(encodeURIComponent).join('/')}`;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function useAddress(mayLeave: () => boolean): Address {
  const [hash, setHash] = useState(location.hash);
  useWindowEvent('hashchange', () => (mayLeave() ? setHash(location.hash) : history.pushState(null, '', hash)));
  function replace(next: string): void {
    history.replaceState(null, '', next);
    setHash(next);
  }
  return useMemo(() => {
    const [name, ...parts] = hash.slice(1).split('/').map(decoded);
    return { page: PAGES.find((page) => page === name), parts, replace };
  }, [hash]);
}
