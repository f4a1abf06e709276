import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import express, { type ErrorRequestHandler, type Express, Router } from 'express';
import { z } from 'zod';
import { fileProblem } from '../../system/files';
import { PagesprintError } from '../../page/problems';
import type { ConsoleOptions, RunningConsole, SpoolApi } from '../../spool/operator/spool-api';
import { Access, isLoopback } from './access';
import { eventStream } from './events';
import { formRoutes } from './form-routes';
import { jobRoutes, trialRoutes } from './job-routes';
import { checked, MAX_UPLOAD_BYTES, Refusal } from './requests';
import { TaskRunner } from './task-runner';

const ASSETS = join(__dirname, '../../../assets/console');
const MAX_CONNECTIONS = 200;

const LISTEN_PROBLEMS: Record<string, string | undefined> = {
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'this machine has no such address',
};

const answerError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, next) => {
  // A download that broke off has nobody left to tell.
  if (response.headersSent) return void (response.destroyed || next(error));
  const status = error instanceof PagesprintError ? 422 : (error.status ?? 500);
  const tooLarge = `a file sent to the console may have at most ${MAX_UPLOAD_BYTES >> 20} MB`;
  response.status(status).json({ error: status === 413 ? tooLarge : fileProblem(error) });
};

function apiRoutes(spool: SpoolApi, access: Access, tasks: TaskRunner): Router {
  return Router()
    .post('/session', express.json(), (request, response) => {
      access.signIn(request, response, checked(z.object({ token: z.string() }), request.body).token);
      response.json({});
    })
    .use(access.requireToken)
    .get('/queues', (_request, response) => {
      response.json(spool.queues().map(({ name, printer }) => ({ name, printer })));
    })
    .get('/events', eventStream(spool))
    .use(jobRoutes(spool, tasks), trialRoutes(spool, tasks), formRoutes(spool, tasks));
}

function application(spool: SpoolApi, access: Access, tasks: TaskRunner): Express {
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(access.checkSite)
    .get('/health', (request, response) => {
      const health = spool.health();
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
    .use(() => {
      throw new Refusal(404, 'there is no such page');
    })
    .use(answerError);
}

/** Serves the web console and /health. */
export async function startConsole(
  spool: SpoolApi,
  { port, bind, token, limits }: ConsoleOptions,
): Promise<RunningConsole> {
  if (!token && !isLoopback(bind)) {
    throw new PagesprintError('settings', `the console on ${bind} needs a token: give --token or PAGESPRINT_TOKEN`);
  }
  const tasks = new TaskRunner(limits);
  const server = createServer(application(spool, new Access(token), tasks));
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, bind), 'listening').catch((error: NodeJS.ErrnoException) => {
    const problem = LISTEN_PROBLEMS[error.code ?? ''] ?? fileProblem(error);
    throw new PagesprintError('output', `the console cannot listen on ${bind} port ${port}: ${problem}`);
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
