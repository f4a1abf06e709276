import { foreignFormat } from '../../job/foreign';
import type { Settings } from '../../job/settings';
import { PagesprintError } from '../../page/problems';
import type { PreparedForm } from '../../overlays/prepared';
import { previewForm } from '../preview';

/** A stream is kept as it is. It is printed once now, so that its faults are heard of before a job meets them. */
export async function prepareStream(
  bytes: Uint8Array,
  settings: Settings,
  note: (line: string) => void,
): Promise<PreparedForm> {
  const foreign = settings.inputFormat === 'auto' && foreignFormat(bytes);
  if (foreign) {
    const kinds = 'a PAGES stream, a PDF, an SVG, or a PNG, JPEG, TIFF or fax scan';
    throw new PagesprintError(
      'overlay',
      `the file is ${typeof foreign === 'object' ? foreign.message : foreign}; a form must be ${kinds}`,
    );
  }
  const { page, warnings } = await previewForm({ form: { kind: 'stream', bytes, x: 0, y: 0, scale: 1 }, settings });
  // The forms that it calls may be added later.
  const faults = warnings.filter(({ code }) => code !== 'missing-overlay');
  for (const { message } of faults) note(message);
  const isBlank = page.marks.every((mark) => mark.kind === 'form' && mark.form.marks.length === 0);
  if (isBlank && warnings.length === 0) note('the form prints nothing');
  return { ending: 'prn', bytes };
}
