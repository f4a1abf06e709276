// The structure of a PDF file: objects, the page tree and cross-references. It is written here, and not by pdfkit,
// because loading that is a large part of a short job, and it keeps about 20 KB for every page.
import { createHash } from 'node:crypto';
import { archiveEntries, cleanTitle, infoDictionary, type PdfOptions, textString } from './metadata';

interface Bookmark {
  title: string;
  page: PdfRef;
}

/** Writes an outline of one level, and gives the catalogue's entries for it. */
function outlineEntries(bookmarks: Bookmark[], sink: PdfSink): string {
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

/** An object number. */
export type PdfRef = number;

export interface PdfSink {
  reserve(): PdfRef;
  /**
   * Writes a reserved object; every one must be written. `body` is PDF syntax, a byte a character. With a stream it
   * is a dictionary, to which Length is added.
   */
  put(ref: PdfRef, body: string, stream?: Uint8Array): void;
}

const PAGES_A_BRANCH = 256;
const BLOCK_BYTES = 256 * 1024;
// A run that is split by customer makes thousands of small files.
const FIRST_BLOCK_BYTES = 48 * 1024;

const references = (refs: PdfRef[]): string => refs.map((ref) => `${ref} 0 R`).join(' ');

export class PdfDocument implements PdfSink {
  /** Where each object lies in the file. */
  private readonly offsets = [0];
  private length = 0;
  private readonly blocks: Uint8Array[] = [];
  private block = Buffer.allocUnsafe(FIRST_BLOCK_BYTES);
  private used = 0;
  private readonly root = { ref: this.reserve(), kids: [] as PdfRef[], pages: 0 };
  private branch?: { ref: PdfRef; kids: PdfRef[] };
  private readonly bookmarks: Bookmark[] = [];

  constructor(private readonly options: PdfOptions) {
    this.append('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n');
  }

  reserve(): PdfRef {
    return this.offsets.push(0) - 1;
  }

  put(ref: PdfRef, body: string, stream?: Uint8Array): void {
    this.offsets[ref] = this.length;
    if (stream) {
      this.append(`${ref} 0 obj\n<</Length ${stream.length}${body.trimStart().slice(2)}\nstream\n`);
      this.append(stream);
      this.append('\nendstream\nendobj\n');
    } else {
      this.append(`${ref} 0 obj\n${body}\nendobj\n`);
    }
  }

  add(body: string, stream?: Uint8Array): PdfRef {
    const ref = this.reserve();
    this.put(ref, body, stream);
    return ref;
  }

  /** `entries` are those of the page's dictionary, less Type and Parent. `bookmarks` are titles for the outline. */
  addPage(entries: string, bookmarks: string[]): void {
    this.branch ??= { ref: this.reserve(), kids: [] };
    const page = this.add(`<</Type/Page/Parent ${this.branch.ref} 0 R${entries}>>`);
    this.branch.kids.push(page);
    for (const title of bookmarks) this.bookmarks.push({ title, page });
    if (this.branch.kids.length === PAGES_A_BRANCH) this.endBranch();
  }

  end(): void {
    const { root, options, offsets } = this;
    this.endBranch();
    this.put(root.ref, `<</Type/Pages/Count ${root.pages}/Kids[${references(root.kids)}]>>`);
    const archive = options.pdfa ? archiveEntries(options, (body, stream) => this.add(body, stream)) : '';
    const outline = outlineEntries(this.bookmarks, this);
    const catalogue = this.add(`<</Type/Catalog/Pages ${root.ref} 0 R/Lang(ja)${archive}${outline}>>`);
    const info = this.add(infoDictionary(options));
    const id = createHash('sha256')
      .update(`${infoDictionary(options)} ${options.date.getTime()} ${this.length}`)
      .digest('hex')
      .slice(0, 32);
    const table = this.length;
    this.append(`xref\n0 ${offsets.length}\n0000000000 65535 f \n`);
    for (let ref = 1; ref < offsets.length; ref++) this.append(`${String(offsets[ref]).padStart(10, '0')} 00000 n \n`);
    this.append(`trailer\n<</Size ${offsets.length}/Root ${catalogue} 0 R/Info ${info} 0 R/ID[<${id}><${id}>]>>\n`);
    this.append(`startxref\n${table}\n%%EOF\n`);
    this.endBlock();
  }

  /** Hands over the bytes that are ready. */
  take(): Uint8Array[] {
    return this.blocks.splice(0);
  }

  private endBranch(): void {
    if (!this.branch) return;
    const { ref, kids } = this.branch;
    this.put(ref, `<</Type/Pages/Parent ${this.root.ref} 0 R/Count ${kids.length}/Kids[${references(kids)}]>>`);
    this.root.kids.push(ref);
    this.root.pages += kids.length;
    this.branch = undefined;
  }

  private append(data: string | Uint8Array): void {
    this.length += data.length;
    if (this.used + data.length > this.block.length) {
      this.endBlock();
      if (data.length > FIRST_BLOCK_BYTES) {
        this.blocks.push(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
        return;
      }
      this.block = Buffer.allocUnsafe(BLOCK_BYTES);
    }
    if (typeof data === 'string') this.block.write(data, this.used, 'latin1');
    else this.block.set(data, this.used);
    this.used += data.length;
  }

  private endBlock(): void {
    if (this.used === 0) return;
    this.blocks.push(this.block.subarray(0, this.used));
    this.block = this.block.subarray(this.used);
    this.used = 0;
  }
}
