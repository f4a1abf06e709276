// Our own marks always meet PDF/A-2b. A page's size may not, nor a form that another program drew.
import { type Form, type Mark, type Page, TWIPS_PER_POINT } from '../../../page/page';
import { readFlatPdf } from '../flat-pdf';
import { ContentChecker } from './content-rules';
import { checkOverprint, checkValue } from './object-rules';
import { repairedForPdfa } from './repair';
import { FormObjects } from './syntax';

const [SHORTEST_SIDE, LONGEST_SIDE] = [3 * TWIPS_PER_POINT, 14_400 * TWIPS_PER_POINT];
const NOT_PDFA = 'the PDF will not be valid PDF/A (--pdfa)';

const known = new WeakMap<Form | Uint8Array, string[]>();

/** What a stored form does that PDF/A forbids, each in words that follow "the form". */
export function formBreaches(file: Uint8Array): string[] {
  const objects = readFlatPdf(file)?.map(repairedForPdfa);
  if (!objects) return ['is not from an overlay library, and cannot be checked'];
  const breaches = new Set<string>();
  const breach = (what: string): unknown => breaches.add(what);
  try {
    const form = new FormObjects(objects);
    for (const value of form.values) checkValue(value, form, breach);
    checkOverprint(
      objects.map(({ body }) => body),
      breach,
    );
    new ContentChecker(form, breach).check(form.values[0]);
  } catch {
    breach('has a part that is damaged, or packed in a way that cannot be checked');
  }
  return [...breaches];
}

function once(key: Form | Uint8Array, find: () => string[]): string[] {
  const problems = known.get(key) ?? find();
  known.set(key, problems);
  return problems;
}

function problemsOfMarks(marks: Mark[]): string[] {
  const problems: string[] = [];
  for (const mark of marks) {
    if (mark.kind === 'form') problems.push(...once(mark.form, () => problemsOfMarks(mark.form.marks)));
    if (mark.kind !== 'pdf') continue;
    problems.push(...once(mark.file, () => formBreaches(mark.file).map((what) => `${NOT_PDFA}: a form ${what}`)));
  }
  return problems;
}

/** A warning's message for each way in which a page would break PDF/A. A form is examined only the first time. */
export function pdfaProblems({ width, height, marks }: Page): string[] {
  const problems = problemsOfMarks(marks);
  if (Math.min(width, height) < SHORTEST_SIDE || Math.max(width, height) > LONGEST_SIDE) {
    problems.push(`${NOT_PDFA}: a side of a page is under 3 points or over 200 inches; --paper puts it on a sheet`);
  }
  return problems;
}
