// Which of the printer's trays each sheet is taken from.
import type { Sheet } from '../documents/sheet';
import { type Message, msg } from '../messages';
import { halfWidth } from '../system/typed-text';
import { ANY_TRAY, itemsOf, parseTrays, type PrintChoices } from './options';
import type { Abilities } from './printer';

/** The options that name a tray of the printer, or one whose name passes a test. */
export function optionsNamingTrays(
  { tray, trays, partTrays }: PrintChoices,
  test = (name: string): boolean => name !== ANY_TRAY,
): string[] {
  const names = {
    tray: tray ? [tray] : [],
    trays: parseTrays(itemsOf(trays))?.values(),
    partTrays: itemsOf(partTrays),
  };
  return Object.entries(names).flatMap(([option, own = []]) => ([...own].some(test) ? option : []));
}

/** IPP's tray-2 is Tray2 in a CUPS driver, and Tray 2 in Windows. A list cannot hold a name's comma. */
const bare = (name: string): string =>
  halfWidth(name.normalize('NFKC'))
    .replace(/[-\s,]/g, '')
    .toLowerCase();

/** Gives each sheet's tray as the printer spells it: that of its part, else the job's, else the queue's. */
export function trayChooser(
  choices: PrintChoices,
  { trays: offered }: Abilities,
  note: (message: Message) => void,
): (sheet: Sheet) => string | undefined {
  const byNumber = parseTrays(itemsOf(choices.trays));
  const byPart = itemsOf(choices.partTrays);

  function askedByJob({ tray }: Sheet): string | undefined {
    if (!tray || (tray.isUsual && !choices.trays)) return undefined;
    const name = byNumber?.get(tray.number);
    if (!name) note(msg(offered?.length === 0 ? 'printers.trayless' : 'printers.unmappedTray', { tray: tray.number }));
    return name;
  }

  function found(name?: string): string | undefined {
    if (!name || !offered || name === ANY_TRAY) return name;
    const own = offered.find((other) => bare(other) === bare(name));
    if (!own) note(msg('printers.noTray', { tray: name, trays: offered.join(', ') || msg('printers.noTrays') }));
    return own;
  }

  return (sheet) => {
    const name = found(byPart[sheet.part ?? -1] ?? askedByJob(sheet)) ?? found(choices.tray);
    return name === ANY_TRAY ? undefined : name || undefined;
  };
}
