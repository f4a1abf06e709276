// Who may use the console, and for what.
import { msg } from '../../messages';
import { mistake, refusal } from '../../page/problems';

export const ROLES = ['admin', 'operator', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

/** Each right includes those before it. `administer` is for paths, hosts and users. */
export const RIGHTS = ['view', 'operate', 'configure', 'administer'] as const;
export type Right = (typeof RIGHTS)[number];

export const RIGHT_OF_ROLE: Record<Role, Right> = { viewer: 'view', operator: 'operate', admin: 'administer' };

export const includesRight = (held: Right, needed: Right): boolean => RIGHTS.indexOf(held) >= RIGHTS.indexOf(needed);

export interface UserInfo {
  name: string;
  role: Role;
  /** Absent for all queues. */
  queues?: string[];
}

export interface User extends UserInfo {
  /** Of the password. */
  hash: string;
}

export type UserCommand =
  | { action: 'add-user'; user: User }
  | { action: 'change-user'; user: UserInfo }
  | { action: 'change-password'; user: Pick<User, 'name' | 'hash'> }
  | { action: 'remove-user'; user: Pick<User, 'name'> };

const USER_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.@-]{0,63}$/u;

export const infoOfUser = ({ name, role, queues }: User): UserInfo => ({ name, role, queues });

/** Names are compared without width and case, as people type them at a sign-in. */
export const nameKey = (name: string): string => name.normalize('NFKC').trim().toLowerCase();

export const findUser = (users: User[], name: string): User | undefined =>
  users.find((user) => nameKey(user.name) === nameKey(name));

export const hasAdministrator = (users: User[]): boolean => users.some(({ role }) => role === 'admin');

function checked(user: User): User {
  if (!USER_NAME.test(user.name)) throw mistake(msg('users.badName'), 'name');
  if (user.role === 'admin' && user.queues) throw mistake(msg('users.adminHasAll'), 'queues');
  return user;
}

/** Gives the users as they are after a command, or throws. */
export function usersAfter(users: User[], { action, user }: UserCommand): User[] {
  const { name } = user;
  const old = findUser(users, name);
  if (action === 'add-user') {
    if (old) throw Object.assign(refusal(msg('users.exists', { name })), { field: 'name' });
    return [...users, checked(user)];
  }
  if (!old) throw refusal(msg('users.noUser', { name }));
  if (action === 'remove-user') return users.filter((other) => other !== old);
  const change = action === 'change-password' ? { hash: user.hash } : { role: user.role, queues: user.queues };
  return users.map((other) => (other === old ? checked({ ...old, ...change }) : other));
}
