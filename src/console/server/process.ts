// The process that renders for the console.
import { serveCalls } from '../../spool/runtime/child';
import { addForm, viewForm, viewThumbnail } from './form-tasks';
import { savePdf, viewPage } from './job-tasks';
import { findPlace, tryJob, viewTrialPage } from './trial-tasks';

const TASKS = { addForm, findPlace, savePdf, tryJob, viewForm, viewPage, viewThumbnail, viewTrialPage };

export type ConsoleTasks = typeof TASKS;

serveCalls(TASKS);
