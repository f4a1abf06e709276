import { foreignFormat } from '../../job/foreign';
import type { Settings } from '../../job/settings';
import { messageOf, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { PreparedForm } from '../../overlays/prepared';
import { previewForm } from '../preview';
import type { Note } from './request';

/** A stream is kept as it is. It is printed once now, so that its faults are heard of before a job meets them. */
export async function prepareStream(bytes: Uint8Array, settings: Settings, note: Note): Promise<PreparedForm> {
  const foreign = settings.inputFormat === 'auto' && foreignFormat(bytes);
  if (foreign) throw new PagesprintError('overlay', msg('forms.wrongKind', { kind: foreign }));
  const { page, warnings } = await previewForm({ form: { kind: 'stream', bytes, x: 0, y: 0, scale: 1 }, settings });
  // The forms that it calls may be added later.
  const faults = warnings.filter(({ code }) => code !== 'missing-overlay');
  for (const fault of faults) note(messageOf(fault));
  const isBlank = page.marks.every((mark) => mark.kind === 'form' && mark.form.marks.length === 0);
  if (isBlank && warnings.length === 0) note(msg('forms.printsNothing'));
  return { ending: 'prn', bytes };
}
