// A 24-pin ESC/P printer on continuous paper. It shares nothing with our writer, and refuses what it does not know.
const assert = require('node:assert');

const WIDTH = 2448;
const STRIDE = WIDTH / 8;
const PICA = 18;

/** Gives each page as a bitmap of 180 dpi, with the row of each pass of the head, and how far it was `fed` before FF. */
function* readEscp(bytes) {
  let [at, x, y] = [0, 0, 0];
  let pitch, length, tabs, page;
  const byte = () => (assert(at < bytes.length, 'the last command is cut short'), bytes[at++]);
  const word = () => byte() + 256 * byte();
  const ignoring = (count) => () => (at += count);
  const newPage = () => ({ width: WIDTH, height: length, data: Buffer.alloc(STRIDE * length), passes: [] });

  function image() {
    assert.equal(byte(), 39, 'an image of another density');
    page ??= newPage();
    if (page.passes.at(-1) !== y) page.passes.push(y);
    for (let columns = word(); columns > 0; columns--, x++) {
      const pins = (byte() << 16) | (byte() << 8) | byte();
      for (let pin = 0; pins && pin < 24; pin++) {
        if (!(pins & (0x800000 >> pin))) continue;
        assert(x < WIDTH && y + pin < length, 'a dot outside the page');
        page.data[(y + pin) * STRIDE + (x >> 3)] |= 0x80 >> (x & 7);
      }
    }
  }

  const escapes = {
    '@': () => ([pitch, length, tabs] = [30, 11 * 180, []]),
    2: () => (pitch = 30),
    3: () => (pitch = byte()),
    '+': () => (pitch = byte() / 2),
    C() {
      const lines = byte();
      assert(!page && y === 0 && lines >= 1 && lines <= 127 && lines * pitch <= 22 * 180, 'a bad page length');
      length = lines * pitch;
    },
    D() {
      tabs = [];
      for (let column = byte(); column > 0; column = byte()) tabs.push(column * PICA);
    },
    J: () => (y += byte()),
    $() {
      const to = 3 * word();
      assert(to >= x, 'a move to the left without CR');
      x = to;
    },
    '*': image,
    l: () => assert.equal(byte(), 0),
    ...Object.fromEntries([...'OP'].map((name) => [name, ignoring(0)])),
    ...Object.fromEntries([...'NQUx'].map((name) => [name, ignoring(1)])),
  };

  while (at < bytes.length) {
    const code = String.fromCharCode(byte());
    if (code === '\x1b') {
      const name = String.fromCharCode(byte());
      assert(name in escapes, `unknown ESC ${name} at ${at}`);
      escapes[name]();
    } else if (code === '\f') {
      yield { ...(page ?? newPage()), fed: y };
      [x, y, page] = [0, 0, undefined];
    } else if (code === '\t') x = tabs.find((tab) => tab > x) ?? x;
    else {
      assert('\r\n\x12'.includes(code), `unknown byte ${code.charCodeAt(0)} at ${at}`);
      if (code === '\n') y += pitch;
      if (code !== '\x12') x = 0;
    }
  }
  assert(!page, 'the last page has no FF');
}

module.exports = { readEscp };
