// T.4 annex A's frames, built from the standard's description.
const [FCD, CCD] = [0x06, 0x46];

/** CRC-16 of V.41, by long division of the bits as they are sent. */
function withFcs(bytes) {
  let register = 0xffff;
  for (const bit of bitsOf(bytes))
    register = ((register << 1) & 0xffff) ^ ((register >> 15) ^ Number(bit) ? 0x1021 : 0);
  return Buffer.concat([bytes, bytesOf((~register & 0xffff).toString(2).padStart(16, '0'))]);
}

const backwards = (bits) => [...bits].reverse().join('');
const bitsOf = (bytes) => [...bytes].map((byte) => backwards(byte.toString(2).padStart(8, '0'))).join('');
const bytesOf = (bits) => Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(backwards(byte), 2)));

const RCPS = Array(3).fill(withFcs(Buffer.of(0xff, 0x03, 0x86)));

/** The frames of one message, with RCPs after each block. A part is data, or `{ characters }` for CCD frames. */
function framed(parts, { size = 256, framesABlock = 256 } = {}) {
  const frames = [];
  let count = 0;
  for (const part of [parts].flat()) {
    const data = Buffer.from(part.characters ?? part, 'latin1');
    for (let at = 0; at < data.length; at += size, count++) {
      if (count > 0 && count % framesABlock === 0) frames.push(...RCPS);
      const head = Buffer.of(0xff, 0x03, part.characters ? CCD : FCD, count % framesABlock);
      frames.push(withFcs(Buffer.concat([head, data.subarray(at, at + size)])));
    }
  }
  return [...frames, ...RCPS];
}

const stored = (frames) => Buffer.concat(frames);

/** Between flags, with a zero after five ones. `lead` is the bits before the first flag. */
function onLine(frames, lead = '') {
  const FLAG = '01111110';
  return bytesOf(
    lead + FLAG.repeat(20) + frames.map((frame) => bitsOf(frame).replaceAll('11111', '111110') + FLAG).join(''),
  );
}

const spoilt = (frame, at = 9) => Buffer.from(frame).fill(frame[at] ^ 0x10, at, at + 1);

module.exports = { framed, onLine, RCPS, spoilt, stored };
