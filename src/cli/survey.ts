import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { msg } from '../messages';
import { fontsFor } from '../job/fonts';
import { writeChunks } from '../job/output';
import { checkPageSettings, DEFAULT_SETTINGS, resolveSettings } from '../job/settings';
import { siteRulesFor } from '../job/site-rules';
import { mistake, PagesprintError } from '../page/problems';
import { isFromHost } from '../spool/model/job';
import { settingsOf as ticketSettings } from '../spool/store/open-job';
import type { StoreReader } from '../spool/store/reader';
import type { SurveyTask } from '../survey/findings';
import { jobFiles } from '../survey/job-files';
import { sharedReport } from '../survey/report';
import { Summary } from '../survey/summary';
import { SURVEYING } from '../survey/survey-job';
import { runOnThreads } from '../system/threads';
import { english, text } from './language';
import { CLEAR_LINE } from './messages';
import { addConfigOptions, addSettingOptions, givenSettings, settingsOf } from './options';
import { withStore } from './spool-state';
import { surveyText } from './survey-text';

interface SurveyOptions {
  json?: boolean;
  share?: boolean;
  state?: string;
  config?: string;
  queue?: string;
}

const PROGRESS_EVERY_MS = 200;

/** Each job is read with the settings that it had, unless a config file gives others. Flags override both. */
function keptJobs(store: StoreReader, { config, queue }: SurveyOptions, command: Command): SurveyTask[] {
  const configured = config ? settingsOf(command) : undefined;
  const given = givenSettings(command);
  const tasks: SurveyTask[] = [];
  for (const job of store.jobs({ queue })) {
    const { ticket, ownSettings } = job;
    const file = store.folder.originalFile(job.id);
    if (!isFromHost(job) || !existsSync(file)) continue;
    const own = ticket ? ticketSettings(store.withBlobs(ticket)) : { ...DEFAULT_SETTINGS, ...ownSettings };
    const memoryFile = ticket?.memory && store.folder.path('kept', ticket.memory);
    tasks.push({ name: file, file, settings: configured ?? resolveSettings(given, own), memoryFile });
  }
  return tasks.reverse();
}

async function planTasks(inputs: string[], options: SurveyOptions, command: Command): Promise<SurveyTask[]> {
  if (inputs.length === 0 && !options.state) throw mistake(msg('survey.noInput'));
  const settings = settingsOf(command);
  // A mistake in these would otherwise be told as the failure of every job.
  checkPageSettings(settings);
  siteRulesFor(settings);
  fontsFor(settings);
  const files = jobFiles(inputs).map((file) => ({ name: file, file, settings }));
  const { state } = options;
  const tasks = state
    ? [...files, ...(await withStore({ state }, (store) => keptJobs(store, options, command)))]
    : files;
  if (tasks.length > 0) return tasks;
  throw new PagesprintError('input', msg('survey.noJob', { places: [...inputs, state ?? []].flat().join(', ') }));
}

async function summarise(tasks: SurveyTask[], { json }: SurveyOptions): Promise<Summary> {
  const summary = new Summary(json ? english : text);
  const show = (line: string): unknown => process.stderr.isTTY && process.stderr.write(`${CLEAR_LINE}${line}`);
  const showProgress = (): unknown =>
    show(text(msg('survey.progress', { done: summary.totals.jobs, jobs: tasks.length })));
  showProgress();
  const timer = setInterval(showProgress, PROGRESS_EVERY_MS);
  try {
    await runOnThreads(SURVEYING, tasks, (findings) => summary.add(findings));
  } finally {
    clearInterval(timer);
    show('');
  }
  return summary;
}

async function survey(inputs: string[], options: SurveyOptions, command: Command): Promise<void> {
  const whole = (await summarise(await planTasks(inputs, options, command), options)).report();
  const report = options.share ? sharedReport(whole) : whole;
  const output = options.json ? `${JSON.stringify(report, null, 2)}\n` : surveyText(report);
  await writeChunks([output], process.stdout).catch((error) => {
    // A report is often piped to head or less, which may leave early.
    if (error.cause?.code !== 'EPIPE') throw error;
  });
}

export function register(program: Command): void {
  const command = program
    .command('survey')
    .description(text(msg('survey.about')))
    .argument('[input...]', text(msg('survey.helpInputs')))
    .option('--state <dir>', text(msg('survey.helpState')))
    .option('--json', text(msg('cli.helpJson')))
    .option('--share', text(msg('survey.helpShare')));
  addSettingOptions(addConfigOptions(command)).action(survey);
}
