// What PDF/A-2b asks of the fonts that a form shows text in (ISO 19005-2, 6.2.11).
import { TrueTypeTables } from '../../../fonts/truetype-tables';
import { msg, type Param } from '../../../messages';
import type { Breach } from './object-rules';
import { nameText } from './repair';
import type { FormObjects, Value } from './syntax';

/** Checks a string that is shown in the font. An invisible one needs no font file. */
export type TextCheck = (codes: Buffer, isVisible: boolean) => void;

const SYMBOLIC = 4;
const LATIN_ENCODINGS = ['/WinAnsiEncoding', '/MacRomanEncoding'];
const WIDTH_TOLERANCE = 1;

/** The widths that a CID font's dictionary states. */
function statedWidths(font: Value | undefined, form: FormObjects): (cid: number) => number {
  const widths = new Map<number, number>();
  const list = form.items(form.entry(font, 'W'));
  while (list.length > 1) {
    const [first, second] = [Number(list.shift()), list.shift()];
    if (Array.isArray(second)) {
      form.items(second).forEach((width, i) => widths.set(first + i, Number(width)));
    } else {
      const width = Number(list.shift());
      for (let cid = Math.max(0, first); cid <= Math.min(Number(second), 0xffff); cid++) widths.set(cid, width);
    }
  }
  return (cid) => widths.get(cid) ?? Number(form.entry(font, 'DW') ?? 1000);
}

function compositeCheck(font: Value, descendant: Value, name: Param, form: FormObjects, breach: Breach): TextCheck {
  if (!String(form.entry(font, 'Encoding')).startsWith('/Identity-')) {
    return () => breach(msg('pdfa.uncheckedEncoding', { font: name }));
  }
  const file = form.entry(descendant, 'FontDescriptor', 'FontFile2');
  const tables = file && new TrueTypeTables(form.data(file));
  const map = form.entry(descendant, 'CIDToGIDMap');
  const glyphIds = map instanceof Map ? form.data(map) : undefined;
  const widthOf = statedWidths(descendant, form);
  return (codes) => {
    for (let at = 0; at + 1 < codes.length; at += 2) {
      const cid = codes.readUInt16BE(at);
      const id = glyphIds ? (glyphIds[2 * cid] << 8) | glyphIds[2 * cid + 1] : cid;
      if (id === 0 || (tables && id >= tables.glyphCount)) breach(msg('pdfa.absentGlyph', { font: name }));
      else if (tables && Math.abs((1000 * tables.advance(id)) / tables.unitsPerEm - widthOf(cid)) > WIDTH_TOLERANCE) {
        breach(msg('pdfa.widths', { font: name }));
      }
    }
  };
}

function simpleCheck(font: Value, name: Param, form: FormObjects, breach: Breach): TextCheck {
  if (form.entry(font, 'Subtype') === '/TrueType' && form.entry(font, 'FontDescriptor', 'FontFile2')) {
    const encoding = form.entry(font, 'Encoding');
    const isSymbolic = Number(form.entry(font, 'FontDescriptor', 'Flags')) & SYMBOLIC;
    const isLatin = LATIN_ENCODINGS.includes(String(form.entry(encoding, 'BaseEncoding') ?? encoding));
    if (isSymbolic ? encoding : !isLatin) breach(msg('pdfa.encoding', { font: name }));
  }
  const [first, last] = ['FirstChar', 'LastChar'].map((key) => Number(form.entry(font, key)));
  return (codes) => {
    if (!codes.every((code) => code >= first && code <= last)) breach(msg('pdfa.absentGlyph', { font: name }));
  };
}

export function textCheck(font: Value, form: FormObjects, breach: Breach): TextCheck {
  const baseFont = form.entry(font, 'BaseFont');
  const name = baseFont ? nameText(String(baseFont)).replace(/^[A-Z]{6}\+/, '') : msg('pdfa.unnamedFont');
  const [descendant] = form.items(form.entry(font, 'DescendantFonts'));
  const descriptor = form.entry(descendant ?? font, 'FontDescriptor');
  const hasFile = ['FontFile', 'FontFile2', 'FontFile3'].some((key) => form.entry(descriptor, key));
  if (!hasFile && form.entry(font, 'Subtype') !== '/Type3') {
    return (_, isVisible) => {
      if (isVisible) breach(msg('pdfa.notEmbedded', { font: name }));
    };
  }
  return descendant ? compositeCheck(font, descendant, name, form, breach) : simpleCheck(font, name, form, breach);
}
