import { type Message, msg } from '../messages';
import { type Size, TWIPS_PER_MM } from '../page/page';
import { type PaperName, paperName, parsePaper, turned } from '../page/paper';
import type { Abilities, Media } from './printer';

const PWG_NAMES: Record<PaperName, string> = {
  A3: 'iso_a3_297x420mm',
  A4: 'iso_a4_210x297mm',
  A5: 'iso_a5_148x210mm',
  A6: 'iso_a6_105x148mm',
  B4: 'jis_b4_257x364mm',
  B5: 'jis_b5_182x257mm',
  B6: 'jis_b6_128x182mm',
  Letter: 'na_letter_8.5x11in',
  Legal: 'na_legal_8.5x14in',
  Executive: 'na_executive_7.25x10.5in',
  Ledger: 'na_ledger_11x17in',
  Postcard: 'jpn_hagaki_100x148mm',
};

/** A PWG name ends in its paper's size. */
function mediaNamed(name = ''): Media | undefined {
  const size = parsePaper(name.slice(name.lastIndexOf('_') + 1));
  return size && { name, ...size };
}

export function millimetres({ width, height }: Size): string {
  return `${[width, height].map((side) => Number((side / TWIPS_PER_MM).toFixed(1))).join('x')}mm`;
}

export function noPaper(page: Size, paper: Size): Message {
  const [wanted, used] = [page, paper].map((size) => paperName(size) ?? millimetres(size));
  return msg('printers.noPaper', { wanted, used });
}

export const isCustom = ({ name }: Media): boolean => name.startsWith('custom_');

const holds = (outer: Size, inner: Size): boolean =>
  outer.width + TWIPS_PER_MM >= inner.width && outer.height + TWIPS_PER_MM >= inner.height;

const isSameSize = (a: Size, b: Size): boolean => holds(a, b) && holds(b, a);

const customMedia = (size: Size): Media => ({ name: `custom_page_${millimetres(size)}`, ...size });

function mediaOf(page: Size): Media {
  const { width, height } = page.width > page.height ? turned(page) : page;
  const standard = paperName(page);
  return standard ? { name: PWG_NAMES[standard], width, height } : customMedia({ width, height });
}

/** The paper to ask for. Where the printer has none of the page's size, it is the printer's usual one. */
export function chooseMedia(page: Size, { papers = [], defaultPaper }: Abilities): { media: Media; fits: boolean } {
  const wanted = mediaOf(page);
  const listed = papers.flatMap((name) => mediaNamed(name) ?? []);
  const least = listed.find(({ name }) => name.startsWith('custom_min'));
  const most = listed.find(({ name }) => name.startsWith('custom_max'));
  const sheets = listed.filter((media) => media !== least && media !== most);
  if (sheets.length === 0 || papers.includes(wanted.name)) return { media: wanted, fits: true };
  const underAnotherName = sheets.find((media) => isSameSize(media, wanted));
  if (underAnotherName) return { media: underAnotherName, fits: true };
  const isInCustomRange = least && most && holds(wanted, least) && holds(most, wanted);
  if (isInCustomRange) return { media: customMedia({ width: wanted.width, height: wanted.height }), fits: true };
  return { media: mediaNamed(defaultPaper) ?? sheets[0], fits: false };
}
