// How a job is printed, for `render` and a queue alike. Their labels and help are in messages/topics/config.ts.
import { choice, commaList, flag, respelt, type Setting, text, type Values } from '../job/settings/kinds';
import { msg } from '../messages';
import type { Duplex } from '../page/page';
import { halfWidth } from '../system/typed-text';

export const LANGUAGE_CHOICES = ['auto', 'pdf', 'pwg', 'escp', '5577', 'original'] as const;
export type LanguageChoice = (typeof LANGUAGE_CHOICES)[number];
/** `gdi` is what a Windows driver gets. */
export type Language = Exclude<LanguageChoice, 'auto'> | 'gdi';

/** In place of a tray's name: none is asked for. */
export const ANY_TRAY = 'auto';

// As Windows drivers name them. Other printers take fewer.
const TRAY_NAME = /^[^\p{Cc}]{1,63}$/u;
const NUMBERED_TRAY = /^(\d{1,3})\s*=\s*(.*)$/;

export const itemsOf = (list = ''): string[] => (list ? list.split(',') : []);

/** Reads 1=tray-2,2=manual. */
export function parseTrays(items: string[]): Map<number, string> | undefined {
  const trays = new Map<number, string>();
  for (const item of items) {
    const [, number, name = ''] = NUMBERED_TRAY.exec(item) ?? [];
    if (!TRAY_NAME.test(name) || trays.has(Number(number))) return undefined;
    trays.set(Number(number), name);
  }
  return trays;
}

function list(argument: string, expected: Setting['expected'], isValid: (items: string[]) => unknown): Setting<string> {
  function parse(given: (string | number)[]): string | undefined {
    const items = given.map((item) => String(item).trim());
    return items.join() === '' || isValid(items) ? items.join() : undefined;
  }
  return respelt({ schema: () => commaList(parse), default: '', argument, expected }, halfWidth);
}

export const PRINT_OPTIONS = {
  printerLanguage: choice(LANGUAGE_CHOICES),
  printForms: flag(),
  tray: respelt(
    text('name', msg('settings.tray'), (name) => TRAY_NAME.test(name)),
    (name) => halfWidth(name).trim(),
  ),
  trays: list('map', msg('settings.trays'), parseTrays),
  partTrays: list('names', msg('settings.trayNames'), (names) => names.every((name) => TRAY_NAME.test(name))),
};

export interface PrintChoices extends Partial<Values<typeof PRINT_OPTIONS>> {
  copies?: number;
  /** For pages that do not say. */
  duplex?: Duplex;
}

export const PRINT_OPTION_NAMES = Object.keys(PRINT_OPTIONS) as (keyof typeof PRINT_OPTIONS)[];
export const PRINT_CHOICE_NAMES = [...PRINT_OPTION_NAMES, 'copies', 'duplex'] as const;

/** Picks them out of a queue's config, or of the command line's options. */
export function printChoicesIn(options: PrintChoices): PrintChoices {
  return Object.fromEntries(PRINT_CHOICE_NAMES.map((name) => [name, options[name]]));
}
