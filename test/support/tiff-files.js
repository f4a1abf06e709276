const { TAG } = require('../../dist/images/ifd/tags');

const LONG = 4;

/** A little-endian TIFF file. A page is its `strips` and its tags by name, each a number or a list, stored as LONG. */
function tiffFile(...pages) {
  const parts = [Buffer.from('II*\0\x08\0\0\0', 'latin1')];
  const size = () => parts.reduce((sum, part) => sum + part.length, 0);
  const append = (bytes) => {
    parts.push(bytes);
    return size() - bytes.length;
  };
  const longs = (values) => Buffer.from(Uint32Array.from(values).buffer);
  pages.forEach(({ strips, next, ...given }, index) => {
    const tags = { stripOffsets: [], stripByteCounts: strips.map((strip) => strip.length), ...given };
    const names = Object.keys(tags).sort((a, b) => TAG[a] - TAG[b]);
    const directory = Buffer.alloc(2 + names.length * 12 + 4);
    append(directory);
    const stripOffsets = strips.map(append);
    tags.stripOffsets = given.stripOffsets ?? stripOffsets;
    let at = directory.writeUInt16LE(names.length);
    for (const name of names) {
      const values = [tags[name]].flat();
      at += longs([
        TAG[name] | (LONG << 16),
        values.length,
        values.length > 1 ? append(longs(values)) : values[0],
      ]).copy(directory, at);
    }
    directory.writeUInt32LE(next ?? (index < pages.length - 1 ? size() : 0), at);
  });
  return Buffer.concat(parts);
}

module.exports = { tiffFile };
