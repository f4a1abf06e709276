import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Role, UserInfo } from '../../answers';
import type { PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button, Checkbox, type Choice, Input, Select } from '../controls';
import { Checked, FormDialog } from '../form';
import { useLoad } from '../hooks';
import { Notice, Table } from '../report';
import { NewPassword } from './account';

const ROLES: Role[] = ['viewer', 'operator', 'admin'];

/** A user with no name is a new one. */
function UserDialog({ user, onClose }: { user: UserInfo; onClose(): void }): VNode {
  const { word, toast, queues: all } = useShared();
  const [draft, setDraft] = useState({ ...user, password: '' });
  const edit = (change: Partial<typeof draft>): void => setDraft({ ...draft, ...change });
  const { name, role, password } = draft;
  const queues = role === 'admin' ? undefined : draft.queues;

  async function save(): Promise<void> {
    if (queues?.length === 0) throw new Error(word('users.noQueues'));
    if (user.name) await api('PUT /users/:name', { name, body: { role, queues, password } });
    else await api('POST /users', { body: { name: name.trim(), role, queues, password } });
    toast(word('users.saved', { name }));
  }
  const tick = (queue: string, chosen: string[]): VNode => (
    <label class="check">
      <Checkbox
        checked={chosen.includes(queue)}
        onValue={(isOn) => edit({ queues: isOn ? [...chosen, queue] : chosen.filter((other) => other !== queue) })}
      />
      {queue}
    </label>
  );

  return (
    <FormDialog title={user.name || word('users.add')} submit="save" onSubmit={save} onClose={onClose}>
      {!user.name && (
        <Checked field="name">
          <Input label="signIn.user" required autocomplete="off" value={name} onValue={(name) => edit({ name })} />
        </Checked>
      )}
      <Checked field="role">
        <Select
          label="users.role"
          choices={ROLES.map((each): Choice => [each, word(`role.${each}`)])}
          value={role}
          onValue={(value) => edit({ role: value as Role })}
        />
        <p class="hint">{word(`role.${role}.about`)}</p>
      </Checked>
      {role !== 'admin' && (
        <div>
          <Checkbox
            label="jobs.allQueues"
            checked={!queues}
            onValue={(isOn) => edit({ queues: isOn ? undefined : [] })}
          />
          {queues && [...new Set([...all.map((queue) => queue.name), ...queues])].map((queue) => tick(queue, queues))}
        </div>
      )}
      <NewPassword isOptional={user.name !== ''} onValue={(password) => edit({ password })} />
    </FormDialog>
  );
}

export function UsersPage({ parts }: PageProps): VNode {
  const { word, toast, may } = useShared();
  const [edited, setEdited] = useState<UserInfo>();
  const when = parts && may('administer');
  const { value: users = [] } = useLoad({ when, inputs: [], isLive: true }, () => api('GET /users', {}));

  async function remove(name: string): Promise<void> {
    if (!confirm(word('users.confirmRemove', { name }))) return;
    await api('DELETE /users/:name', { name });
    toast(word('users.removed', { name }));
  }
  const rows = users.map((user) => [
    <bdi>{user.name}</bdi>,
    word(`role.${user.role}`),
    user.queues?.join(', ') ?? word('jobs.allQueues'),
    <div class="actions">
      <Button label="change" onPress={() => setEdited(user)} />
      <Button label="align.remove" class="danger" onPress={() => remove(user.name)} />
    </div>,
  ]);

  return (
    <main id="users" class="single" hidden={!parts}>
      <section class="card panel">
        <h2>{word('nav.users')}</h2>
        {!may('administer') && <Notice kind="warning" title={word('setUp.needsSignIn')} />}
        {when && users.length === 0 && <p>{word('users.none')}</p>}
        {users.length > 0 && (
          <Table headings={[word('signIn.user'), word('users.role'), word('queue'), '']} rows={rows} />
        )}
        {when && (
          <div class="actions">
            <Button
              label="users.add"
              class="primary"
              onPress={() => setEdited({ name: '', role: users.length > 0 ? 'operator' : 'admin' })}
            />
          </div>
        )}
      </section>
      {edited && <UserDialog user={edited} onClose={() => setEdited(undefined)} />}
    </main>
  );
}
