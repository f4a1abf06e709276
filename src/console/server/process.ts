// The process that renders for the console.
import { serveCalls } from '../../spool/render/serve-calls';
import { addForm, viewForm, viewThumbnail } from './form-tasks';
import { savePdf, tryJob, viewPage } from './job-tasks';

const TASKS = { addForm, savePdf, tryJob, viewForm, viewPage, viewThumbnail };

export type ConsoleTasks = typeof TASKS;

serveCalls(TASKS);
