const { count } = require('./count');

const text = (id, ...pages) => pages.map((page) => `JOB ${id} PAGE ${page} OF 2 END\n\f`).join('');
const job = (id, attempts) => ({ id, way: 'raw', pages: 2, attempts });

test("the soak's count sees a loss, a cut, a double and a stray, and excuses only a double that was resent", () => {
  const resent = count([job('A', 2)], [text('A', 1, 2), text('A', 1, 2)]);
  expect(resent).toMatchObject({ isSound: true, rows: { raw: { resent: 1, doubledByResend: 1 } } });
  const faults = [
    [[], { rows: { raw: { lost: 1 } } }],
    [[text('A', 1, 2), text('A', 1)], { rows: { raw: { lost: 0, cut: 1 } } }],
    [[text('A', 1, 2), text('A', 1, 2)], { rows: { raw: { doubledByService: 1 } } }],
    [[text('A', 1, 2), ''], { strays: 1 }],
  ];
  for (const [texts, found] of faults) expect(count([job('A', 1)], texts)).toMatchObject({ ...found, isSound: false });
});
