// The command line's own words: help, reports and listings.
import { topic } from '../topic';

export const CLI = topic({});
