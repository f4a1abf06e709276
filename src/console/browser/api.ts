import type { Refused } from '../answers';
import type { AnswerOf, BodyOf, ParameterOf, QueryOf } from '../route-types';
import type { Routes } from '../routes';

type RouteName = keyof Routes;

/** A part that is needed where the route has it, and not allowed elsewhere. */
type Part<Key extends string, Value> = [Value] extends [undefined] ? { [_ in Key]?: never } : { [_ in Key]: Value };

/** What a route is sent: the parameters of its path by name, and its query, JSON body or file. */
export type Sent<Name extends RouteName> = Record<ParameterOf<Name>, string | number> &
  Part<'query', QueryOf<Routes[Name]>> &
  Part<'body', BodyOf<Routes[Name]>> &
  Part<'file', Routes[Name] extends { upload: true } ? Blob | undefined : undefined>;

interface AnySent {
  [parameter: string]: unknown;
  query?: Record<string, unknown>;
  file?: Blob;
}

/** The service answered with an error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly answer: Refused,
  ) {
    super(answer.error);
  }
}

export class Unreachable extends Error {}

export function urlOf<Name extends RouteName>(name: Name, sent: Sent<Name>): string {
  const { query = {}, ...parameters } = sent as AnySent;
  const path = name.split(' ')[1].replace(/:(\w+)/g, (_, key: string) => encodeURIComponent(String(parameters[key])));
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries(query)) {
    if (value === undefined || value === '') continue;
    search.set(key, typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
  return `api${path}?${search}`;
}

function contentOf({ body, file }: AnySent): RequestInit {
  if (body === undefined) return { body: file };
  return { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
}

/** Asks the service, and throws its refusal. */
export async function fetched(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new Unreachable();
  });
  if (response.ok) return response;
  const refused: Refused = await response.json().catch(() => ({ error: response.statusText, japanese: {} }));
  if (refused.signIn) dispatchEvent(new CustomEvent('signedout', { detail: refused.signIn }));
  throw new Refusal(response.status, refused);
}

export function request<Name extends RouteName>(name: Name, sent: Sent<Name>): Promise<Response> {
  return fetched(urlOf(name, sent), { method: name.split(' ')[0], ...contentOf(sent as AnySent) });
}

export async function api<Name extends RouteName>(name: Name, sent: Sent<Name>): Promise<AnswerOf<Routes[Name]>> {
  return (await request(name, sent)).json();
}

/** Gives undefined in place of a refusal with this status. */
export async function unless<Value>(status: number, asking: Promise<Value>): Promise<Value | undefined> {
  try {
    return await asking;
  } catch (error) {
    if (error instanceof Refusal && error.status === status) return undefined;
    throw error;
  }
}
