const net = require('node:net');
const { loadConfig } = require('../../dist/spool/config/load');
const { Ports } = require('../../dist/spool/intake/ports');
const { saved } = require('../support/run');
const { afterTest, connect, freePort, listening } = require('../support/spool');

const configOf = (keys) => loadConfig(saved('c.json', JSON.stringify({ out: 'out', ...keys })));
const answersLpd = async (port) => (await (await connect(port)).say(3, 'none\n')) !== undefined;

test('a reload keeps unchanged ports, moves others, and changes nothing if one is in use', async () => {
  const context = { config: configOf({}), log: { warn() {} }, signal: new AbortController().signal };
  const ports = new Ports(context);
  afterTest(() => ports.close());
  await ports.apply(configOf({ lpd: 0 }));
  const { lpd } = ports.numbers();
  await ports.apply(configOf({ lpd: 0, queues: { a: { raw: 0 } } }));
  const { a } = ports.numbers().raw;
  await ports.apply(configOf({ lpd: 0, queues: { b: { raw: a } } }));
  expect(ports.numbers()).toEqual({ lpd, raw: { b: a } });

  const [free, busy] = [await freePort(), await listening(net.createServer())];
  const bad = configOf({ lpd: free, queues: { b: { raw: busy } } });
  await expect(ports.apply(bad)).rejects.toThrow(/in use/);
  expect(ports.numbers()).toEqual({ lpd, raw: { b: a } });
  expect(await answersLpd(lpd)).toBe(true);
  // The port that was opened for the bad config has been given back.
  expect(await listening(net.createServer(), free)).toBe(free);
});
