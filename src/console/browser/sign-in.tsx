import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { SignInWays } from '../answers';
import { api } from './api';
import { useShared } from './context';
import { Button, Input } from './controls';
import { Form } from './form';

export function SignIn({ ways, onSignedIn }: { ways: SignInWays; onSignedIn(): Promise<void> }): VNode {
  const { word } = useShared();
  const [typed, setTyped] = useState({ user: '', password: '', token: '' });
  const [wantsToken, setWantsToken] = useState(false);
  const isByToken = wantsToken || !ways.user;
  useLayoutEffect(() => document.querySelector<HTMLElement>('#sign-in input')?.focus(), [isByToken]);

  const { token, ...account } = typed;
  const signIn = (): Promise<void> => api('POST /session', { body: isByToken ? { token } : account }).then(onSignedIn);
  const input = (name: keyof typeof typed, autocomplete: string): VNode => {
    const onValue = (value: string): void => setTyped({ ...typed, [name]: value });
    const shared = { label: `signIn.${name}`, value: typed[name], autocomplete, required: true, onValue } as const;
    return name === 'user' ? <Input {...shared} /> : <Input {...shared} key={name} type="password" />;
  };
  return (
    <main id="sign-in">
      <Form class="card" submit="signIn.title" onSubmit={signIn}>
        <h2>{word('signIn.title')}</h2>
        {isByToken ? input('token', 'off') : [input('user', 'username'), input('password', 'current-password')]}
        {ways.user && ways.token && (
          <Button
            label={isByToken ? 'signIn.byName' : 'signIn.byToken'}
            class="link"
            onPress={() => setWantsToken(!isByToken)}
          />
        )}
      </Form>
    </main>
  );
}
