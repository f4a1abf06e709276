import { deflateSync } from 'node:zlib';
import type { FontSet } from '../../fonts/font-set';
import { type Form, type Mark, type Page, TWIPS_PER_POINT } from '../../page/page';
import { Compressor } from './compressor';
import { decimal } from './content-buffer';
import { PdfDocument, type PdfRef, type PdfSink } from './document';
import { type FlatObject, readFlatPdf } from './flat-pdf';
import type { PdfOptions } from './metadata';
import { Painter, type SharedObjects } from './painter';
import { repairedForPdfa } from './pdfa/repair';
import { Resources } from './resources';

/** An object whose syntax is cut at its references: text, the number of an object, text, and so on. */
interface CutObject {
  pieces: string[];
  stream?: Uint8Array;
}

/** A form goes into every file of a run that is split, and is taken apart for the first alone. */
const known = new WeakMap<Uint8Array, { pdfa: boolean; objects: CutObject[] }>();

async function objectsOf(file: Uint8Array): Promise<FlatObject[]> {
  const flat = readFlatPdf(file);
  if (flat) return flat;
  const { flattenPdf } = require('./flatten-pdf') as typeof import('./flatten-pdf');
  return (await flattenPdf(file)).objects;
}

async function cutObjects(file: Uint8Array, pdfa: boolean): Promise<CutObject[]> {
  const kept = known.get(file);
  if (kept?.pdfa === pdfa) return kept.objects;
  const objects = (await objectsOf(file)).map((object) => {
    const { body, stream } = pdfa ? repairedForPdfa(object) : object;
    return { pieces: body.split(/\b(\d+) 0 R\b/), stream };
  });
  known.set(file, { pdfa, objects });
  return objects;
}

/** Writes a PDF's only page, as it is, into a form XObject that fills the unit square. */
async function embedPdf(file: Uint8Array, sink: PdfSink, pdfa: boolean): Promise<PdfRef> {
  const objects = await cutObjects(file, pdfa);
  const refs = objects.map(() => sink.reserve());
  const renumbered = (piece: string, i: number): string => (i % 2 ? `${refs[Number(piece) - 1]} 0 R` : piece);
  objects.forEach(({ pieces, stream }, i) => sink.put(refs[i], pieces.map(renumbered).join(''), stream));
  return refs[0];
}

const PAGES_A_BATCH = 32;
// Enough to go on working while the compressor's thread starts.
const BATCHES_IN_FLIGHT = 16;
const BYTES_A_BATCH = 1 << 20;
// Larger than any sheet, in twips: a form is clipped by its page alone.
const FORM_REACH = 1_000_000;

/** Writes pages as they come. After each step, `take` gives the bytes that are ready. */
export class PdfWriter {
  private readonly document: PdfDocument;
  private readonly resources: Resources;
  private readonly shared: SharedObjects = new WeakMap();
  private readonly pagePainter: Painter;
  private readonly formPainter: Painter;
  private readonly compressor = new Compressor();
  private batch = { refs: [] as number[], ends: [] as number[] };
  private readonly compressing: Promise<() => void>[] = [];

  constructor(
    fonts: FontSet,
    private readonly options: PdfOptions,
  ) {
    this.document = new PdfDocument(options);
    this.resources = new Resources(this.document, fonts);
    this.pagePainter = new Painter(this.resources, this.shared);
    this.formPainter = new Painter(this.resources, this.shared);
  }

  /** Each of `bookmarks` starts an entry of the outline, with that title, at this page. */
  async addPage(page: Page, { bookmarks = [] }: { bookmarks?: string[] } = {}): Promise<void> {
    if (page.marks.some((mark) => mark.kind === 'form' || mark.kind === 'pdf')) await this.writeShared(page.marks);
    const { content } = this.pagePainter;
    const [width, height] = [decimal(page.width / TWIPS_PER_POINT, 4), decimal(page.height / TWIPS_PER_POINT, 4)];
    content.write(`.05 0 0 .05 0 ${height} cm\n`);
    const resources = this.pagePainter.paint(page.marks);
    const ref = this.document.reserve();
    this.document.addPage(`/MediaBox[0 0 ${width} ${height}]${resources}/Contents ${ref} 0 R`, bookmarks);
    this.batch.refs.push(ref);
    this.batch.ends.push(content.length);
    if (this.batch.refs.length === PAGES_A_BATCH || content.length >= BYTES_A_BATCH)
      await this.sendBatch(BATCHES_IN_FLIGHT);
  }

  async end(): Promise<void> {
    await this.sendBatch(0);
    this.resources.embedFonts();
    this.document.end();
  }

  take(): Uint8Array[] {
    return this.document.take();
  }

  /** Frees the compressor's thread, whether or not the document was finished. */
  close(): void {
    this.compressor.close();
  }

  /** Batches are written in order, so that the same job always gives the same objects. */
  private async sendBatch(mayRemain: number): Promise<void> {
    const { refs, ends } = this.batch;
    this.batch = { refs: [], ends: [] };
    const compressed = this.compressor.compress(this.pagePainter.content.take(), ends).then((streams) => () => {
      streams.forEach((stream, i) => this.document.put(refs[i], '<</Filter/FlateDecode>>', stream));
    });
    // A failure surfaces when its turn comes; until then it must not count as unhandled.
    compressed.catch(() => {});
    this.compressing.push(compressed);
    while (this.compressing.length > mayRemain) (await this.compressing.shift())?.();
  }

  private async writeShared(marks: Mark[]): Promise<void> {
    for (const mark of marks) {
      if (mark.kind === 'form' && !this.shared.has(mark.form)) {
        await this.writeShared(mark.form.marks);
        this.writeForm(mark.form);
      } else if (mark.kind === 'pdf' && !this.shared.has(mark.file)) {
        this.shared.set(mark.file, await embedPdf(mark.file, this.document, this.options.pdfa));
      }
    }
  }

  private writeForm(form: Form): void {
    const resources = this.formPainter.paint(form.marks);
    const box = `/BBox[${-FORM_REACH} ${-FORM_REACH} ${FORM_REACH} ${FORM_REACH}]`;
    const dictionary = `<</Type/XObject/Subtype/Form${box}${resources}/Filter/FlateDecode>>`;
    this.shared.set(form, this.document.add(dictionary, deflateSync(this.formPainter.content.take())));
  }
}
