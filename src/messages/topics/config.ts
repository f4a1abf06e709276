// The config file, and what is checked before the service starts.
import { topic } from '../topic';

export const CONFIG = topic({});
