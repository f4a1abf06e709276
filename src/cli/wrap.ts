import type { Command } from 'commander';
import { msg } from '../messages';
import { ReportBuilder } from '../page/report';
import { wrapJob } from '../emulator/wrap';
import { inputName, readInput } from '../system/files';
import { writeChunks } from '../job/output';
import { openSource, readWhole } from '../job/source';
import { staged } from '../system/staging';
import { PagesprintError } from '../page/problems';
import { text } from './language';
import { sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, settingsOf } from './options';
import { refuseToReplace } from './targets';

async function wrap(file: string, { output = '-' }: { output?: string }, command: Command): Promise<void> {
  const settings = settingsOf(command);
  refuseToReplace([file], [output]);
  const source = await openSource(readInput(file), settings);
  const bytes = await readWhole(source, settings);
  if (source.format === 'scs') throw new PagesprintError('input', msg('cli.wrapScs', { file: inputName(file) }));
  if (source.format !== 'pages')
    throw new PagesprintError('input', msg('cli.wrapPicture', { file: inputName(file), format: source.format }));
  const report = new ReportBuilder();
  const wrapped = Buffer.from(wrapJob(bytes, settings, report.warn));
  sayWarnings(inputName(file), report.warnings);
  if (settings.strict && report.warnings.length > 0) throw new PagesprintError('strict', msg('cli.wrapStrict'));
  await (output === '-'
    ? writeChunks([wrapped], process.stdout)
    : staged((staging) => staging.write(output, [wrapped])));
}

export function register(program: Command): void {
  const command = program
    .command('wrap')
    .description(text(msg('cli.wrapAbout')))
    .argument('<input>', text(msg('cli.helpInput')))
    .option('-o, --output <out>', text(msg('cli.helpWrapOutput')));
  addSettingOptions(addConfigOptions(command)).action(wrap);
}
