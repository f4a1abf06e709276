// Every route under /api. The server checks requests by this table, and both sides take their types from it.
import * as z from 'zod';
import type { Place } from '../documents/host-text';
import { JOB_STATES } from '../spool/model/job';
import { ROLES } from '../spool/model/users';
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

const REPRINT = z.object({ pages: z.string().max(1000), to: z.string(), fresh: z.boolean(), seen: z.int() }).partial();
const REASON = z.object({ reason: z.string().max(500).optional() });

const DOCUMENT_QUERY = z
  .object({
    search,
    /** Conditions such as total>=1000: one, or a JSON list. */
    where: z.preprocess((given) => [parsedOrSame(given)].flat(), z.array(z.string().max(300)).max(50)),
    queue: z.string(),
    void: z.stringbool(),
    before: counting,
  })
  .partial();

const password = z.string().max(1000);
const CREDENTIALS = z.union([z.object({ user: z.string().max(200), password }), z.object({ token: z.string() })]);
const RIGHTS = z.object({ role: z.enum(ROLES), queues: z.array(z.string()).min(1).optional() });

const REVISION = z.object({ revision: z.string() });
const VALUES = REVISION.extend({ values: z.record(z.string(), z.unknown()) });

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
/** `seen` is the form as the operator found it, so that nobody's change is overwritten. */
const NEW_ALIGNMENT = ALIGNMENT.extend({ seen: ALIGNMENT.extend({ added: z.string() }).optional() });
const NEW_FORM = z.object({ name: z.string().min(1).max(255), page: counting.optional() });

const done = json<answers.Done>();

export const USER_ROUTES = {
  'POST /session': { right: 'none', body: CREDENTIALS, answer: done },
  'GET /session': { right: 'view', answer: json<answers.Session>() },
  'DELETE /session': { right: 'view', answer: done },
  'POST /session/password': { right: 'view', body: z.object({ old: password, password }), answer: done },
  'GET /users': { right: 'administer', answer: json<answers.UserInfo[]>() },
  'POST /users': { right: 'administer', body: RIGHTS.extend({ name: z.string(), password }), answer: done },
  'PUT /users/:name': { right: 'administer', body: RIGHTS.extend({ password: password.optional() }), answer: done },
  'DELETE /users/:name': { right: 'administer', answer: done },
  'GET /audit': {
    right: 'configure',
    query: z.object({ before: counting.optional() }),
    answer: json<answers.AuditEntry[]>(),
  },
} satisfies RouteTable;

export const SET_UP_ROUTES = {
  'GET /set-up': {
    right: 'configure',
    query: z.object({ queue: z.string().optional() }),
    answer: json<answers.SetUp>(),
  },
  /** Those of Windows. Elsewhere there are none. */
  'GET /printers': { right: 'configure', answer: json<answers.PrinterInfo[]>() },
  'POST /queues': { right: 'administer', body: VALUES.extend({ name: z.string() }), answer: done },
  /** A path or a host among the values needs `administer`. */
  'PATCH /queues/:queue': { right: 'configure', body: VALUES, answer: done },
  'POST /queues/:queue/rename': { right: 'administer', body: REVISION.extend({ to: z.string() }), answer: done },
  'DELETE /queues/:queue': { right: 'administer', query: REVISION, answer: done },
  'POST /reload': { right: 'configure', answer: json<{ needsRestart: string[] }>() },
  'POST /confirm-clock': { right: 'configure', answer: done },
} satisfies RouteTable;

export const QUEUE_ROUTES = {
  'GET /events': { right: 'view', answer: 'stream' },
  'GET /queues': { right: 'view', answer: json<answers.QueueSummary[]>() },
  'GET /queues/:queue': { right: 'view', answer: json<answers.QueuePage>() },
  'GET /queues/:queue/settings': { right: 'view', answer: json<answers.SettingInfo[]>() },
  'POST /queues/:queue/pause': { right: 'operate', answer: done },
  'POST /queues/:queue/resume': { right: 'operate', answer: done },
  'POST /queues/:queue/reset': { right: 'operate', answer: done },
  'POST /queues/:queue/test-page': { right: 'operate', answer: json<JobInfo>() },
} satisfies RouteTable;

export const JOB_ROUTES = {
  'GET /jobs': { right: 'view', query: JOB_QUERY, answer: json<JobInfo[]>() },
  'GET /search': { right: 'view', query: JOB_QUERY, answer: json<{ jobs: JobInfo[]; unsearched: number }>() },
  'GET /jobs/:id': { right: 'view', answer: json<answers.JobDetails>() },
  'GET /jobs/:id/pages/:page': {
    right: 'view',
    query: z.object({ search }).partial(),
    answer: json<answers.JobPage>(),
  },
  'GET /jobs/:id/documents': {
    right: 'view',
    query: z.object({ first: counting }).partial(),
    answer: json<answers.DocumentList>(),
  },
  'GET /jobs/:id/documents/:document/pdf': { right: 'view', answer: 'stream' },
  'GET /jobs/:id/pdf': { right: 'view', answer: 'stream' },
  'GET /jobs/:id/original': { right: 'view', answer: 'stream' },
  'POST /jobs/:id/retry': { right: 'operate', answer: json<JobInfo>() },
  'POST /jobs/:id/cancel': {
    right: 'operate',
    body: REASON.extend({ void: z.boolean().optional() }),
    answer: json<JobInfo>(),
  },
  'POST /jobs/:id/dismiss': { right: 'operate', answer: json<JobInfo>() },
  'POST /jobs/:id/release': { right: 'operate', answer: json<JobInfo>() },
  'GET /jobs/:id/mail': { right: 'view', answer: json<answers.JobMail>() },
  'POST /jobs/:id/approve': { right: 'operate', body: z.object({ seen: z.int().optional() }), answer: json<JobInfo>() },
  'POST /jobs/:id/reprint': { right: 'operate', body: REPRINT, answer: json<JobInfo>() },
  'POST /jobs/:id/move': { right: 'operate', body: z.object({ to: z.string() }), answer: json<JobInfo>() },
} satisfies RouteTable;

export const DOCUMENT_ROUTES = {
  'GET /documents': { right: 'view', query: DOCUMENT_QUERY, answer: json<answers.FoundDocuments>() },
  'GET /documents.csv': { right: 'view', query: DOCUMENT_QUERY, answer: 'stream' },
  'GET /documents/:document/pdf': { right: 'view', answer: 'stream' },
  'POST /documents/:document/reprint': { right: 'operate', answer: json<JobInfo>() },
  'POST /documents/:document/resend': {
    right: 'operate',
    body: z.object({ seen: z.string().optional() }),
    answer: json<JobInfo>(),
  },
  'POST /documents/:document/void': { right: 'operate', body: REASON, answer: json<answers.Notes>() },
} satisfies RouteTable;

export const TRIAL_ROUTES = {
  'POST /queues/:queue/trial': {
    right: 'operate',
    query: TRIAL.extend({ page: counting.optional() }),
    upload: true,
    answer: json<answers.Trial>(),
  },
  'POST /queues/:queue/trial/pages/:page': {
    right: 'operate',
    query: TRIAL,
    upload: true,
    answer: json<answers.PageView>(),
  },
  'POST /queues/:queue/trial/pages/:page/place': {
    right: 'operate',
    query: TRIAL.extend(AREA.shape),
    upload: true,
    answer: json<Place>(),
  },
  'POST /queues/:queue/trial/pdf': { right: 'operate', query: TRIAL, upload: true, answer: 'stream' },
} satisfies RouteTable;

export const FORM_ROUTES = {
  'GET /queues/:queue/overlays': { right: 'view', answer: json<answers.FormSummary[]>() },
  'PUT /queues/:queue/overlays/:id': { right: 'operate', query: NEW_FORM, upload: true, answer: json<answers.Notes>() },
  'PATCH /queues/:queue/overlays/:id': { right: 'operate', body: NEW_ALIGNMENT, answer: done },
  'DELETE /queues/:queue/overlays/:id': { right: 'operate', answer: done },
  'GET /queues/:queue/overlays/:id/thumbnail': { right: 'view', answer: json<answers.FormView>() },
  'POST /queues/:queue/overlays/:id/view': {
    right: 'operate',
    query: FORM_VIEW,
    upload: true,
    answer: json<answers.FormView>(),
  },
} satisfies RouteTable;

export type Routes = typeof USER_ROUTES &
  typeof SET_UP_ROUTES &
  typeof DOCUMENT_ROUTES &
  typeof QUEUE_ROUTES &
  typeof JOB_ROUTES &
  typeof TRIAL_ROUTES &
  typeof FORM_ROUTES;
