// Refuses, before anything is printed, what the printer's language cannot honour.
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_SETTINGS, flagName, type SettingName, type Settings } from '../job/settings';
import { msg } from '../messages';
import { oriented, paperName, parsePaper } from '../page/paper';
import { mistake } from '../page/problems';
import { IS_WINDOWS } from '../system/paths';
import { parsePrinter } from './address';
import { cannotState, canState } from './impact/raster';
import { languageFor, PRINTER_LANGUAGES } from './languages';
import { itemsOf, type Language, type PrintChoices } from './options';
import { optionsNamingTrays } from './trays';
import { usesDriver } from './windows/printer';

/** They change which sheets come out, or where the text lies on them. */
const CHANGE_SHEETS: SettingName[] = ['pages', 'skipMatching', 'blankPages', 'parts', 'up', 'reduce', 'shift'];
const ADD_FORMS: SettingName[] = ['overlay', 'overlayWhen'];

const changed = (settings: Settings, names: SettingName[]): string[] =>
  names.filter((name) => !isDeepStrictEqual(settings[name], DEFAULT_SETTINGS[name]));

function refuse(language: Language, names: string[]): void {
  if (names.length === 0) return;
  const flags = names.map((name) => `--${flagName(name)}`).join(', ');
  throw mistake(msg('printers.cannotHonour', { language, flags }), 'printerLanguage');
}

/** For settings that one job has, such as the pages of a reprint. */
export function checkJobSettings({ printerLanguage }: PrintChoices, settings: Settings): void {
  if (printerLanguage === 'original') refuse(printerLanguage, changed(settings, CHANGE_SHEETS));
}

function checkPartTrays({ partTrays }: PrintChoices, { parts, up }: Settings): void {
  if (!partTrays) return;
  const counts = { trays: itemsOf(partTrays).length, parts: itemsOf(parts).length };
  if (counts.trays !== counts.parts) throw mistake(msg('printers.partTrayCount', counts), 'partTrays');
  if (up > 1) throw mistake(msg('printers.partTraysUp'), 'partTrays');
}

/** The names are written into PJL and the options of lp. */
function checkPlainTrays(choices: PrintChoices): void {
  const [option] = optionsNamingTrays(choices, (name) => !/^\w[\w.-]*$/.test(name));
  if (option) throw mistake(msg('printers.plainTray', { flag: `--${flagName(option)}` }), option);
}

export function checkPrinting(uri: string, choices: PrintChoices, settings: Settings, makesFiles: boolean): void {
  const kind = parsePrinter(uri)?.kind ?? '';
  if (kind === 'windows' && !IS_WINDOWS) throw mistake(msg('windows.onlyPrinters'), 'printer');
  if (kind !== 'windows' || !usesDriver(choices)) checkPlainTrays(choices);
  const language = languageFor(choices);
  const { isRaw, impact } = PRINTER_LANGUAGES[language];
  const carriesOnlyBytes = ['socket', 'lpd', 'windows'].includes(kind);
  const refused = isRaw || (language === 'pwg' && carriesOnlyBytes) ? optionsNamingTrays(choices) : [];
  if (isRaw && (choices.duplex ?? 'off') !== 'off') refused.push('duplex');
  if (language === 'original') {
    // Forms may be meant for the archive alone.
    refused.push(...changed(settings, makesFiles ? CHANGE_SHEETS : [...CHANGE_SHEETS, ...ADD_FORMS]));
    if (choices.printForms) refused.push('printForms');
  }
  refuse(language, refused);
  checkPartTrays(choices, settings);
  const paper = settings.reduce === 'off' ? parsePaper(settings.paper) : undefined;
  // On a cut sheet, the job may yet state a length.
  const stock = paper && !paperName(paper) && oriented(paper, settings.landscape);
  if (impact && stock && !canState(impact, stock.height)) throw mistake(cannotState(impact, stock), 'printerLanguage');
}
