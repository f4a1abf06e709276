import { COMMANDS } from './commands';
import type { Topic } from './entry';

export const TOPICS: Record<string, Topic> = { commands: COMMANDS };
