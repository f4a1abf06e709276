import type { Command } from 'commander';
import { type Message, msg } from '../messages';
import { inputName, readInput } from '../system/files';
import { writeChunks } from '../job/output';
import { openJob } from '../job/job';
import { PagesprintError } from '../page/problems';
import { publicReport } from '../page/report';
import { english, text } from './language';
import { type Entry, Listing } from './listing';
import { describeError, printable, sayAssumptions, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';

const JSON_OPENING = '{"commands":[';

function remarkOn({ problem, assumes, level }: Entry): Message | undefined {
  if (problem) return msg('cli.listedSkipped', { problem });
  if (assumes) return msg('cli.listedAssumes', { assumes });
  return level === 'A' ? msg('cli.listedAssumed') : undefined;
}

function asLine(entry: Entry): string {
  const { offset, bytes = '', command, name, meaning, level } = entry;
  const shortBytes = bytes.length > 30 ? `${bytes.slice(0, 26)} ...` : bytes;
  const title = /^(ESX|SCS)/.test(command ?? '') ? `${command} ${name}` : name;
  const remark = remarkOn(entry);
  const line = printable(
    `${title}: ${name === 'Text' ? `"${meaning}"` : meaning}${remark ? ` [${text(remark)}]` : ''}`,
  );
  return `${String(offset).padStart(9)}  ${shortBytes.padEnd(30)}  ${(level ?? '').padEnd(7)}  ${line}\n`;
}

const print = (lines: string): Promise<void> => writeChunks([lines], process.stdout);

async function inspect(file: string, { json }: { json?: boolean }, command: Command): Promise<void> {
  const listing = new Listing(json ? english : text);
  let listed = 0;
  const flush = async (atEnd: boolean): Promise<void> => {
    const lines = listing.take(atEnd).map((entry) => {
      const isFirst = listed++ === 0;
      if (json) return `${isFirst ? JSON_OPENING : ','}\n${JSON.stringify(entry)}`;
      return (isFirst ? `${text(msg('cli.listingHeading'))}\n` : '') + asLine(entry);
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
  const report = job.report();
  const { pages, bytes } = report;
  const format = report.encoding ?? report.format;
  const summary =
    pages === 1 ? msg('cli.listedOnePage', { bytes, format }) : msg('cli.listedPages', { pages, bytes, format });
  const error = failure ? describeError(failure).message : undefined;
  const jsonEnding = `${listed === 0 ? JSON_OPENING : ''}\n],${JSON.stringify({ ...publicReport(report), error }).slice(1)}`;
  await print(`${json ? jsonEnding : text(summary)}\n`);
  sayWarnings(inputName(file), report.warnings);
  if (!json) sayAssumptions(inputName(file), report.assumed);
  if (failure) throw failure;
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description(text(msg('cli.inspectAbout')))
    .argument('<input>', text(msg('cli.helpInput')))
    .option('--json', text(msg('cli.helpJson')));
  addSettingOptions(addConfigOptions(command)).action((file: string, options: { json?: boolean }) =>
    inspect(file, options, command).catch((error: unknown) => {
      // A listing is often piped to head or less, which may leave early.
      const cause = error instanceof PagesprintError ? (error.cause as NodeJS.ErrnoException | undefined) : undefined;
      if (cause?.code !== 'EPIPE') throw error;
    }),
  );
}
