import type { PdfRef, PdfSink } from './document';
import { cleanTitle, textString } from './metadata';

export interface Bookmark {
  title: string;
  page: PdfRef;
}

/** Writes an outline of one level, and gives the catalogue's entries for it. */
export function outlineEntries(bookmarks: Bookmark[], sink: PdfSink): string {
  if (bookmarks.length === 0) return '';
  const root = sink.reserve();
  const refs = bookmarks.map(() => sink.reserve());
  bookmarks.forEach(({ title, page }, i) => {
    const previous = i > 0 ? `/Prev ${refs[i - 1]} 0 R` : '';
    const next = i + 1 < refs.length ? `/Next ${refs[i + 1]} 0 R` : '';
    sink.put(
      refs[i],
      `<</Title${textString(cleanTitle(title))}/Parent ${root} 0 R${previous}${next}/Dest[${page} 0 R/Fit]>>`,
    );
  });
  sink.put(root, `<</Type/Outlines/First ${refs[0]} 0 R/Last ${refs.at(-1)} 0 R/Count ${refs.length}>>`);
  return `/Outlines ${root} 0 R/PageMode/UseOutlines`;
}
