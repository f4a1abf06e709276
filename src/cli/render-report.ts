import { listed } from '../documents/index-csv';
import { publicReport } from '../page/report';
import { staged } from '../system/staging';
import type { TaskResult } from './render-task';

function reportOf(results: TaskResult[]): object {
  const jobs = results.flatMap(({ jobs, output, error }) =>
    jobs.map((job) => ({ ...publicReport(job), output, error: error?.message })),
  );
  return {
    version: 1,
    pages: jobs.reduce((sum, job) => sum + job.pages, 0),
    errors: results.flatMap(({ error }) => error?.message ?? []),
    warnings: jobs.flatMap(({ input, warnings }) => warnings.map((warning) => ({ input, ...warning }))),
    assumed: jobs.flatMap(({ input, assumed }) => assumed.map((assumption) => ({ input, ...assumption }))),
    jobs: jobs.map((job) => ({ ...job, warnings: undefined, assumed: undefined })),
    documents: results.flatMap(({ documents }) => documents.map(listed)),
  };
}

export function saveReport(file: string, results: TaskResult[]): Promise<void> {
  const text = `${JSON.stringify(reportOf(results), null, 2)}\n`;
  return staged((staging) => staging.write(file, [Buffer.from(text)]));
}
