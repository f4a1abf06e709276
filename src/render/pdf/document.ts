// The only file that touches pdfkit's internals, which is why its version is pinned. pdfkit keeps the catalogue,
// metadata, PDF/A parts and cross-references. Objects are written as text, past its page class, which holds about
// 20 KB for every page until the document ends.
import PDFDocument from 'pdfkit';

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

export interface PdfOptions {
  pdfa: boolean;
  title?: string;
  date?: Date;
}

interface KitReference {
  id: number;
  data: Record<string, unknown>;
  end(): void;
}

interface KitInternals {
  _offset: number;
  _root: { data: { Pages: { data: { Kids: KitReference[]; Count: number } } } };
  _write(data: string | Uint8Array): void;
  _refEnd(ref: { id: number; offset: number }): void;
  ref(data?: object): KitReference;
  read(): Buffer | null;
  end(): void;
}

const PAGES_A_BRANCH = 256;
const BLOCK_BYTES = 64 * 1024;

export class PdfDocument implements PdfSink {
  private readonly kit: KitInternals;
  private blocks: Uint8Array[] = [];
  private block = Buffer.allocUnsafe(BLOCK_BYTES);
  private used = 0;
  private branch?: { ref: KitReference; kids: PdfRef[] };

  constructor({ pdfa, title, date = new Date() }: PdfOptions) {
    const info = { Producer: 'pagesprint', Creator: 'pagesprint', CreationDate: date, ...(title && { Title: title }) };
    const subset = pdfa ? 'PDF/A-2b' : undefined;
    const kit = new PDFDocument({ autoFirstPage: false, font: '', pdfVersion: '1.7', lang: 'ja', info, subset });
    this.kit = kit as unknown as KitInternals;
    for (let header; (header = this.kit.read());) this.blocks.push(header);
    this.kit._write = (data) => this.append(typeof data === 'string' ? `${data}\n` : data);
  }

  reserve(): PdfRef {
    return this.kit.ref().id;
  }

  put(ref: PdfRef, body: string, stream?: Uint8Array): void {
    const offset = this.kit._offset;
    if (stream) {
      this.append(`${ref} 0 obj\n<</Length ${stream.length}${body.trimStart().slice(2)}\nstream\n`);
      this.append(stream);
      this.append('\nendstream\nendobj\n');
    } else {
      this.append(`${ref} 0 obj\n${body}\nendobj\n`);
    }
    this.kit._refEnd({ id: ref, offset });
  }

  add(body: string, stream?: Uint8Array): PdfRef {
    const ref = this.reserve();
    this.put(ref, body, stream);
    return ref;
  }

  /** `entries` are those of the page's dictionary, less Type and Parent. */
  addPage(entries: string): void {
    this.branch ??= { ref: this.kit.ref(), kids: [] };
    this.branch.kids.push(this.add(`<</Type/Page/Parent ${this.branch.ref.id} 0 R${entries}>>`));
    if (this.branch.kids.length === PAGES_A_BRANCH) this.endBranch();
  }

  end(): void {
    this.endBranch();
    this.kit.end();
    this.endBlock();
  }

  /** Hands over the bytes that are ready. */
  take(): Uint8Array[] {
    return this.blocks.splice(0);
  }

  private endBranch(): void {
    if (!this.branch) return;
    const { ref, kids } = this.branch;
    const root = this.kit._root.data.Pages;
    const list = kids.map((kid) => `${kid} 0 R`).join(' ');
    this.put(ref.id, `<</Type/Pages/Parent ${String(root)}/Count ${kids.length}/Kids[${list}]>>`);
    root.data.Kids.push(ref);
    root.data.Count += kids.length;
    this.branch = undefined;
  }

  private append(data: string | Uint8Array): void {
    this.kit._offset += data.length;
    if (this.used + data.length > BLOCK_BYTES) this.endBlock();
    if (data.length > BLOCK_BYTES) {
      this.blocks.push(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
      return;
    }
    if (typeof data === 'string') this.block.write(data, this.used, 'latin1');
    else this.block.set(data, this.used);
    this.used += data.length;
  }

  private endBlock(): void {
    if (this.used === 0) return;
    this.blocks.push(this.block.subarray(0, this.used));
    this.block = Buffer.allocUnsafe(BLOCK_BYTES);
    this.used = 0;
  }
}
