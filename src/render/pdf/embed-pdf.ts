import type { PdfRef, PdfSink } from './document';
import { type FlatObject, readFlatPdf } from './flat-pdf';
import { repairedForPdfa } from './pdfa/repair';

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
export async function embedPdf(file: Uint8Array, sink: PdfSink, pdfa: boolean): Promise<PdfRef> {
  const objects = await cutObjects(file, pdfa);
  const refs = objects.map(() => sink.reserve());
  const renumbered = (piece: string, i: number): string => (i % 2 ? `${refs[Number(piece) - 1]} 0 R` : piece);
  objects.forEach(({ pieces, stream }, i) => sink.put(refs[i], pieces.map(renumbered).join(''), stream));
  return refs[0];
}
