import { Job } from '../../job/job';
import type { Settings } from '../../job/settings';
import { PagesprintError } from '../../page/problems';
import type { PreparedForm } from '../prepared';
import { previewForm } from '../preview';

/** Gives the refusal that `render` would, for a file in some other language. */
async function refuseOtherLanguages(bytes: Uint8Array, settings: Settings): Promise<void> {
  try {
    for await (const _page of new Job(bytes, { settings }).pages()) return;
  } catch (error) {
    if (!(error instanceof PagesprintError) || error.code !== 'other-language') return;
    throw new PagesprintError('overlay', `${error.message}. A form is a PAGES stream, a PDF, an SVG or a scan`);
  }
}

/** A stream is kept as it is. It is printed once now, so that its faults are heard of before a job meets them. */
export async function prepareStream(
  bytes: Uint8Array,
  settings: Settings,
  note: (line: string) => void,
): Promise<PreparedForm> {
  await refuseOtherLanguages(bytes, settings);
  const { page, warnings } = await previewForm({ form: { kind: 'stream', bytes, x: 0, y: 0, scale: 1 }, settings });
  // The forms that it calls may be added later.
  const faults = warnings.filter(({ code }) => code !== 'missing-overlay');
  for (const { message } of faults) note(message.replace(/overlay FE\b/, 'the form'));
  const isBlank = page.marks.every((mark) => mark.kind === 'form' && mark.form.marks.length === 0);
  if (isBlank && warnings.length === 0) note('the form prints nothing');
  return { ending: 'prn', bytes };
}
