// Made-up invoices, and Python's mail server and reader as judges. It uses nothing of jest, so that the soak can share it.
const assert = require('node:assert');
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const path = require('node:path');
const { until } = require('./service');

const READER = `
import email, email.policy, json, os, sys
folder = sys.argv[1]
os.makedirs(folder + '/pdf', exist_ok=True)
for name in sorted(os.listdir(folder + '/new')):
    with open(f'{folder}/new/{name}', 'rb') as source:
        message = email.message_from_binary_file(source, policy=email.policy.default)
    [attachment] = message.iter_attachments()
    pdf = f'{folder}/pdf/{name}.pdf'
    with open(pdf, 'wb') as target:
        target.write(attachment.get_content())
    print(json.dumps({
        'headers': {key: str(value) for key, value in message.items()},
        'text': message.get_body().get_content(),
        'name': attachment.get_filename(),
        'type': attachment.get_content_type(),
        'pdf': pdf,
        'defects': [str(defect) for part in message.walk() for defect in part.defects],
    }))
`;

/** A page whose first line has the customer's code, in the field `code`. */
const invoice = (code, text = 'INVOICE') => Buffer.from(`${code}\r\n${text}\r\n\f`);
const addressOf = (code) => `c${code}@example.com`;
const listOf = (...codes) => ['code,email', ...codes.map((code) => `${code},${addressOf(code)}`), ''].join('\r\n');

const MAIL_QUEUE = { field: 'code=1:1-8', split: 'code', mailFrom: 'billing@example.com', mailKey: 'code' };

/** aiosmtpd on loopback. It keeps each message in `folder`, with its envelope's recipients in X-RcptTo. */
async function startAiosmtpd(folder) {
  const probe = net.createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  assert(port > 0);
  await once(probe.close(), 'close');
  const maildir = path.join(folder, 'maildir');
  const child = spawn('aiosmtpd', ['-n', '-l', `127.0.0.1:${port}`, '-c', 'aiosmtpd.handlers.Mailbox', maildir], {
    stdio: 'ignore',
  });
  await until(() => {
    const socket = net.connect(port, '127.0.0.1');
    return once(socket, 'data').then(
      () => socket.destroy(),
      () => false,
    );
  }, 'aiosmtpd to listen');
  function read() {
    const lines = execFileSync('python3', ['-c', READER, maildir], { encoding: 'utf8', maxBuffer: 1 << 30 });
    return lines.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));
  }
  return { uri: `smtp://127.0.0.1:${port}`, maildir, read, stop: () => child.kill() };
}

module.exports = { MAIL_QUEUE, addressOf, invoice, listOf, startAiosmtpd };
