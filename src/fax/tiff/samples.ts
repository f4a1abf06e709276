import { ImageError } from '../../images/picture';
import { type Message, msg } from '../../messages';
import type { Layout } from './layout';
import { PHOTOMETRIC, TAG } from '../../images/ifd/tags';

/** Turns stored rows into 8-bit grey or RGB on white paper. */
export interface RowConverter {
  channels: 1 | 3;
  /** Fills `out` from the row that starts at byte `start` of each plane. */
  convert(planes: Uint8Array[], start: number, out: Uint8Array): void;
}

type SampleReader = (planes: Uint8Array[], start: number, x: number, sample: number) => number;

const COLOUR_SAMPLES: Record<number, number | undefined> = {
  [PHOTOMETRIC.whiteIsZero]: 1,
  [PHOTOMETRIC.blackIsZero]: 1,
  [PHOTOMETRIC.palette]: 1,
  [PHOTOMETRIC.rgb]: 3,
  [PHOTOMETRIC.cmyk]: 4,
};

const OTHER_SPACES: Record<number, string | undefined> = { 6: 'YCbCr', 8: 'CIELAB', 9: 'ICC Lab', 10: 'ITU Lab' };
const PREMULTIPLIED_ALPHA = 1;
const PLAIN_ALPHA = 2;

/** Of a 16-bit sample it gives the high byte. */
function sampleReader({ bits, samples, planes, directory }: Layout): SampleReader {
  const highByte = directory.file.littleEndian ? 1 : 0;
  return (data, start, x, sample) => {
    const plane = data[planes > 1 ? sample : 0];
    const index = planes > 1 ? x : x * samples + sample;
    if (bits === 16) return plane[start + index * 2 + highByte];
    return (plane[start + ((index * bits) >>> 3)] >> (8 - bits - ((index * bits) & 7))) & ((1 << bits) - 1);
  };
}

/** All the reds, then the greens, then the blues. */
function paletteOf({ directory, bits }: Layout): Uint8Array {
  if (bits > 8 || directory.count(TAG.colourMap) !== 3 << bits) throw new ImageError('damaged', msg('fax.tiffPalette'));
  const values = Array.from({ length: 3 << bits }, (_, index) => directory.whole(TAG.colourMap, index) ?? 0);
  // Old writers put 8-bit values in the 16-bit entries.
  return Uint8Array.from(values.some((value) => value > 0xff) ? values.map((value) => value >> 8) : values);
}

function checkSamples({ directory, photometric, bits, samples }: Layout): number {
  const refuse = (what: Message): never => {
    throw new ImageError('unsupported', msg('fax.tiffWith', { what }));
  };
  const colours =
    COLOUR_SAMPLES[photometric] ?? refuse(msg('fax.tiffSpace', { space: OTHER_SPACES[photometric] ?? photometric }));
  if (![1, 2, 4, 8, 16].includes(bits)) refuse(msg('fax.tiffBits', { bits }));
  for (let sample = 1; sample < samples; sample++) {
    if ((directory.whole(TAG.bitsPerSample, sample) ?? bits) !== bits) refuse(msg('fax.tiffMixed'));
  }
  if ((directory.whole(TAG.sampleFormat) ?? 1) !== 1) refuse(msg('fax.tiffSigned'));
  if (samples < colours) throw new ImageError('damaged', msg('fax.tiffFewSamples'));
  return colours;
}

/** Gives a function for one channel of one pixel, from 0 to 255, before any transparency. */
function channelReader(layout: Layout, read: SampleReader, scale: number): SampleReader {
  switch (layout.photometric) {
    case PHOTOMETRIC.whiteIsZero:
      return (planes, start, x) => 255 - read(planes, start, x, 0) * scale;
    case PHOTOMETRIC.palette: {
      const palette = paletteOf(layout);
      return (planes, start, x, channel) => palette[(channel << layout.bits) + read(planes, start, x, 0)];
    }
    case PHOTOMETRIC.cmyk:
      return (planes, start, x, channel) =>
        ((255 - read(planes, start, x, channel) * scale) * (255 - read(planes, start, x, 3) * scale)) / 255;
    default:
      return (planes, start, x, channel) => read(planes, start, x, channel) * scale;
  }
}

export function rowConverter(layout: Layout): RowConverter {
  const { photometric, bits, samples } = layout;
  const colours = checkSamples(layout);
  const channels = colours === 1 && photometric !== PHOTOMETRIC.palette ? 1 : 3;
  const isDirect = photometric === PHOTOMETRIC.rgb || photometric === PHOTOMETRIC.blackIsZero;
  if (isDirect && bits === 8 && samples === colours && layout.planes === 1) {
    return { channels, convert: ([plane], start, out) => out.set(plane.subarray(start, start + out.length)) };
  }
  const read = sampleReader(layout);
  const scale = 255 / ((1 << Math.min(bits, 8)) - 1);
  const readChannel = channelReader(layout, read, scale);
  const extra = samples > colours ? layout.directory.whole(TAG.extraSamples) : undefined;
  const hasAlpha = extra === PREMULTIPLIED_ALPHA || extra === PLAIN_ALPHA;
  const convert = (planes: Uint8Array[], start: number, out: Uint8Array): void => {
    for (let x = 0, at = 0; at < out.length; x++) {
      const alpha = hasAlpha ? read(planes, start, x, colours) * scale : 255;
      const weight = extra === PLAIN_ALPHA ? alpha / 255 : 1;
      for (let channel = 0; channel < channels; channel++) {
        out[at++] = Math.min(readChannel(planes, start, x, channel) * weight + 255.5 - alpha, 255);
      }
    }
  };
  return { channels, convert };
}
