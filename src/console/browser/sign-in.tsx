import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { api, Refusal } from './api';
import { useShared } from './context';
import { Labelled } from './controls';
import { Notice } from './report';

export function SignIn({ onSignedIn }: { onSignedIn(): void }): VNode {
  const { word, showError } = useShared();
  const [refusal, setRefusal] = useState<Refusal>();
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);

  function submit(event: Event): void {
    event.preventDefault();
    api('POST /session', { body: { token: field.current?.value ?? '' } }).then(onSignedIn, (error) =>
      error instanceof Refusal ? setRefusal(error) : showError(error),
    );
  }

  return (
    <main id="sign-in">
      <form class="card" onSubmit={submit}>
        <h2>{word('signIn.title')}</h2>
        <Labelled label="signIn.token">
          <input ref={field} type="password" required />
        </Labelled>
        <button class="primary">{word('signIn.title')}</button>
        <div role="alert">
          {refusal && (
            <Notice kind="error" title={word('signIn.refused')}>
              <p class="message" lang="en">
                {refusal.message}
              </p>
            </Notice>
          )}
        </div>
      </form>
    </main>
  );
}
