import type { Command } from 'commander';
import { inputName, readInput } from '../system/files';
import { writeChunks } from '../job/output';
import { openJob } from '../job/open-job';
import { PagesprintError } from '../page/problems';
import { type Entry, Listing } from './listing';
import { describeError, printable, sayAssumptions, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';

const JSON_OPENING = '{"commands":[';
const HEADING = `${'offset'.padStart(9)}  ${'bytes'.padEnd(30)}  level    name: meaning\n`;

function remarkOn({ problem, assumes, level }: Entry): string {
  if (problem) return ` [SKIPPED: ${problem}]`;
  if (assumes) return ` [assumed: ${assumes}]`;
  return level === 'A' ? ' [assumed]' : '';
}

function asLine(entry: Entry): string {
  const { offset, bytes = '', command, name, meaning, level } = entry;
  const shortBytes = bytes.length > 30 ? `${bytes.slice(0, 26)} ...` : bytes;
  const title = /^(ESX|SCS)/.test(command ?? '') ? `${command} ${name}` : name;
  const text = printable(`${title}: ${name === 'Text' ? `"${meaning}"` : meaning}${remarkOn(entry)}`);
  return `${String(offset).padStart(9)}  ${shortBytes.padEnd(30)}  ${(level ?? '').padEnd(7)}  ${text}\n`;
}

async function print(text: string): Promise<void> {
  await writeChunks([text], process.stdout);
}

async function inspect(file: string, { json }: { json?: boolean }, command: Command): Promise<void> {
  const listing = new Listing();
  let listed = 0;
  const flush = async (atEnd: boolean): Promise<void> => {
    const lines = listing.take(atEnd).map((entry) => {
      const isFirst = listed++ === 0;
      if (json) return `${isFirst ? JSON_OPENING : ','}\n${JSON.stringify(entry)}`;
      return (isFirst ? HEADING : '') + asLine(entry);
    });
    await print(lines.join(''));
  };
  async function* input(): AsyncGenerator<Uint8Array> {
    for await (const chunk of readInput(file)) {
      yield chunk;
      await flush(false);
    }
  }
  const job = openJob(input(), settingsOf(command), {
    tracer: listing,
    onDocument: (...found) => listing.document(...found),
  });
  let failure: unknown;
  try {
    // The job is really printed, since what a command does can depend on what came before.
    for (const pages = job.pages(); !(await pages.next()).done;);
  } catch (error) {
    const isRefused = error instanceof PagesprintError && error.code === 'other-language';
    if (listed === 0 && (isRefused || listing.length === 0)) throw error;
    failure = error;
  }
  await flush(true);
  const report = { ...job.report(), error: failure ? describeError(failure) : undefined };
  const summary = `${report.pages} ${report.pages === 1 ? 'page' : 'pages'}, ${report.bytes} bytes, ${report.encoding ?? report.format}\n`;
  const jsonEnding = `${listed === 0 ? JSON_OPENING : ''}\n],${JSON.stringify(report).slice(1)}\n`;
  await print(json ? jsonEnding : summary);
  sayWarnings(inputName(file), report.warnings);
  if (!json) sayAssumptions(inputName(file), report.assumed);
  if (failure) throw failure;
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description('list each command of a job, with its meaning and evidence level')
    .argument('<input>', 'a file, or - for standard input')
    .option('--json', 'write JSON');
  addSettingOptions(addConfigOptions(command)).action((file: string, options: { json?: boolean }) =>
    inspect(file, options, command).catch((error: unknown) => {
      // A listing is often piped to head or less, which may leave early.
      const cause = error instanceof PagesprintError ? (error.cause as NodeJS.ErrnoException | undefined) : undefined;
      if (cause?.code !== 'EPIPE') throw error;
    }),
  );
}
