// The process that renders for the console.
import { serveCalls } from '../../spool/render/serve-calls';
import { addForm, savePdf, tryJob, viewForm, viewPage } from './tasks';

const TASKS = { addForm, savePdf, tryJob, viewForm, viewPage };

export type ConsoleTasks = typeof TASKS;

serveCalls(TASKS);
