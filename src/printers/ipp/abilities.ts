// What a printer's attributes say that it takes.
import { msg } from '../../messages';
import { type Duplex, TWIPS_PER_MM } from '../../page/page';
import type { Margins } from '../../page/transform';
import { PRINTER_LANGUAGES, rawAbilities } from '../languages';
import type { Language, LanguageChoice } from '../options';
import { type Abilities, PrinterError, type RasterFormat, SIDES } from '../printer';
import { RASTER_TYPES } from '../pwg-raster';
import { type Attributes, listOf } from './message';

export const COLLATED = 'separate-documents-collated-copies';
/** IPP's lengths are hundredths of a millimetre. */
export const TWIPS_PER_UNIT = TWIPS_PER_MM / 100;

const USUAL_DPI = 300;
// More than any printer leaves blank. It keeps a false figure from shrinking a page to nothing.
const WIDEST_MARGIN = 30 * TWIPS_PER_MM;

export const ASKED = [
  'operations-supported',
  'document-format-supported',
  'copies-supported',
  'media-supported',
  'media-default',
  'media-col-default',
  'media-source-supported',
  'media-left-margin-supported',
  'media-right-margin-supported',
  'media-top-margin-supported',
  'media-bottom-margin-supported',
  'sides-supported',
  'sides-default',
  'orientation-requested-supported',
  'print-scaling-supported',
  'multiple-document-handling-supported',
  'pwg-raster-document-resolution-supported',
  'pwg-raster-document-type-supported',
  'pwg-raster-document-sheet-back',
];

/** True also where the printer does not say. */
export function allows(printer: Attributes, name: string, value: string): boolean {
  const supported = listOf(printer[`${name}-supported`]);
  return supported.length === 0 || supported.includes(value);
}

function rasterFormat(printer: Attributes): RasterFormat | undefined {
  // Each resolution is three values: across, down and the unit.
  const resolutions = [printer['pwg-raster-document-resolution-supported']].flat(2);
  const square = resolutions.flatMap((unit, at) =>
    unit === 'dpi' && resolutions[at - 2] === resolutions[at - 1] ? Number(resolutions[at - 1]) : [],
  );
  square.sort((a, b) => a - b);
  const dpi = square.find((candidate) => candidate >= USUAL_DPI) ?? square.at(-1) ?? USUAL_DPI;
  const types = listOf(printer['pwg-raster-document-type-supported'] ?? 'sgray_8');
  const sheetBack = String(printer['pwg-raster-document-sheet-back'] ?? 'normal');
  return RASTER_TYPES.some((type) => types.includes(type)) ? { dpi, types, sheetBack } : undefined;
}

/** Pages are fitted to the default paper, so its margins count. Failing those, the widest of any paper are safe. */
function marginsOf(printer: Attributes): Margins {
  const usual = (printer['media-col-default'] ?? {}) as Attributes;
  const margin = (edge: keyof Margins): number => {
    const stated = listOf(usual[`media-${edge}-margin`] ?? printer[`media-${edge}-margin-supported`]);
    const units = Math.max(0, ...stated.map(Number).filter(Number.isFinite));
    return Math.min(units * TWIPS_PER_UNIT, WIDEST_MARGIN);
  };
  return { top: margin('top'), right: margin('right'), bottom: margin('bottom'), left: margin('left') };
}

/** A printer that does not mention copies ignores them, and one that cannot collate would mix them up. */
function mostCopies(printer: Attributes): number {
  if (!allows(printer, 'multiple-document-handling', COLLATED)) return 1;
  return Number(listOf(printer['copies-supported']).at(-1)) || 1;
}

/** A printer that does not list its formats is taken to understand what the site has chosen. */
export function formatFor(printer: Attributes, language: Language): string | undefined {
  const { formats } = PRINTER_LANGUAGES[language];
  if (printer['document-format-supported'] === undefined) return formats.at(-1);
  return formats.find((format) => listOf(printer['document-format-supported']).includes(format));
}

function languageOf(printer: Attributes, label: string, choice: LanguageChoice): Language {
  const wanted: Language[] = choice === 'auto' ? ['pdf', 'pwg'] : [choice];
  const language = wanted.find((each) => formatFor(printer, each) && (each !== 'pwg' || rasterFormat(printer)));
  if (language) return language;
  const facts = { printer: label, formats: listOf(printer['document-format-supported']).join(', ') };
  const cause =
    choice === 'auto' ? msg('printers.formats', facts) : msg('printers.lacksLanguage', { ...facts, language: choice });
  throw new PrinterError('refused', cause);
}

export function abilitiesOf(printer: Attributes, label: string, choice: LanguageChoice = 'auto'): Abilities {
  const language = languageOf(printer, label, choice);
  if (PRINTER_LANGUAGES[language].isRaw) return rawAbilities(language);
  const raster = language === 'pwg' ? rasterFormat(printer) : undefined;
  return {
    language,
    raster,
    papers: listOf(printer['media-supported']),
    defaultPaper: listOf(printer['media-default'])[0],
    sides: printer['sides-supported'] === undefined ? undefined : listOf(printer['sides-supported']),
    defaultDuplex: (Object.keys(SIDES) as Duplex[]).find((duplex) => SIDES[duplex] === printer['sides-default']),
    trays: listOf(printer['media-source-supported']),
    margins: marginsOf(printer),
    // A printer that prints raster as it arrives cannot repeat it.
    maxCopies: raster ? 1 : mostCopies(printer),
  };
}
