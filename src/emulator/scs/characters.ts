import { msg } from '../../messages';
import { asPrinted, codePage, doubleByteText, FIRST_GRAPHIC, isJapanesePage } from '../encodings/ebcdic';
import type { Context } from '../printer/context';
import type { TextEncoding } from '../settings';
import { hexByte } from '../stream/tokens';
import type { ScsFormat } from './format';
import type { SettledScs } from './head';
import { type JapanesePage, likelierPage, pagesDifferAt } from './likelier-page';

/** The code pages that add to these two, changing nothing in them. */
const EXTENDED: Partial<Record<TextEncoding, TextEncoding>> = { ibm930: 'ibm1390', ibm939: 'ibm1399' };

const KATAKANA_TWINS: Partial<Record<TextEncoding, TextEncoding>> = { ibm939: 'ibm930', ibm1399: 'ibm1390' };

/** The character of a single byte, where it has one that can be printed. */
export function singleByteText(page: TextEncoding, byte: number): string | undefined {
  const text = codePage(page).single[byte];
  if (!text || /\p{Cc}/u.test(text)) return undefined;
  return asPrinted(text, 1);
}

/** The code page that `--encoding` names, if it is one of the host's. */
export function namedPage({ settings }: Context): TextEncoding | undefined {
  return settings.encoding !== 'auto' && settings.encoding.startsWith('ibm') ? settings.encoding : undefined;
}

/** Looks characters up in the code page that `--encoding` names, else the job, else in the one that suits the text. */
export class HostCharacters {
  /** What the job has named. */
  private stated: ScsFormat['codePage'];
  private chosen?: JapanesePage;
  private readonly named?: TextEncoding;
  private neededExtended = false;
  private hasReportedChoice = false;

  constructor(
    private readonly context: Context,
    private readonly settled: SettledScs,
  ) {
    this.chosen = settled.likelierPage;
    this.named = namedPage(context);
  }

  get encoding(): TextEncoding {
    return (this.neededExtended && EXTENDED[this.page]) || this.page;
  }

  /** Takes the code page that the job has named, and says whether that is a change. */
  follow(page: ScsFormat['codePage']): boolean {
    // In a Japanese job, IBM i names its system's Latin page, and JTOpen that of the job before.
    const believed = page && !isJapanesePage(page) && this.settled.isJapanese ? undefined : page;
    const isChange = believed !== this.stated;
    this.stated = believed;
    return isChange;
  }

  /** `run` is the text round the byte, which makes the choice if the job's head could not. */
  single(byte: number, run: Uint8Array, offset: number): string | undefined {
    const isOurChoice = !this.named && !this.stated && pagesDifferAt(byte);
    if (isOurChoice) this.chosen ??= likelierPage(run);
    const text = this.lookUp(this.page, (page) => singleByteText(page, byte));
    if (isOurChoice && text) this.reportChoice(byte, text, offset);
    if (this.named && this.stated) this.noteConflict(byte, this.named, this.stated);
    return text;
  }

  double(first: number, second: number): string | undefined {
    if (second < FIRST_GRAPHIC) return undefined;
    // A job's own code page is for single bytes only.
    const text = this.lookUp(this.named ?? 'ibm939', (page) => doubleByteText(codePage(page), first, second));
    return text && asPrinted(text, 2);
  }

  private get page(): TextEncoding {
    const { named, stated } = this;
    // A site with small letters may print some reports in katakana. The job and its text must both say so.
    const twin = stated === 'ibm930' && named && KATAKANA_TWINS[named];
    return twin && this.settled.isKatakana() ? twin : (named ?? stated ?? this.chosen ?? 'ibm930');
  }

  private noteConflict(byte: number, named: TextEncoding, stated: TextEncoding): void {
    if (singleByteText(named, byte) === singleByteText(stated, byte)) return;
    this.context.assume('--encoding', 'Code page', msg('scs.assumesPage', { stated, named, page: this.page }));
  }

  private lookUp(page: TextEncoding, read: (page: TextEncoding) => string | undefined): string | undefined {
    const text = read(page);
    const extended = EXTENDED[page];
    if (text || this.named || !extended) return text;
    const added = read(extended);
    if (added) this.neededExtended = true;
    return added;
  }

  private reportChoice(byte: number, text: string, offset: number): void {
    if (this.hasReportedChoice) return;
    this.hasReportedChoice = true;
    const other = this.page === 'ibm930' ? 'ibm939' : 'ibm930';
    const otherText = singleByteText(other, byte) ?? msg('scs.noCharacter');
    const message = msg('scs.codePageGuessed', { page: this.page, byte: hexByte(byte), text, other, otherText });
    this.context.warnAt('encoding', message, offset, 'code page');
  }
}
