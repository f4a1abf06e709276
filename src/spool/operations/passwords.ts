import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { msg } from '../../messages';
import { mistake } from '../../page/problems';

const LEAST_LENGTH = 8;
// One of OWASP's settings, which takes 32 MB. A hash holds its own, so these can be raised.
const COST = [2 ** 15, 8, 3];
const KEY_BYTES = 32;

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    // A Japanese keyboard may give the same keys in either width.
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashPassword(password: string): Promise<string> {
  if ([...password].length < LEAST_LENGTH)
    throw mistake(msg('users.shortPassword', { least: LEAST_LENGTH }), 'password');
  const salt = randomBytes(16).toString('hex');
  return ['scrypt', ...COST, salt, (await derive(password, salt, COST)).toString('hex')].join('$');
}

/** With no hash it takes as long, so that the time does not tell which users exist. */
export async function isPassword(password: string, hash: string | undefined): Promise<boolean> {
  const [, N, r, p, salt = '', key] = hash?.split('$') ?? [];
  const derived = await derive(password, salt, hash ? [N, r, p].map(Number) : COST);
  return hash !== undefined && timingSafeEqual(derived, Buffer.from(key, 'hex'));
}
