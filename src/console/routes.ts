// Every route under /api. The server checks requests by this table, and both sides take their types from it.
import { z } from 'zod';
import { JOB_STATES, type JobInfo } from '../spool/operator/spool-api';
import type { Done, FormSummary, FormView, PageView, QueueSummary, Trial } from './answers';
import { json, type RouteTable } from './route-types';

export const counting = z.coerce.number().int().min(1);

const JOB_QUERY = z
  .object({
    search: z.string().max(200),
    queue: z.string(),
    state: z.enum(JOB_STATES),
    before: counting,
    limit: counting.max(1000),
  })
  .partial();

const ALIGNMENT = z.object({ xMm: z.coerce.number(), yMm: z.coerce.number(), scale: z.coerce.number() });
const FORM_VIEW = ALIGNMENT.extend({
  job: counting.optional(),
  page: counting.default(1),
  grid: z.stringbool().optional(),
});
const NEW_FORM = z.object({ name: z.string().min(1).max(255) });

/** These need no token. */
export const OPEN_ROUTES = {
  'POST /session': { body: z.object({ token: z.string() }), answer: json<Done>() },
} satisfies RouteTable;

export const SERVICE_ROUTES = {
  'GET /queues': { answer: json<QueueSummary[]>() },
  'GET /events': { answer: 'stream' },
} satisfies RouteTable;

export const JOB_ROUTES = {
  'GET /jobs': { query: JOB_QUERY, answer: json<JobInfo[]>() },
  'GET /jobs/:id': { answer: json<JobInfo>() },
  'GET /jobs/:id/pages/:page': { answer: json<PageView>() },
  'GET /jobs/:id/pdf': { answer: 'stream' },
  'GET /jobs/:id/original': { answer: 'stream' },
  'POST /jobs/:id/retry': { answer: json<JobInfo>() },
  'POST /jobs/:id/reprint': { answer: json<JobInfo>() },
} satisfies RouteTable;

export const TRIAL_ROUTES = {
  'POST /queues/:queue/trial': { upload: true, answer: json<Trial>() },
  'POST /queues/:queue/trial/pages/:page': { upload: true, answer: json<PageView>() },
  'POST /queues/:queue/trial/pdf': { upload: true, answer: 'stream' },
} satisfies RouteTable;

export const FORM_ROUTES = {
  'GET /queues/:queue/overlays': { answer: json<FormSummary[]>() },
  'PUT /queues/:queue/overlays/:id': { query: NEW_FORM, upload: true, answer: json<{ notes: string[] }>() },
  'PATCH /queues/:queue/overlays/:id': { body: ALIGNMENT, answer: json<Done>() },
  'DELETE /queues/:queue/overlays/:id': { answer: json<Done>() },
  'GET /queues/:queue/overlays/:id/thumbnail': { answer: json<FormView>() },
  'POST /queues/:queue/overlays/:id/view': { query: FORM_VIEW, upload: true, answer: json<FormView>() },
} satisfies RouteTable;

export type Routes = typeof OPEN_ROUTES &
  typeof SERVICE_ROUTES &
  typeof JOB_ROUTES &
  typeof TRIAL_ROUTES &
  typeof FORM_ROUTES;
