// The child process that renders for the queues.
import { preparePrinting } from '../deliveries/printer-task';
import { renderJob } from '../render/task';
import { serveCalls } from '../runtime/child';

const TASKS = { renderJob, preparePrinting };

export type QueueTasks = typeof TASKS;

serveCalls(TASKS);
