import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Express, Router } from 'express';
import type { ErrorRequestHandler } from 'express';
import { msg } from '../../messages';
import { mistake, PagesprintError } from '../../page/problems';
import type { Operations } from '../../spool/operations/operations';
import type { ConsoleOptions, RunningConsole } from '../../spool/service/service';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import type { Refused } from '../answers';
import { OPEN_ROUTES, SERVICE_ROUTES } from '../routes';
import { Access, isLoopback } from './access';
import { streamEvents } from './events';
import { formRoutes } from './form-routes';
import { jobRoutes } from './job-routes';
import { queueRoutes } from './queue-routes';
import { HttpError, MAX_UPLOAD_BYTES, run } from './requests';
import { routerFor } from './router';
import { TaskRunner } from './task-runner';
import { healthInEnglish, translated } from './translation';
import { trialRoutes } from './trial-routes';

/** Express's own errors have a status, as an HttpError has. */
const answerError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, next) => {
  if (response.headersSent) {
    // A download that broke off has nobody left to tell.
    if (!response.destroyed) next(error);
    return;
  }
  const status = error.status ?? (error instanceof PagesprintError ? 422 : 500);
  const cause = status === 413 ? msg('console.tooLarge', { most: MAX_UPLOAD_BYTES >> 20 }) : causeOf(error);
  response.status(status).json(translated({ error: cause.message }, [cause]) satisfies Refused);
};

const ASSETS = packagePath('assets/console');
const SCRIPTS = packagePath('dist/console/browser');
const MAX_CONNECTIONS = 200;

function apiRoutes(spool: Operations, access: Access, tasks: TaskRunner): Router {
  const open = routerFor(OPEN_ROUTES, {
    'POST /session': ({ request, response, body }) => {
      access.signIn(request, response, body.token);
      return {};
    },
  });
  const service = routerFor(SERVICE_ROUTES, {
    'GET /queues': () => spool.queues().map(({ name, printer }) => ({ name, printer })),
    'GET /events': ({ response }) => streamEvents(spool, response),
    'POST /reload': async () => ({ needsRestart: (await run(spool, { action: 'reload' })).needsRestart ?? [] }),
  });
  const guarded = [
    service,
    queueRoutes(spool),
    jobRoutes(spool, tasks),
    trialRoutes(spool, tasks),
    formRoutes(spool, tasks),
  ];
  return Router().use(open, access.requireToken, guarded);
}

function application(spool: Operations, access: Access, tasks: TaskRunner): Express {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(access.checkSite)
    .get('/health', (request, response) => {
      const health = healthInEnglish(spool.health());
      // A monitor with no token learns whether all is well, and no names.
      response.status(health.ok ? 200 : 503).json(access.admits(request) ? health : { ok: health.ok });
    })
    .get('/', (request, response) => {
      // The page itself holds no data. Without the token it asks for it.
      if (!access.admits(request)) response.status(401).set('WWW-Authenticate', 'Bearer');
      response.sendFile('index.html', { root: ASSETS, cacheControl: false });
    })
    .use('/api', apiRoutes(spool, access, tasks))
    .use(express.static(ASSETS, { index: false, cacheControl: false }))
    .use(express.static(SCRIPTS, { index: false, cacheControl: false }))
    .use(() => {
      throw new HttpError(404, msg('console.noPage'));
    })
    .use(answerError);
}

/** Serves the web console and /health. */
export async function startConsole(
  spool: Operations,
  { port, bind, token, limits }: ConsoleOptions,
): Promise<RunningConsole> {
  if (!token && !isLoopback(bind)) throw mistake(msg('console.needsToken', { bind }));
  const tasks = new TaskRunner(limits);
  const server = createServer(application(spool, new Access(token), tasks));
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, bind), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new PagesprintError('output', msg('console.cannotListen', { bind, port, cause: causeOf(error) }));
  });
  const { address, family, port: actualPort } = server.address() as AddressInfo;
  return {
    url: `http://${family === 'IPv6' ? `[${address}]` : address}:${actualPort}/`,
    async close() {
      const closed = once(server.close(), 'close');
      tasks.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
