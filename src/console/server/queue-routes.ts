import type { Router } from 'express';
import { EMPTY_MEMORY } from '../../emulator/printer/memory';
import { describeMemory } from '../../emulator/printer/memory-summary';
import type { QueueAction } from '../../spool/model/commands';
import type { Job } from '../../spool/model/job';
import type { Operations } from '../../spool/operations/operations';
import type { Done } from '../answers';
import { QUEUE_ROUTES } from '../routes';
import { queueIn, run } from './requests';
import { routerFor } from './router';
import { describeSettings } from './settings';
import { sessionInEnglish, translated } from './translation';

export function queueRoutes(spool: Operations): Router {
  async function act(action: QueueAction, params: { queue: string }): Promise<Done> {
    await run(spool, { action, queue: queueIn(spool, params).name });
    return {};
  }

  return routerFor(QUEUE_ROUTES, {
    'GET /queues/:queue': ({ params }) => {
      const { memory, session, ...details } = spool.queueDetails(queueIn(spool, params));
      const pageFormat = describeMemory({ ...EMPTY_MEMORY, state: memory.format }).format;
      const english = {
        memory: { ...memory, problem: memory.problem?.message },
        session: session && sessionInEnglish(session),
      };
      return translated({ ...details, ...english, pageFormat }, [memory.problem, session?.problem]);
    },
    'GET /queues/:queue/settings': ({ params }) => describeSettings(queueIn(spool, params).settings),
    'POST /queues/:queue/pause': ({ params }) => act('pause', params),
    'POST /queues/:queue/resume': ({ params }) => act('resume', params),
    'POST /queues/:queue/reset': ({ params }) => act('reset', params),
    'POST /queues/:queue/test-page': async ({ params }) => {
      const { job } = await run(spool, { action: 'test-page', queue: queueIn(spool, params).name });
      return spool.info(job as Job);
    },
  });
}
