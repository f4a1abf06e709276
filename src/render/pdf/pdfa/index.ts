// Our own marks always meet PDF/A-2b. A page's size may not, nor a form that another program drew.
import { type Message, msg } from '../../../messages';
import { type Form, type Mark, type Page, TWIPS_PER_POINT } from '../../../page/page';
import { readFlatPdf } from '../flat-pdf';
import { ContentChecker } from './content-rules';
import { checkOverprint, checkValue } from './object-rules';
import { repairedForPdfa } from './repair';
import { FormObjects } from './syntax';

const [SHORTEST_SIDE, LONGEST_SIDE] = [3 * TWIPS_PER_POINT, 14_400 * TWIPS_PER_POINT];
const known = new WeakMap<Form | Uint8Array, Message[]>();

/** What a stored form does that PDF/A forbids, each in words that follow "the form". */
export function formBreaches(file: Uint8Array): Message[] {
  const objects = readFlatPdf(file)?.map(repairedForPdfa);
  if (!objects) return [msg('pdfa.unchecked')];
  const breaches = new Map<string, Message>();
  const breach = (fault: Message): unknown => breaches.set(fault.message, fault);
  try {
    const form = new FormObjects(objects);
    for (const value of form.values) checkValue(value, form, breach);
    checkOverprint(
      objects.map(({ body }) => body),
      breach,
    );
    new ContentChecker(form, breach).check(form.values[0]);
  } catch {
    breach(msg('pdfa.damaged'));
  }
  return [...breaches.values()];
}

function once(key: Form | Uint8Array, find: () => Message[]): Message[] {
  const problems = known.get(key) ?? find();
  known.set(key, problems);
  return problems;
}

function problemsOfMarks(marks: Mark[]): Message[] {
  const problems: Message[] = [];
  for (const mark of marks) {
    if (mark.kind === 'form') problems.push(...once(mark.form, () => problemsOfMarks(mark.form.marks)));
    if (mark.kind !== 'pdf') continue;
    problems.push(...once(mark.file, () => formBreaches(mark.file).map((fault) => msg('pdfa.inForm', { fault }))));
  }
  return problems;
}

/** A warning's message for each way in which a page would break PDF/A. A form is examined only the first time. */
export function pdfaProblems({ width, height, marks }: Page): Message[] {
  const problems = problemsOfMarks(marks);
  if (Math.min(width, height) < SHORTEST_SIDE || Math.max(width, height) > LONGEST_SIDE) {
    problems.push(msg('pdfa.pageSize'));
  }
  return problems;
}
