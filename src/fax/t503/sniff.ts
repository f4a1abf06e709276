const LENGTH = '(?:[0-7].|80|81..|82.{4}|83.{6}|84.{8})';
const CODING_TYPE = '(?:8001|860[4-6])';

// In Shift_JIS, EUC-JP and EBCDIC these first bytes are letters, so each pattern goes on to bytes that text never has.
const OPENINGS = [
  `a[04]${LENGTH}(?:a2${LENGTH})?8[01]0[1-3]`, // document characteristics or profile
  `a2${LENGTH}02010[02]`, // layout root or page
  `a3${LENGTH}31${LENGTH}(?:400.(?:3.|20)*)?(?:${CODING_TYPE}|a2${LENGTH}[8a].0[1-9b]|a2(?:00|800000)|(?:0000)?(?:04|24${LENGTH}04))`, // content
  `a3${LENGTH}(?:24${LENGTH})?04${LENGTH}`, // content with no attributes
];

const OPENING = new RegExp(`^(?:${OPENINGS.join('|')})`);

/** Whether one of a T.503 document's outermost elements begins at the offset. */
export function opensT503Element(bytes: Buffer, offset = 0): boolean {
  return bytes[offset] >= 0xa0 && bytes[offset] <= 0xa4 && OPENING.test(bytes.toString('hex', offset, offset + 48));
}
