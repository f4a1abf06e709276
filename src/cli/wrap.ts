import type { Command } from 'commander';
import { ReportBuilder } from '../page/report';
import { wrapJob } from '../emulator/wrap';
import { inputName, readInput } from '../system/files';
import { writeChunks } from '../job/output';
import { openSource, readWhole } from '../job/source';
import { staged } from '../system/staging';
import { PagesprintError } from '../page/problems';
import { sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';
import { refuseToReplace } from './targets';

async function wrap(file: string, { output = '-' }: { output?: string }, command: Command): Promise<void> {
  const settings = settingsOf(command);
  refuseToReplace([file], [output]);
  const source = await openSource(readInput(file), settings);
  const bytes = await readWhole(source, settings);
  if (source.format === 'scs')
    throw new PagesprintError('input', `${inputName(file)} is SCS, which a host sends as it is`);
  if (source.format !== 'pages')
    throw new PagesprintError('input', `${inputName(file)} is a ${source.format} picture, not a print job`);
  const report = new ReportBuilder();
  const text = Buffer.from(wrapJob(bytes, settings, report.warn));
  sayWarnings(inputName(file), report.warnings);
  if (settings.strict && report.warnings.length > 0)
    throw new PagesprintError('strict', 'the job has warnings, and --strict is set');
  await (output === '-' ? writeChunks([text], process.stdout) : staged((staging) => staging.write(output, [text])));
}

export function register(program: Command): void {
  const command = program
    .command('wrap')
    .description('turn a binary job or form into character mode, for upload to a host')
    .argument('<input>', 'a file, or - for standard input')
    .option('-o, --output <out>', 'the file to write (default: standard output)');
  addSettingOptions(addConfigOptions(command)).action(wrap);
}
