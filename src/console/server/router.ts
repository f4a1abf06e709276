import express, { type Request, type RequestHandler, type Response, Router } from 'express';
import type { AnswerOf, BodyOf, ParameterOf, QueryOf, Route, RouteTable } from '../route-types';
import { checked, MAX_UPLOAD_BYTES } from './requests';

/** A request whose query and body have been checked. */
interface Call<Name, Row> {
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

function bodyReaders({ upload, body }: Route): RequestHandler[] {
  // A file is taken as it is, whatever type the browser takes it for.
  if (upload) return [express.raw({ type: () => true, limit: MAX_UPLOAD_BYTES, inflate: false })];
  return body ? [express.json()] : [];
}

function answering(route: Route, handler: (call: object) => unknown): RequestHandler {
  return async (request, response) => {
    const answer = await handler({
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

export function routerFor<Table extends RouteTable>(table: Table, handlers: Handlers<NoInfer<Table>>): Router {
  const router = Router();
  for (const [name, route] of Object.entries<Route>(table)) {
    const [method, path] = name.split(' ');
    const handler = handlers[name as keyof Table] as (call: object) => unknown;
    router[method.toLowerCase() as Method](path, ...bodyReaders(route), answering(route, handler));
  }
  return router;
}
