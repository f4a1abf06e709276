// A job may register a form under an id that the library has too. Only one of the two prints.
import type { FormInForce } from '../../spool/operator/spool-api.js';
import { api } from './api.js';
import { type Content, element } from './dom.js';
import { notice } from './report.js';
import { hashOf, hexId } from './view.js';
import { word } from './words.js';

/** By their hex ids. */
export async function formsInForce(queue: string): Promise<Map<string, FormInForce>> {
  const { forms } = await api('GET /queues/:queue', { queue });
  return new Map(forms.map((form) => [hexId(form.id), form]));
}

/** A few words for a form of the library, if a job has registered its id. */
export function forceLine(form: FormInForce | undefined): Content {
  if (!form?.isRegistered) return undefined;
  if (form.inForce === 'library') return element('span.hint', {}, word('force.libraryWins'));
  return notice('warning', word('force.registeredWins'));
}

/** The same, with what to do about it. */
export function forceNotice(queue: string, form: FormInForce | undefined): Content {
  if (form?.inForce !== 'registered') return forceLine(form);
  return notice(
    'warning',
    word('force.registeredWins'),
    element('p', {}, word('force.advice')),
    element('a', { href: hashOf('queues', queue) }, word('queues.open', { queue })),
  );
}
