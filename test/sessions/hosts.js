// Mock hosts on loopback, written from RFC 4777 and RFC 2355. They share no code with the product.
const net = require('node:net');
const tls = require('node:tls');
const { until } = require('../support/service');
const { listening } = require('../support/spool');

const hex = (text) => Buffer.from(text).toString('hex');
const doubled = (text) => text.replace(/../g, (byte) => (byte === 'ff' ? 'ffff' : byte));
const word = (number) => number.toString(16).padStart(4, '0');
const TELNET_MESSAGE = /^(?:ff(?:fb|fc|fd|fe)..|(?:ffff|(?!ff)..)*ffef|fffa(?:ffff|(?!ff)..)*fff0)/;

/** Capital letters, digits, blanks, NL and FF in EBCDIC, as hex. */
function ebcdic(text) {
  const runs = {
    ABCDEFGHI: 0xc1,
    JKLMNOPQR: 0xd1,
    STUVWXYZ: 0xe2,
    '0123456789': 0xf0,
    ' ': 0x40,
    '\n': 0x15,
    '\f': 0x0c,
  };
  const codeOf = (letter) => {
    const [run, first] = Object.entries(runs).find(([letters]) => letters.includes(letter));
    return first + run.indexOf(letter);
  };
  return hex([...text].map(codeOf));
}

/** The host's end of one connection. All messages are hex. */
class Peer {
  messages = [];
  answersProbes = true;
  probes = 0;
  #unread = '';

  constructor(socket) {
    this.socket = socket;
    socket.on('error', () => {}).on('data', (bytes) => this.#receive(bytes));
    this.closed = new Promise((resolve) => socket.on('close', resolve));
  }

  #receive(bytes) {
    this.#unread += bytes.toString('hex');
    for (let match; (match = TELNET_MESSAGE.exec(this.#unread));) {
      this.#unread = this.#unread.slice(match[0].length);
      if (match[0] !== 'fffd06') this.messages.push(match[0]);
      else this.#answerProbe();
    }
  }

  #answerProbe() {
    this.probes++;
    if (this.answersProbes) this.send('fffb06');
  }

  send(text) {
    this.socket.write(Buffer.from(text, 'hex'));
  }

  /** The first unread message that starts so. */
  async next(start = '') {
    const isWanted = (message) => message.startsWith(start);
    await until(() => this.messages.some(isWanted), `a message that starts with "${start}"`, 30_000);
    return this.messages.splice(this.messages.findIndex(isWanted), 1)[0];
  }
}

class Tn5250Peer extends Peer {
  /** Gives what the printer says of itself. */
  async negotiate() {
    this.send('fffd27fffd18fffa27010003fff0fffa1801fff0fffd19fffb19fffd00fffb00');
    const environment = Buffer.from((await this.next('fffa2700')).slice(8, -4), 'hex').toString('latin1');
    const pairs = environment.split(/\x03(?=DEV|IBM)/).slice(1);
    const variables = Object.fromEntries(pairs.map((pair) => /^(\w+)\x01(.*)$/s.exec(pair).slice(1)));
    const type = Buffer.from((await this.next('fffa1800')).slice(8, -4), 'hex').toString();
    for (const agreement of ['fffb27', 'fffb18', 'fffb19', 'fffd19', 'fffb00', 'fffd00']) await this.next(agreement);
    return { type, variables };
  }

  async start(code = 'I902') {
    const printer = await this.negotiate();
    const fields = ebcdic(`${code}SYSTEM  ${printer.variables.DEVNAME.padEnd(10)}`);
    this.send(`${`004912a090000560060020c0003d0000${fields}`.padEnd(146, '0')}ffef`);
    return printer;
  }

  record(data, flags = '00', operation = '01') {
    this.send(`${doubled(`${word(16 + data.length / 2)}12a001010a${flags}00${operation}000000000000${data}`)}ffef`);
  }

  /** Gives the answer. */
  print(data, flags) {
    this.record(data, flags);
    return this.next();
  }

  endJob(data = '00') {
    return this.print(data, '08');
  }
}

class Tn3270Peer extends Peer {
  sequence = 0;

  /** Gives the printer's request for a device. */
  async askForDevice() {
    this.send('fffd28');
    await this.next('fffb28');
    this.send('fffa280802fff0');
    return (await this.next('fffa280207')).slice(10, -4);
  }

  /** Gives the functions that the printer asks for. */
  async giveDevice() {
    this.request = await this.askForDevice();
    this.send(`fffa280204${hex('IBM-3287-1')}01${hex('LU01')}fff0`);
    return (await this.next('fffa280307')).slice(10, -4);
  }

  /** Bargains for BIND-IMAGE, RESPONSES and SCS-CTL-CODES, and binds. */
  async start(luType = '01') {
    await this.giveDevice();
    this.send('fffa280307000203fff0');
    await this.next('fffa280304000203fff0');
    this.record('03', `31010303b1903080000087870000${luType}${'00'.repeat(12)}`, '00');
  }

  record(type, data = '', response = '00') {
    this.send(`${doubled(`${type}00${response}${word(++this.sequence)}${data}`)}ffef`);
  }

  /** The answer that the last record should get. */
  get success() {
    return `${doubled(`020000${word(this.sequence)}00`)}ffef`;
  }

  failure(reason) {
    return `${doubled(`020001${word(this.sequence)}${reason}`)}ffef`;
  }

  print(data) {
    this.record('01', data, '02');
    return this.next();
  }

  endJob() {
    this.record('08');
  }
}

/** `accept` gives the next connection. With a key and certificate, the host speaks TLS. */
async function mockHost(protocol, credentials) {
  const peers = [];
  const HostPeer = protocol === 'tn5250' ? Tn5250Peer : Tn3270Peer;
  const attend = (socket) => peers.push(new HostPeer(socket.setNoDelay(true)));
  const port = await listening(credentials ? tls.createServer(credentials, attend) : net.createServer(attend));
  return {
    port,
    uri: `${protocol}${credentials ? 's' : ''}://127.0.0.1:${port}/PRT01`,
    accept: () => until(() => peers.shift(), 'a connection', 30_000),
  };
}

const PRINTED = '000a12a0010204000001ffef';

module.exports = { ebcdic, hex, mockHost, PRINTED };
