const { count, countMail } = require('./count');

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

test("the mail's count sees a loss, a double and a wrong recipient, and excuses only what is held", () => {
  const countOf = (state, ...recipients) =>
    countMail(
      [{ text: 'A', address: 'a', state }],
      recipients.map((each) => ({ text: 'A', recipients: each })),
    );
  const sound = [countOf('sent', 'a'), countOf('held'), countOf('held', 'a')];
  expect(sound).toMatchObject(
    ['once', 'held', 'heldAndArrived'].map((name) => ({ isSound: true, row: { [name]: 1 } })),
  );
  const faults = [countOf('sent'), countOf('held', 'a', 'a'), countOf('sent', 'a', 'a, b')];
  expect(faults).toMatchObject(
    ['lost', 'doubled', 'misdirected'].map((name) => ({ isSound: false, row: { [name]: 1 } })),
  );
});
