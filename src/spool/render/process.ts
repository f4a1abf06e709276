// The process that renders for the queues.
import { serveCalls } from './serve-calls';
import { preparePrinting, renderJob } from './tasks';

const TASKS = { renderJob, preparePrinting };

export type QueueTasks = typeof TASKS;

serveCalls(TASKS);
