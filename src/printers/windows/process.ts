// A driver is code that runs inside whoever prints. Here it can hang or crash without taking the service along.
import { causeOf } from '../../system/files';
import type { Call, Reply } from './driver-process';

function answer({ task, args }: Call): Reply {
  try {
    // Loaded here, so that a missing binary is reported like any other failure.
    const { TASKS } = require('./tasks') as typeof import('./tasks');
    return { result: Reflect.apply(TASKS[task], undefined, args) };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}

// Ctrl-C reaches every process of the service, which lets a job finish and then ends this one.
for (const signal of ['SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, () => {});
process.on('disconnect', () => process.exit()).on('message', (call: Call) => process.send?.(answer(call)));
