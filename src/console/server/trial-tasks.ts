// What the console does in a child process to try settings and fields. Arguments and results are plain data.
import { readField } from '../../documents/fields';
import { fillTemplate, type NameValues, UniqueNames } from '../../documents/file-name';
import { boxOf, type Place, placeUnder } from '../../documents/host-text';
import { type Plan, planDocuments } from '../../documents/plan';
import type { Document } from '../../documents/sheet';
import { JobSheets } from '../../job/job-sheets';
import type { Settings } from '../../job/settings';
import type { Message } from '../../messages';
import type { Page } from '../../page/page';
import { messagesOf, publicReport } from '../../page/report';
import { lenient } from '../../spool/model/ticket';
import type { DocumentInfo } from '../../spool/operations/documents';
import { openWithTicket, settingsOf } from '../../spool/store/open-job';
import type { Area, PageValues, PageView, Trial } from '../answers';
import { inputOf, type JobSource, sheetAt } from './job-source';
import { inMm, inTwips, viewOf } from './page-view';
import { translated } from './translation';

type JobFacts = Pick<NameValues, 'name' | 'queue' | 'id'>;

const MOST_ROWS = 500;

/** A sheet of several pages has each line several times, so a field has no one place on it. */
const fieldsOnSheet = ({ fields, up }: Plan): Plan['fields'] => (up ? [] : fields);

async function viewWithFields(page: Page, settings: Settings): Promise<PageView> {
  const highlights = fieldsOnSheet(planDocuments(settings)).flatMap((field) => {
    const box = boxOf(page, field);
    return box ? [{ ...inMm(box), label: field.name }] : [];
  });
  return { ...(await viewOf([page], settings)), highlights };
}

function namedDocuments(firstPages: Map<Document, number>, { template }: Plan, job: JobFacts): DocumentInfo[] {
  const names = new UniqueNames();
  const received = new Date();
  return [...firstPages].map(([document, firstPage], index) => {
    const stem = names.take(fillTemplate(template, { ...job, ...document, received, counter: index + 1 }));
    return { file: `${stem}.pdf`, firstPage, pages: document.sheets, fields: Object.fromEntries(document.fields) };
  });
}

/** Reads a whole job, for its report, its fields, its documents and one page. */
export async function tryJob(task: {
  source: JobSource;
  page: number;
  job: JobFacts;
}): Promise<Omit<Trial, 'changed' | 'pdfName'>> {
  const settings = settingsOf(task.source.ticket);
  const plan = planDocuments(settings);
  const fields = fieldsOnSheet(plan);
  const { content, ticket } = task.source;
  const sheets = new JobSheets(openWithTicket(inputOf(content), lenient(ticket)), settings);
  const pageValues: PageValues[] = [];
  const questions: (Trial['questions'][number] | undefined)[] = [];
  const problems: (Message | undefined)[] = [];
  const firstPages = new Map<Document, number>();
  let shown: { sheet: Page; page: number } | undefined;
  let latest: Document | undefined;
  let total = 0;
  let page = 0;
  for await (const sheet of sheets) {
    page++;
    if (page === 1 || page === task.page) shown = { sheet, page };
    if (page <= MOST_ROWS) {
      const values = fields.map((field) => readField(sheet, field, plan.conventions));
      values.forEach(({ question }, i) => (questions[i] ??= question && { ...question, field: fields[i].name }));
      problems.push(...values.map(({ problem }) => problem));
      pageValues.push({ page, values: values.map(({ value, problem }) => ({ value, problem: problem?.message })) });
    }
    if (sheet.document === latest) continue;
    latest = sheet.document;
    if (++total <= MOST_ROWS) firstPages.set(latest, page);
  }
  const report = sheets.report();
  const trial = {
    report: publicReport(report),
    view: shown && (await viewWithFields(shown.sheet, settings)),
    page: shown?.page ?? 1,
    fieldNames: fields.map(({ name }) => name),
    pageValues,
    questions: questions.filter((question) => question !== undefined),
    documentList: { total, documents: namedDocuments(firstPages, plan, task.job) },
  };
  return translated(trial, [...messagesOf(report), ...problems]);
}

export async function viewTrialPage({ source, page }: { source: JobSource; page: number }): Promise<PageView> {
  return viewWithFields(await sheetAt(source, page), settingsOf(source.ticket));
}

export async function findPlace(task: { source: JobSource; page: number; area: Area }): Promise<Place | undefined> {
  return placeUnder(await sheetAt(task.source, task.page), inTwips(task.area));
}
