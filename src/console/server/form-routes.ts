import express, { type Request, Router } from 'express';
import { z } from 'zod';
import { type LibraryEntry, OverlayLibrary } from '../../overlays/library';
import { checkAlignment, describeSheet, hexId, parseOverlayId } from '../../overlays/record';
import type { SpoolApi } from '../../spool/operator/spool-api';
import { counting, sourceOfJob } from './job-routes';
import { checked, queueOf, Refusal, upload, uploaded } from './requests';
import type { FormViewTask } from './tasks';
import type { TaskRunner } from './task-runner';

const ALIGNMENT = z.object({ xMm: z.coerce.number(), yMm: z.coerce.number(), scale: z.coerce.number() });
const VIEW = ALIGNMENT.extend({ job: counting.optional(), page: counting.default(1), grid: z.stringbool().optional() });
const NAME = z.object({ name: z.string().min(1).max(255) });

function summary(entry: LibraryEntry): object {
  if ('problem' in entry) return { id: hexId(entry.id), problem: entry.problem };
  const { type, name, added, xMm, yMm, scale, sheet } = entry.record;
  return { id: hexId(entry.id), type, name, added, xMm, yMm, scale, sheet: sheet && describeSheet(sheet) };
}

export function formRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  const libraryOf = (request: Request): OverlayLibrary => new OverlayLibrary(queueOf(spool, request).settings.overlays);
  const idOf = (request: Request): number => {
    const id = parseOverlayId(String(request.params.id));
    if (id === undefined) throw new Refusal(400, 'an overlay id is hex, from 00 to FE');
    return id;
  };
  const formOf = (request: Request): Pick<FormViewTask, 'library' | 'id' | 'recipe'> => ({
    library: libraryOf(request).dir,
    id: idOf(request),
    recipe: spool.recipe(queueOf(spool, request).name),
  });
  const form = '/queues/:queue/overlays/:id';
  return Router()
    .get('/queues/:queue/overlays', (request, response) => {
      response.json(libraryOf(request).list().map(summary));
    })
    .put(form, upload, async (request, response) => {
      const { name } = checked(NAME, request.query);
      response.json({ notes: await tasks.run('addForm', { ...formOf(request), name, bytes: uploaded(request) }) });
    })
    .patch(form, express.json(), (request, response) => {
      libraryOf(request).align(idOf(request), checked(ALIGNMENT, request.body));
      response.json({});
    })
    .delete(form, (request, response) => {
      libraryOf(request).remove(idOf(request));
      response.json({});
    })
    .get(`${form}/thumbnail`, async (request, response) => {
      response.json(await tasks.run('viewForm', { ...formOf(request), thumbnail: true }));
    })
    .post(`${form}/view`, upload, async (request, response) => {
      const { job, page, grid, ...alignment } = checked(VIEW, request.query);
      const task: FormViewTask = { ...formOf(request), alignment: checkAlignment(alignment), grid };
      // The data is a job of the spool, with the printer as that job found it, or else the file that was sent.
      const { content, recipe } = job ? await sourceOfJob(spool, job) : { ...task, content: uploaded(request) };
      const data = content.length > 0 ? { content, page } : undefined;
      response.json(await tasks.run('viewForm', { ...task, recipe, data }));
    });
}
