// The languages that a printer may be sent. Every transport learns what it needs of them here.
import { pdfChunks } from '../job/output';
import type { Settings } from '../job/settings';
import type { Message } from '../messages';
import type { Duplex, FedPage } from '../page/page';
import { ESCP, IBM_5577, type ImpactCommands } from './impact/commands';
import { impactChunks } from './impact/raster';
import type { Language, PrintChoices } from './options';
import type { Abilities, Media, RasterFormat } from './printer';
import { pwgChunks } from './pwg-raster';
import { driverChunks } from './windows/pages';

/** What is known of a document before its pages are. */
interface Encoding {
  title: string;
  media: Media;
  duplex?: Duplex;
  raster?: RasterFormat;
  printForms?: boolean;
  note(message: Message): void;
}

interface LanguageRow {
  /** IPP's names for it, the best first. */
  formats: string[];
  /** Part of a file may have been printed. A PDF that lacks its end cannot be. */
  printsAsItArrives: boolean;
  /** Nothing may convert it, and no paper, sides or tray can be asked for beside it. */
  isRaw: boolean;
  impact?: ImpactCommands;
  /** Absent where the job's own bytes are sent. */
  encode?(pages: AsyncIterable<FedPage>, settings: Settings, encoding: Encoding): AsyncIterable<Uint8Array>;
}

const RAW: LanguageRow = {
  formats: ['application/vnd.cups-raw', 'application/octet-stream'],
  printsAsItArrives: true,
  isRaw: true,
};

const impactRow = (impact: ImpactCommands): LanguageRow => ({
  ...RAW,
  impact,
  encode: (pages, settings, encoding) => impactChunks(impact, pages, settings, encoding),
});

export const PRINTER_LANGUAGES: Record<Language, LanguageRow> = {
  pdf: {
    formats: ['application/pdf'],
    printsAsItArrives: false,
    isRaw: false,
    encode: (pages, settings, { title }) => pdfChunks(pages, settings, { title }),
  },
  pwg: {
    formats: ['image/pwg-raster'],
    printsAsItArrives: true,
    isRaw: false,
    // Every printer that takes PWG raster takes grey.
    encode: (pages, settings, { raster = { dpi: settings.dpi, types: ['sgray_8'], sheetBack: 'normal' }, ...sheet }) =>
      pwgChunks(pages, settings, raster, sheet),
  },
  gdi: {
    formats: [],
    printsAsItArrives: true,
    isRaw: false,
    encode: (pages, settings, { raster }) => driverChunks(pages, settings, raster as RasterFormat),
  },
  escp: impactRow(ESCP),
  5577: impactRow(IBM_5577),
  original: RAW,
};

/** For a printer that cannot be asked what it takes. */
export const languageFor = ({ printerLanguage = 'auto' }: PrintChoices): Language =>
  printerLanguage === 'auto' ? 'pdf' : printerLanguage;

/** Whatever carries a raw language, it has nothing to choose from. */
export const rawAbilities = (language: Language): Abilities => ({
  language,
  mixesPapers: true,
  sides: [],
  trays: [],
  maxCopies: 1,
});
