import type { CommandRow } from '../emulator/commands/row';
import type { Tracer } from '../emulator/interpreter';
import { checkMemory } from '../emulator/printer/memory-check';
import type { RuleText } from '../emulator/site-rules/rule';
import type { CharModeObserver } from '../emulator/stream/char-mode';
import { type Command, esx, FF } from '../emulator/stream/tokens';
import { fontsFor } from '../job/fonts';
import { type Job, type JobOptions, openJob } from '../job/job';
import { noPages } from '../job/output';
import { type Message, messageOf } from '../messages';
import type { Page } from '../page/page';
import { describeSize, paperName } from '../page/paper';
import { missingForm, PagesprintError, type Warning } from '../page/problems';
import { readInput, readTextFile } from '../system/files';
import { packagePath } from '../system/package-path';
import type { ThreadWork } from '../system/threads';
import { adviceFor } from './advice';
import { CommandUses } from './command-uses';
import { count, type Counts } from './counts';
import { EnclosureFinder } from './enclosures';
import type { Findings, SurveyTask } from './findings';

const OVERLAY = esx(0x62);
const [RESET, START_FORM] = [esx(0x01), 0x68];
const [ACTION, EJECT] = [esx(0x0e), 0x06];
const USER_CHARACTERS = /[\ue000-\uf8ff]/g;

/** Receives each piece of a job, and keeps what the survey reports. */
class JobListener implements Tracer, CharModeObserver {
  readonly commands = new CommandUses();
  readonly pairs = new EnclosureFinder();
  readonly calledForms = new Set<number>();
  readonly registeredForms = new Set<number>();
  readonly userCharacters: Counts<number> = new Map();

  text(text: string): void {
    this.commands.text();
    this.pairs.advance();
    for (const character of text.match(USER_CHARACTERS) ?? []) count(this.userCharacters, character.charCodeAt(0));
  }

  command(command: Command, row: CommandRow | undefined, problem?: Message): void {
    const { code, params } = command;
    this.commands.command(command, row, problem);
    this.pairs.advance();
    if (problem) return this.pairs.skipped(command);
    if (code === FF || (code === ACTION && params[0] === EJECT)) this.pairs.pageEnd();
    if (code === RESET && params[0] === START_FORM) this.registeredForms.add(params[1]);
    if (code !== OVERLAY) return;
    for (const id of params.subarray(1)) {
      this.pairs.call(id);
      this.calledForms.add(id);
    }
  }

  replaced(command: Command, rule: RuleText): void {
    this.commands.replaced(command, rule);
  }

  block(): void {}

  ignored(): void {}
}

interface Reading {
  job?: Job;
  papers: Counts<string>;
  failure?: Findings['failure'];
}

function describePaper(page: Page): string {
  const name = paperName(page);
  if (!name) return describeSize(page);
  return page.width > page.height ? `${name} landscape` : name;
}

/** Prints a job to nowhere, since what a command does can depend on what came before. */
async function read({ file, settings, memoryFile }: SurveyTask, tracer?: JobOptions['tracer']): Promise<Reading> {
  const reading: Reading = { papers: new Map() };
  try {
    const memory = memoryFile ? checkMemory(JSON.parse(readTextFile(memoryFile))) : undefined;
    const job = openJob(readInput(file), { ...settings, strict: false }, { tracer, memory });
    reading.job = job;
    for await (const page of job.pages()) count(reading.papers, describePaper(page));
    const { pages, warnings } = job.report();
    if (pages === 0 && !job.commandsOnly && warnings.length === 0) throw noPages();
  } catch (error) {
    // One job must not end the survey of a month.
    const code = error instanceof PagesprintError ? error.code : 'internal';
    reading.failure = { code, ...messageOf(error as Error) };
  }
  return reading;
}

function missingForms(warnings: Warning[]): Map<number, number> {
  const missing = new Map<number, number>();
  for (const warning of warnings) {
    const id = missingForm(warning);
    if (id) missing.set(parseInt(id, 16), warning.offset);
  }
  return missing;
}

export async function surveyJob(task: SurveyTask): Promise<Findings> {
  const listener = new JobListener();
  const { job, papers, failure } = await read(task, listener);
  listener.commands.end();
  const { pages = 0, bytes = 0, warnings = [], format, encoding } = job?.report() ?? {};
  // A file that is no job gives false findings, which would hide the real ones.
  const isJob = failure?.code !== 'other-language' && bytes > 0;
  const heard = isJob ? listener : new JobListener();
  const warningsWith = async (settings: SurveyTask['settings']): Promise<Warning[] | undefined> => {
    const again = await read({ ...task, settings });
    return again.failure ? undefined : again.job?.report().warnings;
  };
  const userCharacters = [...heard.userCharacters.keys()];
  return {
    name: task.name,
    pages: isJob ? pages : 0,
    bytes,
    format: isJob ? format : undefined,
    encoding: isJob ? encoding : undefined,
    failure,
    warnings,
    uses: [...heard.commands.uses.values()],
    enclosures: heard.pairs.enclosures(),
    calledForms: heard.calledForms,
    missingForms: missingForms(warnings),
    registeredForms: heard.registeredForms,
    userCharacters: heard.userCharacters,
    charactersWithoutGlyph: new Set(userCharacters.filter((codePoint) => !fontsFor(task.settings).has(codePoint))),
    papers: isJob ? papers : new Map(),
    advice: await adviceFor(warnings, task.settings, warningsWith),
  };
}

export const SURVEYING: ThreadWork<SurveyTask, Findings> = {
  file: packagePath('dist/survey/survey-thread.js'),
  run: surveyJob,
};
