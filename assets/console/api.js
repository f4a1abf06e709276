import { word } from './words.js';

/** Asks the service. `path` is a list of parts; `body` is a file or JSON. A refusal throws its message. */
export async function request(path, { method = 'GET', query = {}, body } = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(`${urlOf(path)}?${new URLSearchParams(given)}`, {
    method,
    body: isJson ? JSON.stringify(body) : body,
    headers: isJson ? { 'Content-Type': 'application/json' } : {},
  }).catch(() => Promise.reject(new Error(word('health.away'))));
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event('signedout'));
  const { error = response.statusText } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(error), { status: response.status });
}

export const urlOf = (path) => `api/${path.map(encodeURIComponent).join('/')}`;

export const api = async (path, options) => (await request(path, options)).json();
