// A one-page PDF laid out so plainly that its objects can be copied without a PDF parser, which takes longer to load
// than an invoice takes to print. The overlay library stores drawn forms this way. Any reader opens the file.
import type { Size } from '../../page/page';
import { decimal } from './content-buffer';

/** `body` is one line of PDF syntax with strings in hex. Before a stream it is a dictionary without Length. */
export interface FlatObject {
  body: string;
  stream?: Uint8Array;
}

const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3 pagesprint flat form 1\n';
const OBJECT_START = /^\d+ 0 obj (?:<<\/Length (\d+) )?/;
const END_OF_STREAM = '\nendstream\nendobj\n';
const END_OF_FORM = '%page\n';

/**
 * `objects` are numbered from 1. The first is a form XObject that fills the unit square, and the page, whose size is
 * in points, shows it.
 */
export function writeFlatPdf(objects: FlatObject[], size: Size): Uint8Array {
  const [width, height] = [decimal(size.width, 4), decimal(size.height, 4)];
  const [content, page, tree, catalogue] = [1, 2, 3, 4].map((step) => `${objects.length + step} 0 R`);
  const resources = '/Resources<</XObject<</Form 1 0 R>>>>';
  const frame: FlatObject[] = [
    { body: '<<>>', stream: Buffer.from(`${width} 0 0 ${height} 0 0 cm/Form Do`) },
    { body: `<</Type/Page/Parent ${tree}/MediaBox[0 0 ${width} ${height}]${resources}/Contents ${content}>>` },
    { body: `<</Type/Pages/Count 1/Kids[${page}]>>` },
    { body: `<</Type/Catalog/Pages ${tree}>>` },
  ];
  const parts: Uint8Array[] = [];
  let length = 0;
  const write = (part: string | Uint8Array): void => {
    parts.push(typeof part === 'string' ? Buffer.from(part, 'latin1') : part);
    length += part.length;
  };
  write(HEADER);
  const entries = [...objects, ...frame].map(({ body, stream }, i) => {
    if (i === objects.length) write(END_OF_FORM);
    const entry = `${String(length).padStart(10, '0')} 00000 n \n`;
    if (stream) {
      write(`${i + 1} 0 obj <</Length ${stream.length} ${body.slice(2)}\nstream\n`);
      write(stream);
      write(END_OF_STREAM);
    } else {
      write(`${i + 1} 0 obj ${body}\nendobj\n`);
    }
    return entry;
  });
  const count = entries.length + 1;
  const trailer = `trailer\n<</Size ${count}/Root ${catalogue}>>\nstartxref\n${length}\n%%EOF\n`;
  write(`xref\n0 ${count}\n0000000000 65535 f \n${entries.join('')}${trailer}`);
  return Buffer.concat(parts);
}

/** The objects that `writeFlatPdf` was given, or undefined for any other PDF. */
export function readFlatPdf(file: Uint8Array): FlatObject[] | undefined {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.toString('latin1', 0, HEADER.length) !== HEADER) return undefined;
  const objects: FlatObject[] = [];
  for (let at = HEADER.length; ;) {
    const line = bytes.toString('latin1', at, bytes.indexOf('\n', at) + 1);
    if (line === END_OF_FORM) return objects;
    const start = OBJECT_START.exec(line);
    if (!start) return undefined;
    const body = line.slice(start[0].length, -1);
    at += line.length;
    if (start[1] === undefined) {
      objects.push({ body });
      at += 'endobj\n'.length;
    } else {
      const from = at + 'stream\n'.length;
      objects.push({ body: `<<${body}`, stream: bytes.subarray(from, from + Number(start[1])) });
      at = from + Number(start[1]) + END_OF_STREAM.length;
    }
  }
}
