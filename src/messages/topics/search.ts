// Search and its index.
import { topic } from '../topic';

export const SEARCH = topic({});
