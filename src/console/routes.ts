// Every route under /api. The server checks requests by this table, and both sides take their types from it.
import * as z from 'zod';
import type { Place } from '../documents/host-text';
import { JOB_STATES } from '../spool/model/job';
import type { JobInfo } from '../spool/operations/views';
import type * as answers from './answers';
import { json, type RouteTable } from './route-types';

export const counting = z.coerce.number().int().min(1);
const figure = z.coerce.number();
const instant = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());
const search = z.string().max(200);

function parsedOrSame(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    return text;
  }
}

const JOB_QUERY = z
  .object({
    search,
    queue: z.string(),
    state: z.enum(JOB_STATES),
    since: instant,
    until: instant,
    before: counting,
    limit: counting.max(1000),
  })
  .partial();

const REPRINT = z.object({ pages: z.string().max(1000), to: z.string(), fresh: z.boolean() }).partial();

const TRIAL = z
  .object({
    /** A job of the spool, in place of a file. */
    job: counting,
    /** What the job is called, for the names of its documents. */
    name: z.string().max(255),
    /** Changes to the queue's settings, as JSON. */
    settings: z.preprocess(parsedOrSame, z.record(z.string(), z.unknown())),
  })
  .partial();

const AREA = z.object({ x: figure, y: figure, width: figure, height: figure });
const ALIGNMENT = z.object({ xMm: figure, yMm: figure, scale: figure });
const FORM_VIEW = ALIGNMENT.extend({
  job: counting.optional(),
  page: counting.default(1),
  grid: z.stringbool().optional(),
});
const NEW_FORM = z.object({ name: z.string().min(1).max(255), page: counting.optional() });

/** These need no token. */
export const OPEN_ROUTES = {
  'POST /session': { body: z.object({ token: z.string() }), answer: json<answers.Done>() },
} satisfies RouteTable;

export const SERVICE_ROUTES = {
  'GET /queues': { answer: json<answers.QueueSummary[]>() },
  'GET /events': { answer: 'stream' },
  'POST /reload': { answer: json<{ needsRestart: string[] }>() },
} satisfies RouteTable;

export const QUEUE_ROUTES = {
  'GET /queues/:queue': { answer: json<answers.QueuePage>() },
  'GET /queues/:queue/settings': { answer: json<answers.SettingInfo[]>() },
  'POST /queues/:queue/pause': { answer: json<answers.Done>() },
  'POST /queues/:queue/resume': { answer: json<answers.Done>() },
  'POST /queues/:queue/reset': { answer: json<answers.Done>() },
  'POST /queues/:queue/test-page': { answer: json<JobInfo>() },
} satisfies RouteTable;

export const JOB_ROUTES = {
  'GET /jobs': { query: JOB_QUERY, answer: json<JobInfo[]>() },
  'GET /search': { query: JOB_QUERY, answer: json<{ jobs: JobInfo[]; unsearched: number }>() },
  'GET /jobs/:id': { answer: json<answers.JobDetails>() },
  'GET /jobs/:id/pages/:page': { query: z.object({ search }).partial(), answer: json<answers.PageView>() },
  'GET /jobs/:id/documents': { query: z.object({ first: counting }).partial(), answer: json<answers.DocumentList>() },
  'GET /jobs/:id/documents/:document/pdf': { answer: 'stream' },
  'GET /jobs/:id/pdf': { answer: 'stream' },
  'GET /jobs/:id/original': { answer: 'stream' },
  'POST /jobs/:id/retry': { answer: json<JobInfo>() },
  'POST /jobs/:id/cancel': { answer: json<JobInfo>() },
  'POST /jobs/:id/dismiss': { answer: json<JobInfo>() },
  'POST /jobs/:id/release': { answer: json<JobInfo>() },
  'POST /jobs/:id/reprint': { body: REPRINT, answer: json<JobInfo>() },
} satisfies RouteTable;

export const TRIAL_ROUTES = {
  'POST /queues/:queue/trial': {
    query: TRIAL.extend({ page: counting.optional() }),
    upload: true,
    answer: json<answers.Trial>(),
  },
  'POST /queues/:queue/trial/pages/:page': { query: TRIAL, upload: true, answer: json<answers.PageView>() },
  'POST /queues/:queue/trial/pages/:page/place': {
    query: TRIAL.extend(AREA.shape),
    upload: true,
    answer: json<Place>(),
  },
  'POST /queues/:queue/trial/pdf': { query: TRIAL, upload: true, answer: 'stream' },
} satisfies RouteTable;

export const FORM_ROUTES = {
  'GET /queues/:queue/overlays': { answer: json<answers.FormSummary[]>() },
  'PUT /queues/:queue/overlays/:id': { query: NEW_FORM, upload: true, answer: json<answers.AddedForm>() },
  'PATCH /queues/:queue/overlays/:id': { body: ALIGNMENT, answer: json<answers.Done>() },
  'DELETE /queues/:queue/overlays/:id': { answer: json<answers.Done>() },
  'GET /queues/:queue/overlays/:id/thumbnail': { answer: json<answers.FormView>() },
  'POST /queues/:queue/overlays/:id/view': { query: FORM_VIEW, upload: true, answer: json<answers.FormView>() },
} satisfies RouteTable;

export type Routes = typeof OPEN_ROUTES &
  typeof SERVICE_ROUTES &
  typeof QUEUE_ROUTES &
  typeof JOB_ROUTES &
  typeof TRIAL_ROUTES &
  typeof FORM_ROUTES;
