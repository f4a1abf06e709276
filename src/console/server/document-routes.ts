import { pipeline } from 'node:stream/promises';
import type { Router } from 'express';
import { parseField } from '../../documents/fields';
import { msg } from '../../messages';
import { refusal } from '../../page/problems';
import { type DocumentQuery, parseCondition } from '../../spool/model/document';
import type { Job } from '../../spool/model/job';
import { csvOf, listingsOf, problemsOfVoiding } from '../../spool/operations/documents';
import { isInScope } from '../../spool/operations/operations';
import type { QueryOf } from '../route-types';
import { DOCUMENT_ROUTES } from '../routes';
import type { Caller } from './access';
import { downloadPdf } from './downloads';
import { documentIn, queuesOf } from './requests';
import { type Parts, routerFor } from './router';
import { translated } from './translation';

const ROWS = 50;

type Call = { query: QueryOf<(typeof DOCUMENT_ROUTES)['GET /documents']>; caller: Caller };

function queryOf({ query: { search, where = [], queue, void: isVoid, before }, caller }: Call): DocumentQuery {
  const conditions = where.map((condition) => {
    try {
      return parseCondition(condition);
    } catch (error) {
      throw Object.assign(error as Error, { field: condition });
    }
  });
  const queues = queue ? [queue].filter((name) => isInScope(caller.queues, name)) : caller.queues;
  return { search, where: conditions, queues, isVoid, before };
}

export function documentRoutes({ spool, access, tasks }: Parts): Router {
  const { store } = spool;
  return routerFor(access, DOCUMENT_ROUTES, {
    'GET /documents': async (call) => {
      const query = queryOf(call);
      const { ids, unsearched, unreadable } = await spool.documents({ ...query, limit: ROWS + 1 });
      const documents = [...listingsOf(store, ids.slice(0, ROWS))];
      const fields = queuesOf(spool, call.caller)
        .flatMap(({ name, settings }) => (isInScope(query.queues, name) ? settings.field : []))
        .flatMap((text) => parseField(text) ?? [])
        .map(({ name, kind }) => ({ name, kind }));
      const reasons = documents.map(({ id, voided }) => voided && store.document(id)?.voided?.reason);
      return translated({ documents, hasOlder: ids.length > ROWS, fields, unsearched, unreadable }, reasons);
    },
    'GET /documents.csv': async (call) => {
      const { ids, unsearched: count } = await spool.documents(queryOf(call));
      // A file cannot say that it lacks rows, and someone will add it up.
      if (count > 0) throw refusal(msg('spoolCli.searchLacks', { count }));
      const { search, where = [] } = call.query;
      const detail = [search, ...where, `rows=${ids.length}`].filter(Boolean).join(' ');
      spool.record({ action: 'export', queue: call.query.queue, detail }, call.caller.by);
      await pipeline(csvOf(store, ids), call.response.attachment('documents.csv'));
    },
    'GET /documents/:document/pdf': async (call) => {
      const [document, job] = documentIn(spool, call);
      await downloadPdf(spool, tasks, call, job, document);
    },
    'POST /documents/:document/reprint': async (call) => {
      const [{ id, firstPage, pages, voided }, job] = documentIn(spool, call);
      if (voided) throw refusal(msg('documents.alreadyVoid', { id }));
      const options = { pages: `${firstPage}-${firstPage + pages - 1}` };
      return spool.info(
        (await spool.commands.run({ action: 'reprint', id: job.id, options }, call.caller.by)).job as Job,
      );
    },
    'POST /documents/:document/resend': async (call) => {
      const [{ id }] = documentIn(spool, call);
      const { job } = await spool.commands.run({ action: 'resend', document: id, ...call.body }, call.caller.by);
      return spool.info(job as Job);
    },
    'POST /documents/:document/void': async (call) => {
      const [{ id }, before] = documentIn(spool, call);
      const { job } = await spool.commands.run({ action: 'void', document: id, ...call.body }, call.caller.by);
      const notes = problemsOfVoiding(before, job as Job);
      return translated({ notes: notes.map(({ message }) => message) }, notes);
    },
  });
}
