import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { msg } from '../../messages';
import { Conflict, mistake, PagesprintError } from '../../page/problems';
import type { Config } from '../../spool/config/load';
import type { Operations } from '../../spool/operations/operations';
import type { RunningConsole } from '../../spool/service/service';
import { causeOf } from '../../system/files';
import { packagePath } from '../../system/package-path';
import type { Refused } from '../answers';
import { Access } from './access';
import { documentRoutes } from './document-routes';
import { formRoutes } from './form-routes';
import { HttpError } from './http-error';
import { jobRoutes } from './job-routes';
import { queueRoutes } from './queue-routes';
import { MAX_UPLOAD_BYTES } from './requests';
import type { Parts } from './router';
import { setUpRoutes } from './set-up-routes';
import { checkSite } from './site-check';
import { TaskRunner } from './task-runner';
import { healthInEnglish, translated } from './translation';
import { trialRoutes } from './trial-routes';
import { userRoutes } from './user-routes';

const ASSETS = packagePath('assets/console');
const SCRIPTS = packagePath('dist/console/browser');
const ROUTERS = [userRoutes, setUpRoutes, queueRoutes, jobRoutes, documentRoutes, trialRoutes, formRoutes];
const MAX_CONNECTIONS = 200;

/** Express's own errors have a status, as an HttpError has. */
function answerErrors(access: Access): ErrorRequestHandler {
  return (error: Error & { status?: number; field?: string }, _request, response, next) => {
    if (response.headersSent) {
      // A download that broke off has nobody left to tell.
      if (!response.destroyed) next(error);
      return;
    }
    const status = error.status ?? (error instanceof Conflict ? 409 : error instanceof PagesprintError ? 422 : 500);
    const cause = status === 413 ? msg('console.tooLarge', { most: MAX_UPLOAD_BYTES >> 20 }) : causeOf(error);
    if (error instanceof HttpError) response.set(error.headers);
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    const refused = { error: cause.message, field: error.field, signIn: status === 401 ? access.ways : undefined };
    response.status(status).json(translated(refused, [cause]) satisfies Refused);
  };
}

function application(parts: Parts, { webHost }: Config): Express {
  const { spool, access } = parts;
  return express()
    .disable('x-powered-by')
    .disable('etag')
    .use(checkSite(access, webHost))
    .get('/health', (request, response) => {
      const caller = access.callerOf(request);
      const health = healthInEnglish(spool.health(caller?.queues));
      // A monitor that has not signed in learns whether all is well, and no names.
      response.status(health.ok ? 200 : 503).json(caller ? health : { ok: health.ok });
    })
    .get('/', (request, response) => {
      const { key } = request.query;
      if (typeof key === 'string') {
        access.followLink(request, response, key);
        return response.redirect(303, './');
      }
      // The page itself holds no data. It asks for a sign-in.
      if (!access.callerOf(request)) response.status(401).set('WWW-Authenticate', 'Bearer');
      response.sendFile('index.html', { root: ASSETS, cacheControl: false });
    })
    .use(
      '/api',
      ROUTERS.map((router) => router(parts)),
    )
    .use(express.static(ASSETS, { index: false, cacheControl: false }))
    .use(express.static(SCRIPTS, { index: false, cacheControl: false }))
    .use(() => {
      throw new HttpError(404, msg('console.noPage'));
    })
    .use(answerErrors(access));
}

function serverFor(app: Express, { webCert, webKey }: Config): http.Server {
  if (!webCert || !webKey) return http.createServer(app);
  try {
    return https.createServer({ cert: readFileSync(webCert), key: readFileSync(webKey) }, app);
  } catch (error) {
    throw mistake(msg('console.badCertificate', { certificate: webCert, key: webKey, cause: causeOf(error) }));
  }
}

/** Serves the web console and /health. */
export async function startConsole(spool: Operations, config: Config): Promise<RunningConsole> {
  const { web: port = 0, webBind: bind = config.bind, webCert } = config;
  const [access, tasks] = [new Access(spool, config), new TaskRunner(config)];
  const server = serverFor(application({ spool, access, tasks }, config), config);
  server.maxConnections = MAX_CONNECTIONS;
  await once(server.listen(port, bind), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new PagesprintError('output', msg('console.cannotListen', { bind, port, cause: causeOf(error) }));
  });
  const { address, family, port: actualPort } = server.address() as AddressInfo;
  const url = `${webCert ? 'https' : 'http'}://${family === 'IPv6' ? `[${address}]` : address}:${actualPort}/`;
  return {
    url,
    newLink(onEnd) {
      const key = access.newLinkKey(onEnd);
      return key && `${url}?key=${key}`;
    },
    async close() {
      const closed = once(server.close(), 'close');
      tasks.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
