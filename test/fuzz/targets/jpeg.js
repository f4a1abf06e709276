const fs = require('node:fs');
const path = require('node:path');
const { describeJpeg, readJpeg } = require('../../../dist/images/jpeg/read');
const { faxEntry, join, withSegments } = require('../../support/colour-fax');
const { outcomeOf } = require('../../support/image-outcome');

const EXIF = 'FFE1 0036 457869660000 4D4D002A00000008 0002 011200030000000100060000 011A00050000000100000026';

function seeds() {
  // Gradients of 40 x 24 pixels, coded by cjpeg.
  const [progressive, restarts, grey] = ['progressive', 'restarts', 'grey'].map((name) =>
    fs.readFileSync(path.join(__dirname, '../seeds', `${name}.jpg`)),
  );
  const entries = [faxEntry(0, '07CA 00C8'), faxEntry(1, '0000 0064 0080 00AA 0060 00C8'), faxEntry(2, '00443635')];
  const late = join(withSegments(restarts, ...entries).subarray(0, -2), 'FFDC 0004 0018 FFD9');
  late.writeUInt16BE(0, late.indexOf('ffc0', 0, 'hex') + 5);
  const turned = withSegments(grey, EXIF, '00000000 0000012C 00000001');
  return [progressive, restarts, late, turned, join(withSegments(grey, entries[0]), '0000', grey)];
}

const run = (bytes) =>
  outcomeOf(
    (options) => readJpeg(bytes, options),
    () => describeJpeg(bytes),
  );

module.exports = { run, seeds };
