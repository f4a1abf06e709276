// The header's buttons for whoever has signed in.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Input } from '../controls';
import { Checked, FormDialog } from '../form';

/** A new password is typed twice, since nobody sees it. */
export function NewPassword({ isOptional, onValue }: { isOptional?: boolean; onValue(password: string): void }): VNode {
  const { word } = useShared();
  const [[first, second], setTyped] = useState(['', '']);
  function type(password: string): void {
    setTyped([password, second]);
    onValue(password);
  }
  const check = (input: HTMLInputElement | null): void =>
    input?.setCustomValidity(first === second ? '' : word('users.differ'));
  const shared = { type: 'password', autocomplete: 'new-password' } as const;
  return (
    <Checked field="password">
      <Input
        {...shared}
        label={isOptional ? 'users.otherPassword' : 'users.newPassword'}
        required={!isOptional}
        onValue={type}
      />
      <label>
        <span>{word('users.again')}</span>
        <input {...shared} ref={check} onInput={(event) => setTyped([first, event.currentTarget.value])} />
      </label>
    </Checked>
  );
}

function PasswordDialog({ onClose }: { onClose(): void }): VNode {
  const { word, toast } = useShared();
  const [body, setBody] = useState({ old: '', password: '' });
  async function change(): Promise<void> {
    await api('POST /session/password', { body });
    toast(word('users.passwordChanged'));
  }
  return (
    <FormDialog title={word('users.changePassword')} submit="save" onSubmit={change} onClose={onClose}>
      <Checked field="old">
        <Input label="users.oldPassword" type="password" required onValue={(old) => setBody({ ...body, old })} />
      </Checked>
      <NewPassword onValue={(password) => setBody({ ...body, password })} />
    </FormDialog>
  );
}

export function Account(): VNode | null {
  const { word, session } = useShared();
  const [isChanging, setChanging] = useState(false);
  if (!session || ['console', 'link'].includes(session.actor)) return null;
  // Loading the page again drops all that it holds of this user's jobs.
  const signOut = (): Promise<void> => api('DELETE /session', {}).then(() => location.reload());
  return (
    <div class="actions">
      {session.user && (
        <button title={word('users.changePassword')} onClick={() => setChanging(true)}>
          {session.user}
        </button>
      )}
      <Button label="signIn.out" onPress={signOut} />
      {isChanging && <PasswordDialog onClose={() => setChanging(false)} />}
    </div>
  );
}
