import { serveThread } from '../system/threads';
import { runTask } from './render-task';

serveThread(runTask);
