// The web console's refusals.
import { topic } from '../topic';

export const CONSOLE = topic({});
