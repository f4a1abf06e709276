import type { FlatObject } from './flat-pdf';
import { type PDFContext, type PDFDict, pdfLib, type PDFObject } from './pdf-lib';
import { nameText } from './pdfa/repair';

const { PDFArray, PDFName, PDFRawStream, PDFRef, PDFString } = pdfLib;

// These lead back to the rest of the source document, or describe it, and none affects what is drawn.
const LEFT_OUT = new Set(['/Parent', '/PieceInfo', '/Metadata', '/StructParent', '/StructParents']);

/** Copies objects of a parsed PDF, with all that they refer to, into a list that is numbered from 1. */
export class ObjectCopier {
  /** The first place is kept for the caller's own object. */
  readonly objects: FlatObject[] = [{ body: 'null' }];
  /** The names of the fonts met that the file does not hold. */
  readonly absentFonts = new Set<string>();
  private readonly numbers = new Map<PDFObject, number>();

  constructor(private readonly context: PDFContext) {}

  /** An object as PDF syntax. */
  copy(object: PDFObject | undefined): string {
    if (object instanceof PDFRef || object instanceof PDFRawStream) return this.reference(object);
    if (object instanceof pdfLib.PDFDict) return this.dictionary(object);
    if (object instanceof PDFArray) return `[${object.asArray().map(this.copy, this).join(' ')}]`;
    if (object instanceof PDFString) return `<${Buffer.from(object.asBytes()).toString('hex')}>`;
    return String(object ?? 'null').replace(/\s/g, '');
  }

  add(object: FlatObject): string {
    return `${this.objects.push(object)} 0 R`;
  }

  private reference(source: PDFObject): string {
    const object = this.context.lookup(source);
    if (!object || object instanceof PDFRef) return 'null';
    if (!this.numbers.has(object)) {
      const copy: FlatObject = { body: 'null' };
      this.numbers.set(object, this.objects.push(copy));
      if (object instanceof PDFRawStream) {
        object.dict.delete(PDFName.of('Length'));
        copy.body = this.dictionary(object.dict);
        copy.stream = object.contents;
      } else {
        copy.body = this.copy(object);
      }
    }
    return `${this.numbers.get(object)} 0 R`;
  }

  private dictionary(dictionary: PDFDict): string {
    this.noteFont(dictionary);
    const entries = dictionary.entries().filter(([key]) => !LEFT_OUT.has(String(key)));
    return `<<${entries.map(([key, value]) => `${String(key)} ${this.copy(value)}`).join('')}>>`;
  }

  private noteFont(font: PDFDict): void {
    const name = font.lookup(PDFName.of('BaseFont'));
    if (!(name instanceof PDFName) || font.has(PDFName.of('DescendantFonts'))) return;
    const descriptor = font.lookup(PDFName.of('FontDescriptor'));
    const keys = descriptor instanceof pdfLib.PDFDict ? descriptor.keys() : [];
    if (keys.some((key) => String(key).startsWith('/FontFile'))) return;
    this.absentFonts.add(nameText(String(name)));
  }
}
