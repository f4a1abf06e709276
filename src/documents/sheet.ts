import type { Duplex, FedPage, Page } from '../page/page';

/** One customer's pages, or with no --split the whole job. It is complete once its last sheet has been taken. */
export interface Document {
  /** From 1, within the job. */
  number: number;
  /** Each field's first value that is not blank, so that a total may stand on the last page. */
  fields: Map<string, string>;
  /** One for each {text:...} of the file name, from the first page. */
  texts: string[];
  /** How many sheets it has had so far. */
  sheets: number;
  /** --pages has left some of its sheets out. */
  isCut?: boolean;
}

/** A page of the output. */
export interface Sheet extends FedPage {
  document: Document;
  /** The outline's entries that lead here. */
  bookmarks: string[];
  /** The outline's entry that the sheet's first page belongs to, wherever that began. */
  section?: string;
  /** It is one part of a set, and so cannot share its paper with the next. */
  isPart?: boolean;
  /** Its form's place in --parts, from 0. */
  part?: number;
}

/** Gives the sheets of each document in turn. Those that the caller does not read are passed over. */
export async function* byDocument(
  sheets: AsyncIterable<Sheet>,
): AsyncGenerator<{ document: Document; sheets: AsyncIterable<Sheet> }> {
  const source = sheets[Symbol.asyncIterator]();
  try {
    let next = await source.next();
    const belongsTo = (document: Document): boolean => !next.done && next.value.document === document;
    async function* sheetsOf(document: Document): AsyncGenerator<Sheet> {
      for (; belongsTo(document); next = await source.next()) yield next.value;
    }
    while (!next.done) {
      const { document } = next.value;
      yield { document, sheets: sheetsOf(document) };
      while (belongsTo(document)) next = await source.next();
    }
  } finally {
    await source.return?.();
  }
}

/** For a printer: blank backs, so that no document or part is printed on the back of another. */
export async function* withBlankBacks(sheets: AsyncIterable<Sheet>, duplex: Duplex = 'off'): AsyncGenerator<Page> {
  let front: Sheet | undefined;
  for await (const sheet of sheets) {
    // A printer takes new paper anyway when the size changes.
    const wouldBeBack = front?.width === sheet.width && front.height === sheet.height;
    const needsOwnPaper = sheet.isPart || sheet.document !== front?.document;
    if (wouldBeBack && needsOwnPaper) yield { width: sheet.width, height: sheet.height, marks: [] };
    yield sheet;
    const isBack = wouldBeBack && !needsOwnPaper;
    front = duplex !== 'off' && !isBack ? sheet : undefined;
  }
}
