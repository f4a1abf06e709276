// PJL, which asks for paper, copies, sides and a tray where a transport carries only bytes.
import type { Duplex } from '../page/page';
import { paperName } from '../page/paper';
import { languageFor, PRINTER_LANGUAGES, rawAbilities } from './languages';
import type { PrintChoices } from './options';
import type { Abilities, Document } from './printer';

const EXIT_LANGUAGE = '\x1b%-12345X';
const PJL_PAPERS: Record<string, string | undefined> = { B4: 'JISB4', B5: 'JISB5', B6: 'JISB6', Postcard: 'JPOST' };
const PJL_SIDES: Record<Duplex, string[]> = {
  off: ['SET DUPLEX=OFF'],
  'long-edge': ['SET DUPLEX=ON', 'SET BINDING=LONGEDGE'],
  'short-edge': ['SET DUPLEX=ON', 'SET BINDING=SHORTEDGE'],
};

/** Only PDF goes inside PJL. PWG raster states its own paper and sides. */
export function abilitiesWithPjl(choices: PrintChoices): Abilities {
  const language = languageFor(choices);
  if (PRINTER_LANGUAGES[language].isRaw) return rawAbilities(language);
  return language === 'pdf' ? { language, mixesPapers: true, maxCopies: 999 } : { language, trays: [], maxCopies: 1 };
}

/** What goes before and after a document. A bare PDF suits more printers, so PJL is used only where it is needed. */
export function wrapper(
  { language, media, duplex, tray }: Document,
  copies: number,
): { before: Buffer; after: Buffer } {
  const isNeeded = language === 'pdf' && (copies > 1 || duplex || tray);
  if (!isNeeded) return { before: Buffer.alloc(0), after: Buffer.alloc(0) };
  const paper = media && paperName(media);
  const commands: string[] = [];
  if (paper) commands.push(`SET PAPER=${PJL_PAPERS[paper] ?? paper.toUpperCase()}`);
  if (tray) commands.push(`SET MEDIASOURCE=${tray}`);
  commands.push(`SET QTY=${copies}`);
  if (duplex) commands.push(...PJL_SIDES[duplex]);
  commands.push('ENTER LANGUAGE=PDF');
  const lines = commands.map((command) => `@PJL ${command}\r\n`);
  return { before: Buffer.from(EXIT_LANGUAGE + lines.join('')), after: Buffer.from(EXIT_LANGUAGE) };
}
