const { fuzz, targetNames } = require('./fuzzer');

test.each(targetNames())('a short seeded fuzz of %s ends with no crash, and reaches several outcomes', async (name) => {
  const { outcomes } = await fuzz(name, { seed: 1, more: (runs) => runs < 300 });
  expect(outcomes).toBeGreaterThan(1);
});
