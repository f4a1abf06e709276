import type { Duplex, Page } from '../page/page';
import type { Sheet } from './sheet';

/** For a printer: blank backs, so that no document or part is printed on the back of another. */
export async function* withBlankBacks(sheets: AsyncIterable<Sheet>, usualDuplex?: Duplex): AsyncGenerator<Page> {
  let front: Sheet | undefined;
  for await (const sheet of sheets) {
    // A printer takes new paper anyway when the size or the duplex mode changes.
    const wouldBeBack = front?.duplex === sheet.duplex && front?.width === sheet.width && front.height === sheet.height;
    const needsOwnPaper = sheet.isPart || sheet.document !== front?.document;
    if (wouldBeBack && needsOwnPaper)
      yield { width: sheet.width, height: sheet.height, duplex: sheet.duplex, marks: [] };
    yield sheet;
    const isTwoSided = (sheet.duplex ?? usualDuplex ?? 'off') !== 'off';
    const isBack = wouldBeBack && !needsOwnPaper;
    front = isTwoSided && !isBack ? sheet : undefined;
  }
}
