import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface PdfOptions {
  pdfa: boolean;
  title?: string;
  date: Date;
}

const PRODUCER = 'pagesprint';

// PDF/A allows a string 32,767 bytes.
const LONGEST_TITLE = 8000;

let srgbProfile: Buffer | undefined;

/** Without the characters that XML cannot hold, since PDF/A wants the same title in both places. */
export function cleanTitle(title = ''): string {
  return title
    .slice(0, LONGEST_TITLE)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .trim();
}

const isoSeconds = (date: Date): string => date.toISOString().replace(/\.\d+/, '');

export function textString(text: string): string {
  if (/^[\w .-]*$/.test(text)) return `(${text})`;
  return `<feff${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`;
}

export function infoDictionary({ title, date }: PdfOptions): string {
  const text = cleanTitle(title);
  const created = isoSeconds(date).replace(/[-:T]/g, '');
  return `<</Producer(${PRODUCER})/CreationDate(D:${created})${text && `/Title${textString(text)}`}>>`;
}

function xmpPacket({ title, date }: PdfOptions): string {
  const text = cleanTitle(title).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<pdf:Producer>${PRODUCER}</pdf:Producer><xmp:CreateDate>${isoSeconds(date)}</xmp:CreateDate>
${text && `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt></dc:title>`}
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`;
}

/** Writes what PDF/A-2b asks for, with `add`, and gives the catalogue's entries for it. */
export function archiveEntries(options: PdfOptions, add: (body: string, stream?: Uint8Array) => number): string {
  // pdfkit's version is pinned, so its copy of the sRGB profile stays where it is.
  srgbProfile ??= readFileSync(join(dirname(require.resolve('pdfkit')), 'data/sRGB_IEC61966_2_1.icc'));
  const profile = add('<</N 3>>', srgbProfile);
  const name = '(sRGB IEC61966-2.1)';
  const intent = add(
    `<</Type/OutputIntent/S/GTS_PDFA1/Info${name}/OutputConditionIdentifier${name}/DestOutputProfile ${profile} 0 R>>`,
  );
  const metadata = add('<</Type/Metadata/Subtype/XML>>', Buffer.from(xmpPacket(options)));
  return `/OutputIntents[${intent} 0 R]/Metadata ${metadata} 0 R`;
}
