// Builders of JBIG, T.43, colour fax JPEG and T.503 files. The coded data comes from JBIG-KIT and libjpeg-turbo.
const { execFileSync } = require('node:child_process');
const { seeded } = require('./random');

const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');
const join = (...parts) => Buffer.concat(parts.map((part) => (typeof part === 'string' ? hex(part) : part)));
const unsigned = (value, size) => hex(value.toString(16).padStart(2 * size, '0'));
const filter = (name, args, input) =>
  execFileSync(name, args.map(String), { input, maxBuffer: 1 << 30, stdio: 'pipe' });

/** A picture whose samples are `sampleAt(x, y, channel)`. */
function painted(width, height, channels, sampleAt, Samples = Uint8Array) {
  const data = Samples.from({ length: width * height * channels }, (_, at) => {
    const pixel = Math.floor(at / channels);
    return sampleAt(pixel % width, Math.floor(pixel / width), at % channels);
  });
  return { width, height, channels, data };
}

/** Numbers of the given bits, in patches with some noise. */
function seededLevels(seed, width, height, bits) {
  const random = seeded(seed);
  const patches = Array.from({ length: 64 }, () => random(2 ** bits));
  const levelAt = (x, y) => (random(4) ? patches[((x >> 2) + 7 * (y >> 2)) % 64] : random(2 ** bits));
  return painted(width, height, 1, levelAt, Uint16Array);
}

/** A bitmap, a grey picture or a colour one as a netpbm file. */
function netpbm({ width, height, channels, data }) {
  const header = channels ? `P${channels === 1 ? 5 : 6}\n${width} ${height}\n255\n` : `P4\n${width} ${height}\n`;
  return Buffer.concat([Buffer.from(header), data]);
}

function fromNetpbm(file) {
  const [header, kind, ...size] = /^P([456])\s+(\d+)\s+(\d+)\s(?:255\s)?/.exec(file.toString('latin1', 0, 40));
  const [width, height] = size.map(Number);
  const data = new Uint8Array(file.subarray(header.length));
  return kind === '4' ? { width, height, data } : { width, height, channels: kind === '5' ? 1 : 3, data };
}

const pixelAt = ({ width, channels, data }, x, y) => [
  ...data.subarray((y * width + x) * channels).subarray(0, channels),
];

/** The largest difference between two lists of samples; Infinity if their lengths differ. */
const worstDifference = (a, b) =>
  a.length === b.length ? a.reduce((worst, value, at) => Math.max(worst, Math.abs(value - b[at])), 0) : Infinity;

/** Little CMS's sRGB bytes for a list of [L*, a*, b*] colours under D50. */
function lcmsSrgb(colours) {
  const input = colours.map((colour) => `${colour.map((value) => value.toFixed(4)).join(' ')}\n`).join('');
  const numbers = filter('transicc', ['-n', '-t1', '-i*Lab', '-o*sRGB'], input).toString().trim().split(/\s+/);
  return Uint8ClampedArray.from(numbers, Number);
}

const pbmtojbg = (pixels, ...args) => filter('pbmtojbg', ['-q', ...args], netpbm(pixels));
const cjpeg = (pixels, ...args) => filter('cjpeg', args, netpbm(pixels));
const djpeg = (file) => fromNetpbm(filter('djpeg', ['-nosmooth', '-pnm'], file));

function jbigHeader({ width, height, planes = 1, stripeRows = 128, order = 3, flags = 0, layers = 0 }) {
  const sizes = [width, height, stripeRows].map((value) => unsigned(value, 4));
  return join(Buffer.of(0, layers, planes, 0), ...sizes, Buffer.of(8, 0, order, flags));
}

/** The bit planes of a picture of numbers, the most significant first. */
function bitPlanes({ width, height, data }, bits, { gray }) {
  const stride = Math.ceil(width / 8);
  return Array.from({ length: bits }, (_, plane) => {
    const packed = new Uint8Array(stride * height);
    data.forEach((level, at) => {
      const bit = ((gray ? level ^ (level >> 1) : level) >> (bits - 1 - plane)) & 1;
      packed[Math.floor(at / width) * stride + ((at % width) >> 3)] |= bit << (7 - ((at % width) % 8));
    });
    return { width, height, data: packed };
  });
}

/** JBIG data of any number of planes: `pbmtojbg` codes each, and their stripes are dealt out in the order asked. */
function jbigOfPlanes(planes, { stripeRows = 8, interleave = 'stripe' } = {}) {
  const stripesOf = (plane) =>
    pbmtojbg(plane, '-s', stripeRows, '-m', 0, '-p', 8)
      .toString('latin1', 20)
      .match(/[^]*?\xff\x02/g);
  const stripes = planes.map(stripesOf);
  const dealt = interleave === 'plane' ? stripes : stripes[0].map((_, index) => stripes.map((plane) => plane[index]));
  const order = interleave === 'plane' ? 2 : 3;
  const header = jbigHeader({ ...planes[0], planes: planes.length, stripeRows, order, flags: 8 });
  return join(header, Buffer.from(dealt.flat().join(''), 'latin1'));
}

/** A G3FAX entry of JPEG or T.43. A palette, number 3, has its own marker and a longer length. */
function faxEntry(number, ...data) {
  const body = join(Buffer.from('G3FAX'), Buffer.of(number), ...data);
  const size = number === 3 ? 4 : 2;
  return join(number === 3 ? 'FFE3' : 'FFE1', unsigned(body.length + size, size), body);
}

function t43File({ type, bits, dpi = 200, entries = [] }, jbig) {
  const attributes = faxEntry(0, '07CD', unsigned(dpi, 2), Buffer.of(0, type, ...[...bits, 0, 0, 0].slice(0, 4)));
  return join('FFA8', attributes, ...entries, faxEntry(255), jbig, 'FFA9');
}

/** A JPEG file with the given segments in place of its JFIF or Adobe segment. */
const withSegments = (jpeg, ...segments) => join('FFD8', ...segments, jpeg.subarray(4 + jpeg.readUInt16BE(4)));

/** Colour fax JPEG of a picture whose samples are L, a and b codes. */
function faxJpeg(codes, { dpi = 200, entries = [], args = [] } = {}) {
  const jpeg = cjpeg(codes, '-quality', 100, ...(codes.channels === 3 ? ['-rgb'] : []), ...args);
  return withSegments(jpeg, faxEntry(0, '07CA', unsigned(dpi, 2)), ...entries);
}

/** A BER element of definite length. */
function ber(tag, ...parts) {
  const content = join(...parts);
  const length = content.length < 128 ? Buffer.of(content.length) : join('83', unsigned(content.length, 3));
  return join(Buffer.of(tag), length, content);
}

const indefinite = (tag, ...parts) => join(Buffer.of(tag, 0x80), ...parts, '0000');
const integer = (tag, value) => (value === undefined ? '' : ber(tag, unsigned(value, value < 128 ? 1 : 2)));

const T503_CODING = { t6: '80 01 01', jbig: '86 04 00145500', jpeg: '86 04 5803070D', t43: '86 04 00142B00', none: '' };

/** A page descriptor. `wrap` is `ber` or `indefinite`. */
function t503Page({ size, variable = false, density, wrap = ber } = {}) {
  const dimensions = size ? wrap(0xa4, integer(0x80, size[0]), integer(variable ? 0x81 : 0x80, size[1])) : '';
  const presentation = density ? wrap(0xa6, '42 01 01', wrap(0xa1, integer(0x82, density))) : '';
  return wrap(0xa2, '02 01 02', wrap(0x31, '41 03 312030', dimensions, presentation));
}

/** A content portion. With `indefinite` for `wrap`, its data is cut into pieces. */
function t503Content(data, { coding = 't6', pels, discarded, wrap = ber } = {}) {
  const raster = wrap(0xa2, integer(0x80, pels), integer(0x83, discarded));
  const attributes = wrap(0x31, '40 05 3120302030', T503_CODING[coding] ?? coding, raster);
  const pieces = Array.from({ length: Math.ceil(data.length / 50) }, (_, i) =>
    ber(4, data.subarray(50 * i, 50 * i + 50)),
  );
  return wrap(0xa3, attributes, wrap === ber ? ber(4, data) : wrap(0x24, ...pieces));
}

module.exports = {
  ber,
  bitPlanes,
  cjpeg,
  djpeg,
  faxEntry,
  faxJpeg,
  fromNetpbm,
  hex,
  indefinite,
  jbigHeader,
  jbigOfPlanes,
  join,
  lcmsSrgb,
  netpbm,
  painted,
  pbmtojbg,
  pixelAt,
  seededLevels,
  t43File,
  t503Content,
  t503Page,
  unsigned,
  withSegments,
  worstDifference,
};
