import type { PdfRef, PdfSink } from './document';
import { type FlatObject, readFlatPdf } from './flat-pdf';

async function objectsOf(file: Uint8Array): Promise<FlatObject[]> {
  const flat = readFlatPdf(file);
  if (flat) return flat;
  const { flattenPdf } = require('./flatten-pdf') as typeof import('./flatten-pdf');
  return (await flattenPdf(file)).objects;
}

/** Writes a PDF's only page, as it is, into a form XObject that fills the unit square. */
export async function embedPdf(file: Uint8Array, sink: PdfSink): Promise<PdfRef> {
  const objects = await objectsOf(file);
  const refs = objects.map(() => sink.reserve());
  objects.forEach(({ body, stream }, i) => {
    const renumbered = body.replace(/\b(\d+) 0 R\b/g, (_, number: string) => `${refs[Number(number) - 1]} 0 R`);
    sink.put(refs[i], renumbered, stream);
  });
  return refs[0];
}
