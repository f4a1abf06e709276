// What operators ask of jobs and queues, and the answers.
import { topic } from '../topic';

export const OPERATIONS = topic({});
