// Signing in, users and the audit trail.
import type { Router } from 'express';
import { msg } from '../../messages';
import { mistake } from '../../page/problems';
import { hasAdministrator, infoOfUser, type UserCommand, usersAfter } from '../../spool/model/users';
import { hashPassword } from '../../spool/operations/passwords';
import type { Done } from '../answers';
import { USER_ROUTES } from '../routes';
import type { Caller } from './access';
import type { HttpError } from './http-error';
import { type Parts, routerFor } from './router';

const AUDIT_ROWS = 100;

export function userRoutes({ spool, access }: Parts): Router {
  async function change({ by }: Caller, ...commands: UserCommand[]): Promise<Done> {
    const after = commands.reduce(usersAfter, spool.store.users());
    // Nobody could set the service up again without a shell.
    if (!hasAdministrator(after) && !access.ways.token) throw mistake(msg('users.needsAdmin'), 'role');
    for (const command of commands) await spool.commands.run(command, by);
    return {};
  }

  return routerFor(access, USER_ROUTES, {
    'POST /session': async ({ request, response, body }) => {
      await access.signIn(request, response, body);
      return {};
    },
    'GET /session': ({ caller: { by, right, user } }) => ({ actor: by.actor, right, user }),
    'DELETE /session': ({ request, response, caller }) => {
      access.signOut(request, response);
      spool.record({ action: 'sign-out' }, caller.by);
      return {};
    },
    'POST /session/password': async ({ request, body, caller: { by, user: name = '' } }) => {
      await access.check(request, { user: name, password: body.old }).catch((error: HttpError) => {
        throw error.status === 401 ? mistake(msg('console.wrongOldPassword'), 'old') : error;
      });
      await spool.commands.run(
        { action: 'change-password', user: { name, hash: await hashPassword(body.password) } },
        by,
      );
      return {};
    },
    'GET /users': () => spool.store.users().map(infoOfUser),
    'POST /users': async ({ body: { password, ...user }, caller }) =>
      change(caller, { action: 'add-user', user: { ...user, hash: await hashPassword(password) } }),
    'PUT /users/:name': async ({ params: { name }, body: { password, ...rights }, caller }) => {
      const commands: UserCommand[] = [{ action: 'change-user', user: { name, ...rights } }];
      if (password) commands.push({ action: 'change-password', user: { name, hash: await hashPassword(password) } });
      return change(caller, ...commands);
    },
    'DELETE /users/:name': ({ params: { name }, caller }) => change(caller, { action: 'remove-user', user: { name } }),
    'GET /audit': ({ query }) => spool.store.audit(query.before, AUDIT_ROWS),
  });
}
