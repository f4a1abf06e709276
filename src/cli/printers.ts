import type { Command } from 'commander';
import { msg } from '../messages';
import { mistake } from '../page/problems';
import { listPrinters, type ListedPrinter } from '../printers/windows/printer';
import { IS_WINDOWS } from '../system/paths';
import { text } from './language';
import { printable, say } from './messages';

function linesOf({ uri, trays, dpi, duplex, problem }: ListedPrinter): string[] {
  const facts = { dpi: dpi ?? 0, trays: trays.join(', ') || msg('printers.noTrays') };
  const details = [dpi ? msg(duplex ? 'windows.bothSides' : 'windows.oneSide', facts) : undefined, problem];
  return [uri, ...details.flatMap((detail) => (detail ? `  ${text(detail)}` : []))];
}

async function list(names: string[], { json }: { json?: boolean }): Promise<void> {
  if (!IS_WINDOWS) throw mistake(msg('windows.onlyPrinters'));
  const printers = await listPrinters((own) =>
    names.length > 0 ? names.map((name) => name.replace(/^windows:/i, '')) : own,
  );
  if (json) console.log(JSON.stringify(printers.map((printer) => ({ ...printer, problem: printer.problem?.message }))));
  else if (printers.length === 0) say(msg('windows.noPrinters'));
  else console.log(printers.flatMap(linesOf).map(printable).join('\n'));
  if (names.length > 0 && printers.some(({ dpi }) => !dpi)) process.exitCode = 1;
}

export function register(program: Command): void {
  program
    .command('printers')
    .description(text(msg('windows.aboutPrinters')))
    .argument('[name...]', text(msg('windows.helpPrinters')))
    .option('--json', text(msg('spoolCli.helpJsonArray')))
    .action(list);
}
