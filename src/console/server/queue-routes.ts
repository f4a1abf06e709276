import type { Router } from 'express';
import { EMPTY_MEMORY } from '../../emulator/printer/memory';
import { describeMemory } from '../../emulator/printer/memory-summary';
import type { QueueAction, SpoolApi } from '../../spool/operator/spool-api';
import type { Done } from '../answers';
import { QUEUE_ROUTES } from '../routes';
import { queueIn } from './requests';
import { routerFor } from './router';
import { describeSettings } from './settings';
import { translated } from './translation';

export function queueRoutes(spool: SpoolApi): Router {
  async function act(action: QueueAction, params: { queue: string }): Promise<Done> {
    await spool[action](queueIn(spool, params).name);
    return {};
  }

  return routerFor(QUEUE_ROUTES, {
    'GET /queues/:queue': async ({ params }) => {
      const details = await spool.queueDetails(queueIn(spool, params).name);
      const pageFormat = describeMemory({ ...EMPTY_MEMORY, state: details.memory.format }).format;
      return translated({ ...details, pageFormat }, [details.memory.problem, details.session?.problem]);
    },
    'GET /queues/:queue/settings': ({ params }) => describeSettings(queueIn(spool, params).settings),
    'POST /queues/:queue/pause': ({ params }) => act('pause', params),
    'POST /queues/:queue/resume': ({ params }) => act('resume', params),
    'POST /queues/:queue/reset': ({ params }) => act('reset', params),
    'POST /queues/:queue/test-page': ({ params }) => spool.testPage(queueIn(spool, params).name),
  });
}
