const { IocaAssembler } = require('../../../dist/images/ioca/assembler');
const { describeIoca, readIoca } = require('../../../dist/images/ioca/read');
const { iocaSegment, seededBitmap } = require('../../support/image-coders');
const { outcomeOf } = require('../../support/image-outcome');

function seeds() {
  const variants = [{}, { order: 'bottom-up' }, { exact: true, height: 0 }, { width: 0, height: 0, lowBitFirst: true }];
  return ['ibm-mmr', 'g4', 'none', 'rl4'].flatMap((coding) =>
    variants.map((variant, seed) => iocaSegment(seededBitmap(seed, 75, 12), { coding, ...variant })),
  );
}

function* inPieces(bytes, options) {
  const assembler = new IocaAssembler(options);
  const size = 1 + (bytes.length % 40);
  for (let at = 0; at < bytes.length; at += size) yield* assembler.push(bytes.subarray(at, at + size));
  yield* assembler.end();
}

function run(bytes) {
  outcomeOf((options) => inPieces(bytes, options));
  return outcomeOf(
    (options) => readIoca(bytes, options),
    () => describeIoca(bytes),
  );
}

module.exports = { run, seeds };
