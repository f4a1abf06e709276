/** JBIG has no signature: its header is known by fields that must be zero, small or not zero. */
export function looksLikeJbig(head: Buffer): boolean {
  if (head.length < 20) return false;
  const [firstLayer, lastLayer, planes, fill] = head;
  const [width, height, stripeRows] = [4, 8, 12].map((offset) => head.readUInt32BE(offset));
  if (firstLayer > lastLayer || lastLayer > 8 || fill !== 0) return false;
  if (planes === 0 || width === 0 || height === 0 || stripeRows === 0) return false;
  if (head[16] > 127 || head[18] > 15 || head[19] > 127) return false;
  // No text in any encoding begins with 00 00 01, as a file of one layer and one plane does.
  if (lastLayer === 0 && planes === 1) return true;
  // From 9 on, the count of planes could be a tab or a letter after NUL padding.
  return width <= 0xffffff && (planes <= 8 || [2, 3].some((end) => head.includes(Buffer.of(0xff, end), 20)));
}
