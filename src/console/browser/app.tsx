import { render, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type PageName, useAddress } from './address';
import { useConnection } from './connection';
import { SharedContext } from './context';
import { AlignPage } from './forms/align-page';
import { FormsPage } from './forms/page';
import { Header } from './header';
import { useWindowEvent } from './hooks';
import { JobsPage } from './jobs/page';
import { QueuesPage } from './queues/page';
import { SignIn } from './sign-in';
import { TrialPage } from './trial/page';
import { type Language, wordsIn } from './words';

const TOAST_MS = 6000;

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

  const [{ status, queues, health, revision }, connect] = useConnection(showError);
  const mayLeave = useRef(() => true);
  const address = useAddress(() => mayLeave.current());
  const page = status === 'signed-in' ? address.page : undefined;
  const tab = page === 'align' ? 'forms' : page;
  const partsFor = (name: PageName): string[] | undefined => (name === page ? address.parts : undefined);

  return (
    <SharedContext.Provider value={{ ...words, queues, revision, toast, showError }}>
      <Header tab={tab} health={health} onSwitchLanguage={switchLanguage} />
      {status === 'signed-out' && <SignIn onSignedIn={connect} />}
      <JobsPage parts={partsFor('jobs')} replaceAddress={address.replace} />
      <QueuesPage parts={partsFor('queues')} />
      <TrialPage parts={partsFor('try')} takesFiles={tab !== undefined && tab !== 'forms'} />
      <FormsPage parts={partsFor('forms')} />
      <AlignPage parts={partsFor('align')} mayLeave={mayLeave} />
      <p id="toast" role="status" class={note && 'error' in note ? 'error' : 'done'} hidden={!note}>
        {note && ('error' in note ? words.word('failed', { reason: words.reasonOf(note.error) }) : note.text)}
      </p>
    </SharedContext.Provider>
  );
}

document.querySelector('noscript')?.remove();
render(<App />, document.body);
