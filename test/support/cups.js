// Real printers and spoolers from CUPS, each with its own folder, port and message bus.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');
const { findTool } = require('./needs');
const { scratch, tool } = require('./run');
const { until } = require('./service');
const { afterTest, freePort } = require('./spool');

function launch(name, args, env) {
  const child = spawn(findTool(name), args.map(String), { env: { ...process.env, ...env }, stdio: 'ignore' });
  const ended = once(child, 'exit');
  afterTest(() => (child.kill('SIGKILL'), ended));
}

function answers(port) {
  const socket = net.connect(port, '127.0.0.1');
  const connected = once(socket, 'connect').then(Boolean, () => false);
  return connected.finally(() => socket.destroy());
}

/** ippeveprinter will not start without a system bus, though it announces nothing. */
async function privateBus(folder) {
  const [socket, config] = ['bus', 'bus.conf'].map((name) => path.join(folder, name));
  const policy = '<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/></policy>';
  fs.writeFileSync(config, `<busconfig><listen>unix:path=${socket}</listen>${policy}</busconfig>`);
  launch('dbus-daemon', [`--config-file=${config}`, '--nofork']);
  await until(() => fs.existsSync(socket));
  return { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${socket}` };
}

/** `options` are ippeveprinter's. `jobs()` gives each job's file, and its attributes as the printer understood them. */
async function ippPrinter(options, port) {
  port ??= await freePort();
  const folder = scratch();
  const command = path.join(folder, 'print');
  fs.writeFileSync(command, '#!/bin/sh\nenv > "$1.tmp" && mv "$1.tmp" "$1.env"\n', { mode: 0o755 });
  const common = ['-r', 'off', '-n', 'localhost', '-p', port, '-d', folder, '-K', folder, '-k', '-c', command];
  launch('ippeveprinter', [...common, ...options, 'Test'], await privateBus(folder));
  await until(() => answers(port));
  const describe = (name) => {
    const pairs = [...fs.readFileSync(path.join(folder, name), 'utf8').matchAll(/^IPP_(\w+)=(.*)$/gm)];
    const attributes = Object.fromEntries(pairs.map(([, key, value]) => [key.toLowerCase(), value]));
    return { ...attributes, file: path.join(folder, name.slice(0, -4)) };
  };
  const names = () => fs.readdirSync(folder).filter((name) => name.endsWith('.env'));
  const jobs = async (count) => {
    await until(() => names().length >= count, `${count} jobs at the printer`);
    return names()
      .sort((a, b) => parseInt(a) - parseInt(b))
      .map(describe);
  };
  return { uri: `ipp://127.0.0.1:${port}/ipp/print`, jobs, command };
}

/** A cupsd with one queue, `office`, that prints to `device`. It is raw without the lines of a `ppd`. `env` points lp at it. */
async function cupsServer(device, ppd) {
  const [folder, port] = [scratch(), await freePort()];
  fs.chmodSync(folder, 0o755);
  const write = (name, lines) => {
    fs.writeFileSync(path.join(folder, name), `${lines.join('\n')}\n`);
    return path.join(folder, name);
  };
  const places = ['ServerRoot', 'RequestRoot', 'CacheDir', 'StateDir', 'TempDir'].map((key) => {
    fs.mkdirSync(path.join(folder, key));
    return `${key} ${path.join(folder, key)}`;
  });
  // The filters run as another user.
  fs.chmodSync(path.join(folder, 'TempDir'), 0o1777);
  const logs = ['AccessLog', 'ErrorLog', 'PageLog', 'Printcap'].map((key) => `${key} ${path.join(folder, key)}`);
  const policy = [
    '<Policy default>',
    'JobPrivateValues none',
    '<Limit All>',
    'Order deny,allow',
    '</Limit>',
    '</Policy>',
  ];
  const config = write('ServerRoot/cupsd.conf', [`Listen 127.0.0.1:${port}`, 'Browsing Off', ...policy]);
  // Without snmp=false the backend would also ask the printer's SNMP port about its toner.
  write('ServerRoot/printers.conf', [
    '<Printer office>',
    `DeviceURI ${device}/?snmp=false`,
    'State Idle',
    'Accepting Yes',
    '</Printer>',
  ]);
  if (ppd) {
    fs.mkdirSync(path.join(folder, 'ServerRoot/ppd'));
    write('ServerRoot/ppd/office.ppd', ppd);
  }
  launch(
    'cupsd',
    ['-f', '-c', config, '-s', write('ServerRoot/cups-files.conf', [...places, ...logs])],
    await privateBus(folder),
  );
  await until(() => answers(port));
  const uri = `ipp://127.0.0.1:${port}/printers/office`;
  const attributesOf = (id) =>
    tool('ipptool', ['-tv', `ipp://127.0.0.1:${port}/jobs/${id}`, 'get-job-attributes.test']).toString();
  return { uri, env: { CUPS_SERVER: `127.0.0.1:${port}` }, attributesOf };
}

module.exports = { cupsServer, ippPrinter };
