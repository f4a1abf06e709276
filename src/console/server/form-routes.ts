import type { Router } from 'express';
import { msg } from '../../messages';
import { type LibraryEntry, OverlayLibrary } from '../../overlays/library';
import { checkAlignment, describeSheet, hexId, parseOverlayId } from '../../overlays/record';
import type { Operations } from '../../spool/operations/operations';
import type { FormSummary } from '../answers';
import { FORM_ROUTES } from '../routes';
import type { FormPlace } from './form-tasks';
import { sourceOfJob } from './job-routes';
import { queueIn, HttpError } from './requests';
import { routerFor } from './router';
import type { TaskRunner } from './task-runner';
import { translated } from './translation';

function summary(entry: LibraryEntry): FormSummary {
  if ('problem' in entry) return translated({ id: hexId(entry.id), problem: entry.problem.message }, [entry.problem]);
  const { type, name, added, xMm, yMm, scale, sheet } = entry.record;
  return { id: hexId(entry.id), type, name, added, xMm, yMm, scale, sheet: sheet && describeSheet(sheet).message };
}

function formIdIn(params: { id: string }): number {
  const id = parseOverlayId(params.id);
  if (id === undefined) throw new HttpError(400, msg('console.badFormId'));
  return id;
}

export function formRoutes(spool: Operations, tasks: TaskRunner): Router {
  function libraryIn(params: { queue: string }): OverlayLibrary {
    return new OverlayLibrary(queueIn(spool, params).settings.overlays);
  }

  function formIn(params: { queue: string; id: string }): FormPlace {
    return { library: libraryIn(params).dir, id: formIdIn(params), ticket: spool.ticket(params.queue) };
  }

  return routerFor(FORM_ROUTES, {
    'GET /queues/:queue/overlays': ({ params }) => libraryIn(params).list().map(summary),
    'PUT /queues/:queue/overlays/:id': async ({ params, query, file }) => {
      const notes = await tasks.run('addForm', {
        form: formIn(params),
        name: query.name,
        page: query.page,
        bytes: file,
      });
      return translated({ notes: notes.map(({ message }) => message) }, notes);
    },
    'PATCH /queues/:queue/overlays/:id': ({ params, body }) => {
      libraryIn(params).align(formIdIn(params), body);
      return {};
    },
    'DELETE /queues/:queue/overlays/:id': ({ params }) => {
      libraryIn(params).remove(formIdIn(params));
      return {};
    },
    'GET /queues/:queue/overlays/:id/thumbnail': ({ params }) => tasks.run('viewThumbnail', formIn(params)),
    'POST /queues/:queue/overlays/:id/view': async ({ params, query, file }) => {
      const form = formIn(params);
      const { job, page, grid } = query;
      const alignment = checkAlignment(query);
      // The data is a job of the spool, with the printer as that job found it, or else the file that was sent.
      const { content, ticket } = job ? sourceOfJob(spool, job) : { content: file, ticket: form.ticket };
      const data = content.length > 0 ? { content, page } : undefined;
      return tasks.run('viewForm', { form: { ...form, ticket }, alignment, data, grid });
    },
  });
}
