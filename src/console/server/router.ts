import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import { msg } from '../../messages';
import type { Operations } from '../../spool/operations/operations';
import type { AnswerOf, BodyOf, ParameterOf, QueryOf, Route, RouteTable } from '../route-types';
import type { Access, Caller } from './access';
import { HttpError } from './http-error';
import { checked, checkRight, MAX_UPLOAD_BYTES } from './requests';
import type { TaskRunner } from './task-runner';

/** What handlers work with. */
export interface Parts {
  spool: Operations;
  access: Access;
  tasks: TaskRunner;
}

/** A request whose caller, query and body have been checked. */
interface Call<Name, Row> {
  caller: Row extends { right: 'none' } ? undefined : Caller;
  params: Record<ParameterOf<Name>, string>;
  query: QueryOf<Row>;
  body: BodyOf<Row>;
  /** Empty where none was sent. */
  file: Uint8Array;
  request: Request;
  response: Response;
}

/** A handler for each row of a table. */
export type Handlers<Table> = {
  [Name in keyof Table]: (call: Call<Name, Table[Name]>) => AnswerOf<Table[Name]> | Promise<AnswerOf<Table[Name]>>;
};

type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

/** It comes before the body is read, so that a stranger cannot make the service hold a file. */
function guard(access: Access, { right }: Route): RequestHandler {
  return (request, response, next) => {
    if (right === 'none') return next();
    const caller = access.callerOf(request);
    if (!caller) throw new HttpError(401, msg(access.ways.user ? 'console.notSignedIn' : 'console.noToken'));
    checkRight(caller, right);
    response.locals.caller = caller;
    next();
  };
}

function bodyReaders({ upload, body }: Route): RequestHandler[] {
  // A file is taken as it is, whatever type the browser takes it for.
  if (upload) return [express.raw({ type: () => true, limit: MAX_UPLOAD_BYTES, inflate: false })];
  return body ? [express.json()] : [];
}

function answering(route: Route, handler: (call: object) => unknown): RequestHandler {
  return async (request, response) => {
    const answer = await handler({
      caller: response.locals.caller,
      params: request.params,
      query: route.query && checked(route.query, request.query),
      body: route.body && checked(route.body, request.body),
      file: Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0),
      request,
      response,
    });
    if (route.answer !== 'stream') response.json(answer);
  };
}

export function routerFor<Table extends RouteTable>(
  access: Access,
  table: Table,
  handlers: Handlers<NoInfer<Table>>,
): Router {
  const router = Router();
  for (const [name, route] of Object.entries<Route>(table)) {
    const [method, path] = name.split(' ');
    const handler = handlers[name as keyof Table] as (call: object) => unknown;
    router[method.toLowerCase() as Method](
      path,
      guard(access, route),
      ...bodyReaders(route),
      answering(route, handler),
    );
  }
  return router;
}
