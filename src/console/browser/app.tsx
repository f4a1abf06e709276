import { Fragment, render, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Right } from '../answers';
import { type PageName, useAddress } from './address';
import { useConnection } from './connection';
import { SharedContext } from './context';
import { DocumentsPage } from './archive/page';
import { AlignPage } from './forms/align-page';
import { FormsPage } from './forms/page';
import { Header } from './header';
import { useWindowEvent } from './hooks';
import { JobsPage } from './jobs/page';
import { EditPage } from './queues/editor';
import { QueuesPage } from './queues/page';
import { SignIn } from './sign-in';
import { TrialPage } from './trial/page';
import { AuditPage } from './users/audit';
import { UsersPage } from './users/page';
import { type Language, wordsIn } from './words';

const TOAST_MS = 6000;
const RIGHTS: Right[] = ['view', 'operate', 'configure', 'administer'];
const NEED_A_QUEUE: (PageName | undefined)[] = [undefined, 'queues', 'try', 'forms', 'align'];

const preferredLanguage = (): Language =>
  (localStorage.getItem('language') ?? navigator.language).startsWith('ja') ? 'ja' : 'en';

/** Marks the drop zones, and stops the browser from opening a dropped file itself. */
function onDrag(event: DragEvent): void {
  event.preventDefault();
  document.body.classList.toggle('dragging', event.type === 'dragover');
}

function App(): VNode {
  const [language, setLanguage] = useState(preferredLanguage);
  const words = wordsIn(language);
  useLayoutEffect(() => void (document.documentElement.lang = language), [language]);
  function switchLanguage(): void {
    const other = language === 'ja' ? 'en' : 'ja';
    setLanguage(other);
    localStorage.setItem('language', other);
  }

  const [note, setNote] = useState<{ text: string } | { error: unknown }>();
  const toast = (text: string): void => setNote({ text });
  const showError = (error: unknown): void => setNote({ error });
  useEffect(() => {
    const timer = setTimeout(() => setNote(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [note]);

  useWindowEvent('dragover', onDrag);
  useWindowEvent('dragleave', onDrag);
  useWindowEvent('drop', onDrag);

  const [{ session, signIn, queues, health, revision }, refresh] = useConnection(showError);
  const may = (right: Right): boolean => RIGHTS.indexOf(session?.right ?? 'view') >= RIGHTS.indexOf(right);
  const mayLeave = useRef(() => true);
  const address = useAddress(() => mayLeave.current());
  // An empty console leads to its first queue.
  const isEmpty = queues.length === 0 && NEED_A_QUEUE.includes(address.page);
  const wanted = isEmpty ? 'edit' : (address.page ?? 'jobs');
  const page = session && !signIn ? wanted : undefined;
  const tab = page === 'align' ? 'forms' : page === 'edit' ? 'queues' : page;
  const partsFor = (name: PageName): string[] | undefined => (name !== page ? undefined : isEmpty ? [] : address.parts);

  return (
    <SharedContext.Provider value={{ ...words, session, may, queues, refresh, revision, toast, showError }}>
      <Header tab={tab} health={health} onSwitchLanguage={switchLanguage} />
      {signIn && <SignIn ways={signIn} onSignedIn={refresh} />}
      <Fragment key={session?.actor}>
        <JobsPage parts={partsFor('jobs')} replaceAddress={address.replace} />
        <DocumentsPage parts={partsFor('documents')} />
        <QueuesPage parts={partsFor('queues')} />
        <EditPage parts={partsFor('edit')} />
        <TrialPage parts={partsFor('try')} takesFiles={may('operate') && tab !== undefined && tab !== 'forms'} />
        <FormsPage parts={partsFor('forms')} />
        <AlignPage parts={partsFor('align')} mayLeave={mayLeave} />
        <UsersPage parts={partsFor('users')} />
        <AuditPage parts={partsFor('audit')} />
      </Fragment>
      <p id="toast" role="status" class={note && 'error' in note ? 'error' : 'done'} hidden={!note}>
        {note && ('error' in note ? words.word('failed', { reason: words.reasonOf(note.error) }) : note.text)}
      </p>
    </SharedContext.Provider>
  );
}

document.querySelector('noscript')?.remove();
render(<App />, document.body);
