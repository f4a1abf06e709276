import { msg } from '../../messages';
import { ImageError } from '../picture';

const HEADER_BYTES = 20;
const PRIVATE_TABLE_BYTES = 1728;
/** Three components of 12 bits, the most that T.43 uses. */
const MAX_PLANES = 36;
/** The values of SEQ, ILEAVE and SMID under which a plane is finished before the next begins. */
const PLANE_BY_PLANE = [0b000, 0b010, 0b101];

export interface JbigHeader {
  /** In bytes. */
  length: number;
  planes: number;
  width: number;
  /** NEWLEN may lower it. */
  height: number;
  stripeRows: number;
  planeByPlane: boolean;
  twoLineTemplate: boolean;
  variableHeight: boolean;
  typicalPrediction: boolean;
}

export function readHeader(bytes: Buffer): JbigHeader {
  if (bytes.length < HEADER_BYTES) throw new ImageError('damaged', msg('images.jbigHeaderCut'));
  const [, lastLayer, planes] = bytes;
  const [width, height, stripeRows] = [4, 8, 12].map((offset) => bytes.readUInt32BE(offset));
  const [order, flags] = bytes.subarray(18);
  if (lastLayer > 0) throw new ImageError('unsupported', msg('images.jbigProgressive', { layers: lastLayer + 1 }));
  if ([planes, width, height, stripeRows].includes(0)) throw new ImageError('damaged', msg('images.jbigZero'));
  if (planes > MAX_PLANES) throw new ImageError('unsupported', msg('images.jbigPlanes', { planes, most: MAX_PLANES }));
  const hasPrivateTable = (flags & 0b111) === 0b110;
  return {
    length: HEADER_BYTES + (hasPrivateTable ? PRIVATE_TABLE_BYTES : 0),
    planes,
    width,
    height,
    stripeRows,
    planeByPlane: PLANE_BY_PLANE.includes(order & 0b111),
    twoLineTemplate: (flags & 0x40) !== 0,
    variableHeight: (flags & 0x20) !== 0,
    typicalPrediction: (flags & 0x08) !== 0,
  };
}
