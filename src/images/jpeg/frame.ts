import { type Message, msg } from '../../messages';
import { ImageError } from '../picture';
import { MARKER, type Segment, writeSegment } from './segments';

export interface Component {
  id: number;
  /** Its blocks across and down one MCU. */
  across: number;
  down: number;
  quantTable: number;
}

export interface Frame {
  marker: number;
  precision: number;
  width: number;
  /** 0 where a DNL segment is to give it. */
  height: number;
  components: Component[];
  /** An MCU, the unit of coding, in pixels. */
  mcuWidth: number;
  mcuHeight: number;
}

export function readFrame({ marker, body }: Segment): Frame {
  const count = body[5];
  if (!count || body.length < 6 + 3 * count) throw new ImageError('damaged', msg('images.jpegHeader'));
  const components = Array.from({ length: count }, (_, i) => {
    const [id, sampling, quantTable] = body.subarray(6 + 3 * i);
    // A lone component is coded block by block, whatever its sampling factors say.
    return { id, across: count > 1 ? sampling >> 4 : 1, down: count > 1 ? sampling & 15 : 1, quantTable };
  });
  return {
    marker,
    precision: body[0],
    height: body.readUInt16BE(1),
    width: body.readUInt16BE(3),
    components,
    mcuWidth: 8 * Math.max(...components.map(({ across }) => across)),
    mcuHeight: 8 * Math.max(...components.map(({ down }) => down)),
  };
}

const PROCESSES = [
  'images.jpegBaseline',
  'images.jpegSequential',
  'images.jpegProgressive',
  'images.jpegLossless',
] as const;

/** The coding process, as its SOF marker's bits give it. */
export function processName({ marker, precision }: Frame): Message {
  let process = msg(PROCESSES[marker & 3]);
  if (marker & 4) process = msg('images.jpegHierarchical', { process });
  if (marker & 8) process = msg('images.jpegArithmetic', { process });
  return precision === 8 ? process : msg('images.jpegPrecision', { bits: precision, process });
}

export function checkFrame(frame: Frame): void {
  const { marker, precision, width, components } = frame;
  if (marker > MARKER.SOF2 || precision !== 8) {
    throw new ImageError('unsupported', msg('images.jpegProcess', { process: processName(frame) }));
  }
  if (components.length === 2 || components.length > 4) {
    throw new ImageError('unsupported', msg('images.jpegComponents', { count: components.length }));
  }
  const isSampled = components.every(({ across, down }) => [across, down].every((n) => n >= 1 && n <= 4));
  if (width === 0 || !isSampled || new Set(components.map(({ id }) => id)).size < components.length) {
    throw new ImageError('damaged', msg('images.jpegHeader'));
  }
}

export function blocksPerMcu({ components }: Frame): number {
  return components.reduce((total, { across, down }) => total + across * down, 0);
}

export function writeFrame({ marker, width, components }: Frame, height: number): Buffer {
  const specifications = components.flatMap(({ id, across, down, quantTable }) => [
    id,
    (across << 4) | down,
    quantTable,
  ]);
  return writeSegment(
    marker,
    Buffer.of(8, height >> 8, height, width >> 8, width, components.length, ...specifications),
  );
}
