import { isDeepStrictEqual } from 'node:util';
import type { Router } from 'express';
import { msg } from '../../messages';
import { type LibraryEntry, OverlayLibrary } from '../../overlays/library';
import { checkAlignment, describeSheet, hexId, parseOverlayId } from '../../overlays/record';
import { Conflict } from '../../page/problems';
import type { AuditAction } from '../../spool/model/audit';
import type { Done, FormSummary } from '../answers';
import { FORM_ROUTES } from '../routes';
import type { Caller } from './access';
import { sourceOfJob } from './downloads';
import type { FormPlace } from './form-tasks';
import { HttpError } from './http-error';
import { jobIn, queueIn } from './requests';
import { type Parts, routerFor } from './router';
import { translated } from './translation';

type Call = { params: { queue: string; id: string }; caller: Caller };

function summary(entry: LibraryEntry, used: Set<string>): FormSummary {
  if ('problem' in entry) return translated({ id: hexId(entry.id), problem: entry.problem.message }, [entry.problem]);
  const { type, name, added, xMm, yMm, scale, sheet } = entry.record;
  const id = hexId(entry.id);
  return { id, type, name, added, xMm, yMm, scale, sheet: sheet && describeSheet(sheet).message, isUsed: used.has(id) };
}

function formIdIn(params: { id: string }): number {
  const id = parseOverlayId(params.id);
  if (id === undefined) throw new HttpError(400, msg('console.badFormId'));
  return id;
}

export function formRoutes({ spool, access, tasks }: Parts): Router {
  const libraryIn = (call: Parameters<typeof queueIn>[1]): OverlayLibrary =>
    new OverlayLibrary(queueIn(spool, call).settings.overlays);

  function formIn(call: Call): FormPlace {
    return { library: libraryIn(call).dir, id: formIdIn(call.params), ticket: spool.ticket(call.params.queue) };
  }

  function record(action: AuditAction, { params, caller }: Call, what = ''): Done {
    spool.record({ action, queue: params.queue, detail: `${hexId(formIdIn(params))} ${what}`.trim() }, caller.by);
    return {};
  }

  return routerFor(access, FORM_ROUTES, {
    'GET /queues/:queue/overlays': (call) => {
      const [entries, used] = [libraryIn(call).list(), spool.formsInUse(call.params.queue)];
      return entries.map((entry) => summary(entry, used));
    },
    'PUT /queues/:queue/overlays/:id': async (call) => {
      const notes = await tasks.run('addForm', { form: formIn(call), ...call.query, bytes: call.file });
      record('add-form', call, call.query.name);
      return translated({ notes: notes.map(({ message }) => message) }, notes);
    },
    'PATCH /queues/:queue/overlays/:id': (call) => {
      const [library, id, { seen, ...alignment }] = [libraryIn(call), formIdIn(call.params), call.body];
      const entry = library.list().find((other) => other.id === id);
      if (seen && entry && 'record' in entry && !isDeepStrictEqual({ ...entry.record, ...seen }, entry.record)) {
        throw new Conflict(msg('console.formChanged', { id: hexId(id) }));
      }
      library.align(id, alignment);
      return record('align-form', call, JSON.stringify(alignment));
    },
    'DELETE /queues/:queue/overlays/:id': (call) => {
      libraryIn(call).remove(formIdIn(call.params));
      return record('remove-form', call);
    },
    'GET /queues/:queue/overlays/:id/thumbnail': (call) => tasks.run('viewThumbnail', formIn(call)),
    'POST /queues/:queue/overlays/:id/view': async (call) => {
      const [form, { query, file, caller }] = [formIn(call), call];
      const { job, page, grid } = query;
      const alignment = checkAlignment(query);
      // The data is a job of the spool, with the printer as that job found it, or else the file that was sent.
      const { content, ticket } = job
        ? sourceOfJob(spool, jobIn(spool, { params: { id: job }, caller }))
        : { content: file, ticket: form.ticket };
      const data = content.length > 0 ? { content, page } : undefined;
      return tasks.run('viewForm', { form: { ...form, ticket }, alignment, data, grid });
    },
  });
}
