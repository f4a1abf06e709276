import { onSubmit } from './actions.js';
import { api, Refusal } from './api.js';
import { byId, element, fill } from './dom.js';
import { notice } from './report.js';
import { word } from './words.js';

const tokenField = byId('token', HTMLInputElement);
const notes = byId('sign-in-notes');

export function askForToken(onSignedIn: () => Promise<void>): void {
  tokenField.focus();
  onSubmit(byId('sign-in'), async () => {
    try {
      await api('POST /session', { body: { token: tokenField.value } });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const english = element('p.message', { lang: 'en' }, error.refused.error);
      return fill(notes, notice('error', word('signIn.refused'), english));
    }
    tokenField.value = '';
    fill(notes);
    await onSignedIn();
  });
}
