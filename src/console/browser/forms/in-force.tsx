// A job may register a form under an id that the library has too. Only one of the two prints.
import type { VNode } from 'preact';
import type { FormInForce } from '../../answers';
import { hashOf } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Notice } from '../report';

export const hexId = (id: number): string => id.toString(16).toUpperCase().padStart(2, '0');

/** By their hex ids. */
export async function formsInForce(queue: string): Promise<Map<string, FormInForce>> {
  const { forms } = await api('GET /queues/:queue', { queue });
  return new Map(forms.map((form) => [hexId(form.id), form]));
}

/** Says which of the two prints. Given the queue, it also says what to do about it. */
export function InForce({ form, queue }: { form?: FormInForce; queue?: string }): VNode | null {
  const { word } = useShared();
  if (!form?.isRegistered) return null;
  if (form.inForce === 'library') return <span class="hint">{word('force.libraryWins')}</span>;
  return (
    <Notice kind="warning" title={word('force.registeredWins')}>
      {queue && <p>{word('force.advice')}</p>}
      {queue && <a href={hashOf('queues', queue)}>{word('queues.open', { queue })}</a>}
    </Notice>
  );
}
