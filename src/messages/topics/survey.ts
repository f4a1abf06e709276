// What a survey reports and advises.
import { topic } from '../topic';

export const SURVEY = topic({});
