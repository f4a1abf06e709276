// How a row of routes.ts becomes the types that the server and the browser are held to.
import type { z } from 'zod';
import type { Right } from '../spool/model/users';

export interface Route {
  /** What the caller needs. With `none`, not even a sign-in. */
  right: Right | 'none';
  query?: z.ZodType;
  /** A body of JSON. */
  body?: z.ZodType;
  /** The body is a file. */
  upload?: true;
  /** `stream` is a download or events, which the handler writes itself. */
  answer: Json<unknown> | 'stream';
}

/** Rows are named by their method and their path under /api, as in `GET /jobs/:id`. */
export type RouteTable = Record<`${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} /${string}`, Route>;

export interface Json<Value> {
  /** Never set: it only carries the type. */
  value?: Value;
}

export const json = <Value>(): Json<Value> => ({});

export type ParameterOf<Name> = Name extends `${string}:${infer Parameter}/${infer Rest}`
  ? Parameter | ParameterOf<Rest>
  : Name extends `${string}:${infer Last}`
    ? Last
    : never;

export type QueryOf<Row> = Row extends { query: infer Schema } ? z.output<Schema> : undefined;
export type BodyOf<Row> = Row extends { body: infer Schema } ? z.output<Schema> : undefined;
export type AnswerOf<Row> = Row extends { answer: Json<infer Value> } ? Value : void;
