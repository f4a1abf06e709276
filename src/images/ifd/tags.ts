import { type Message, msg, type Param } from '../../messages';

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  t4Options: 292,
  resolutionUnit: 296,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

export const TYPE = {
  byte: 1,
  short: 3,
  long: 4,
  rational: 5,
  undefined: 7,
  float: 11,
  double: 12,
  long8: 16,
} as const;

export const COMPRESSION = {
  none: 1,
  ccittRle: 2,
  g3: 3,
  g4: 4,
  lzw: 5,
  oldJpeg: 6,
  jpeg: 7,
  deflate: 8,
  t85: 9,
  t43: 10,
  ccittRleWords: 32771,
  packBits: 32773,
  oldDeflate: 32946,
  jbig: 34661,
} as const;

export const PHOTOMETRIC = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, mask: 4, cmyk: 5, yCbCr: 6 } as const;

export const UNIT = { none: 1, inch: 2, centimetre: 3 } as const;

const COMPRESSION_NAMES: Record<number, Param | undefined> = {
  [COMPRESSION.none]: msg('fax.tiffUncompressed'),
  [COMPRESSION.ccittRle]: 'CCITT RLE',
  [COMPRESSION.ccittRleWords]: 'CCITT RLE',
  [COMPRESSION.g3]: 'G3',
  [COMPRESSION.g4]: 'G4',
  [COMPRESSION.lzw]: 'LZW',
  [COMPRESSION.oldJpeg]: msg('fax.tiffOldJpeg'),
  [COMPRESSION.jpeg]: 'JPEG',
  [COMPRESSION.deflate]: 'Deflate',
  [COMPRESSION.oldDeflate]: 'Deflate',
  [COMPRESSION.t85]: 'JBIG',
  [COMPRESSION.jbig]: 'JBIG',
  [COMPRESSION.t43]: 'T.43',
  [COMPRESSION.packBits]: 'PackBits',
  34712: 'JPEG 2000',
  34715: 'JBIG2',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
};

export function compressionName(compression: number): Message {
  return msg('fax.tiffCompressionName', {
    number: compression,
    name: COMPRESSION_NAMES[compression] ?? msg('fax.tiffUnknown'),
  });
}
