import type { Router } from 'express';
import { EMPTY_MEMORY } from '../../emulator/printer/memory';
import { describeMemory } from '../../emulator/printer/memory-summary';
import type { QueueAction } from '../../spool/model/commands';
import type { Job } from '../../spool/model/job';
import type { Result } from '../../spool/operations/commands';
import { isInScope } from '../../spool/operations/operations';
import { QUEUE_ROUTES } from '../routes';
import type { Caller } from './access';
import { streamEvents } from './events';
import { queueIn, queuesOf } from './requests';
import { type Parts, routerFor } from './router';
import { describeSettings } from './settings';
import { sessionInEnglish, translated } from './translation';

export function queueRoutes({ spool, access }: Parts): Router {
  function act(action: QueueAction, call: { params: { queue: string }; caller: Caller }): Promise<Result> {
    const { queue } = call.params;
    // A queue that has left the config may still have jobs to resume.
    const hasJobs =
      action === 'resume' && isInScope(call.caller.queues, queue) && spool.store.counts(queue).waiting > 0;
    return spool.commands.run({ action, queue: hasJobs ? queue : queueIn(spool, call).name }, call.caller.by);
  }

  return routerFor(access, QUEUE_ROUTES, {
    'GET /events': ({ request, response }) => streamEvents(spool, response, () => access.callerOf(request)),
    'GET /queues': ({ caller }) => queuesOf(spool, caller).map(({ name, printer }) => ({ name, printer })),
    'GET /queues/:queue': (call) => {
      const { memory, session, ...details } = spool.queueDetails(queueIn(spool, call));
      const pageFormat = describeMemory({ ...EMPTY_MEMORY, state: memory.format }).format;
      const english = {
        memory: { ...memory, problem: memory.problem?.message },
        session: session && sessionInEnglish(session),
      };
      return translated({ ...details, ...english, pageFormat }, [memory.problem, session?.problem]);
    },
    'GET /queues/:queue/settings': (call) => describeSettings(queueIn(spool, call).settings),
    'POST /queues/:queue/pause': (call) => act('pause', call).then(() => ({})),
    'POST /queues/:queue/resume': (call) => act('resume', call).then(() => ({})),
    'POST /queues/:queue/reset': (call) => act('reset', call).then(() => ({})),
    'POST /queues/:queue/test-page': async (call) => spool.info((await act('test-page', call)).job as Job),
  });
}
