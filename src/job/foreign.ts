// Patterns are for a file's first bytes, read as Latin-1. None may match text that a host could print.
import { msg, type Param } from '../messages';

const SIGNATURES: [name: Param, pattern: RegExp][] = [
  ['PDF', /^(?:\xef\xbb\xbf)?\s*%PDF-\d/],
  ['PostScript', /^\x04?\s*%!(?:PS|\s*[\r\n])|^\xc5\xd0\xd3\xc6/],
  ['PCL XL', /^[)('] HP-PCL XL/],
  ['AFP', /^\x5a[^][^]\xd3[\xa0-\xb4\xee][^][\0\x08\x20\x80]|^\0[^]\xd3(?:\xa8|\xee)[^]\0/],
  [msg('jobs.zip'), /^PK(?:\x03\x04|\x05\x06|\x07\x08)/],
  ['gzip', /^\x1f\x8b\x08/],
  ['bzip2', /^BZh\d1AY&SY/],
  ['xz', /^\xfd7zXZ\0/],
  ['7-Zip', /^7z\xbc\xaf\x27\x1c/],
  ['RAR', /^Rar!\x1a\x07/],
  ['LHA', /^[^][^]-lh[0-7d]-[^]{3}\0/],
  ['tar', /^[^]{257}ustar(?:\0| {2}\0)/],
  [msg('jobs.office'), /^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/],
  ['RTF', /^\{\\rtf1/],
  ['HTML', /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html[\s>])/i],
  [msg('general.either', { first: 'XML', second: 'SVG' }), /^(?:\xef\xbb\xbf)?\s*<(?:\?xml\s|svg[\s>])/],
  ['PNG', /^\x89PNG\r\n\x1a\n/],
  ['GIF', /^GIF8[79]a/],
  ['BMP', /^BM[^]{4}\0{4}[^]{2}\0\0[\x0c\x28\x6c\x7c]\0{3}/],
  [msg('jobs.emf'), /^\x01\0{3}[^]{36} EMF/],
  [msg('jobs.raster'), /^(?:RaS[23t]|[23t]SaR)(?:PwgRaster)?\0|^UNIRAST\0/],
  [msg('jobs.netpbm'), /^P[1-6]\n(?:#[^\n]*\n)*\d+ \d+\n(?:[01]{2}|255\n)|^P[1-7]\n(?:# (?:Image|Created) |WIDTH \d)/],
  ['WebP', /^RIFF[^]{4}WEBPVP8/],
  [
    msg('jobs.media'),
    /^RIFF[^]{4}(?:WAVEfmt|AVI LIST)|^OggS\0|^fLaC[\0\x80]|^ID3[\x02-\x04]\0|^\.snd\0|^\0\0\0[^]ftyp/,
  ],
  [
    msg('jobs.capture'),
    /^(?:\xd4\xc3|\x4d\x3c)\xb2\xa1\x02\0|^\xa1\xb2(?:\xc3\xd4|\x3c\x4d)\0\x02|^\n\r\r\n[^]{4}M<\+\x1a/,
  ],
  [msg('jobs.database'), /^SQLite format 3\0|^\0\x01\0\0Standard (?:Jet|ACE) DB/],
  [msg('jobs.archive'), /^!<arch>\n/],
  [msg('jobs.program'), /^\x7fELF|^MZ[^]{2}[^]\0[^]*PE\0\0/],
  ['ESC/Page', /^\x1b\x01@EJL/],
  ['LIPS', /^\x1b%@\x1bP/],
  [msg('jobs.sixel'), /^(?:\x1b\[[ -?]*[@-~])*\x1bP[\d;]*q["#!$-]/],
  ['Xerox XES', /^\x1b\+X\r?\n?\x1b/],
  ['HP-GL/2', /^(?:\x1bE)?\x1b%-?[01]B(?:BP|IN)/],
  ['ZPL', /^\s*\^XA\s*\^[A-Z]{2}/],
];

// One of these sequences could be a stray in a PAGES job; two, in a job with no ESX command, are another language.
const ESCAPE_LANGUAGES: [name: string, pattern: RegExp][] = [
  ['PCL', /^(?:\x1bE|\x1b[&*][a-z][-+\d.]+[A-Za-z])[^]*?\x1b(?:[&*(][a-z]|\()[-+\d.]+[A-Za-z]/],
  ['ESC/P', /^[\0\r]*\x1b@[^]*?(?:\x1b[^~%[\]]|\x1c[&.])/],
];

const PJL_PREAMBLE = /^\0*\x1b%-12345X(?:[\0\r\n]*@PJL[^\n\x1b]*\n?)*/;

/** Names the format of a file that is not for us, from its first bytes. */
export function foreignFormat(head: Uint8Array): Param | undefined {
  const text = Buffer.from(head.subarray(0, 8192)).toString('latin1').replace(PJL_PREAMBLE, '');
  const candidates = text.includes('\x1b~') ? SIGNATURES : [...SIGNATURES, ...ESCAPE_LANGUAGES];
  return candidates.find(([, pattern]) => pattern.test(text))?.[0];
}
