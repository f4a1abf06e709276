// HTTP's Basic (RFC 7617) and Digest (RFC 7616) authentication.
import { createHash, randomBytes } from 'node:crypto';
import type { IppAddress } from '../address';

interface Challenge {
  scheme: string;
  parameters: Map<string, string>;
}

/** The strongest comes first. */
const HASHES = new Map([
  ['SHA-512-256', 'sha512-256'],
  ['SHA-256', 'sha256'],
  ['MD5', 'md5'],
]);
// A parameter, quoted or bare, or else the name of a scheme.
const CHALLENGE_PART = /([\w-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

function parseChallenges(header: string): Challenge[] {
  const challenges: Challenge[] = [];
  for (const [, name, quoted, bare] of header.matchAll(CHALLENGE_PART)) {
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) challenges.push({ scheme: name.toLowerCase(), parameters: new Map() });
    else challenges.at(-1)?.parameters.set(name.toLowerCase(), value);
  }
  return challenges;
}

const algorithmOf = ({ parameters }: Challenge): string => parameters.get('algorithm')?.toUpperCase() ?? 'MD5';
const hashOf = (challenge: Challenge): string | undefined => HASHES.get(algorithmOf(challenge).replace(/-SESS$/, ''));
const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function bestChallenge(challenges: Challenge[]): Challenge | undefined {
  // auth-int would need a hash of the whole document.
  const digests = challenges.filter(
    ({ scheme, parameters }) => scheme === 'digest' && /(^|,)\s*auth\s*(,|$)/.test(parameters.get('qop') ?? 'auth'),
  );
  for (const hash of HASHES.values()) {
    const digest = digests.find((challenge) => hashOf(challenge) === hash);
    if (digest) return digest;
  }
  return challenges.find(({ scheme }) => scheme === 'basic');
}

/** Over plain HTTP nothing is sent until the printer asks, and then the password itself only if it takes no Digest. */
export class Credentials {
  private challenge?: Challenge;
  private uses = 0;

  constructor(private readonly address: IppAddress) {
    if (address.secure) this.challenge = { scheme: 'basic', parameters: new Map() };
  }

  /** Takes a WWW-Authenticate header, and tells whether it can be answered. */
  hear(header: string): boolean {
    this.challenge = bestChallenge(parseChallenges(header));
    this.uses = 0;
    return this.challenge !== undefined;
  }

  /** For the next request. */
  authorization(): string | undefined {
    const { auth } = this.address;
    if (!auth || !this.challenge) return undefined;
    // A header is bytes, and so are the challenge's strings.
    const bytes = Buffer.from(auth);
    if (this.challenge.scheme === 'basic') return `Basic ${bytes.toString('base64')}`;
    return this.digest(this.challenge, bytes.toString('latin1'));
  }

  private digest(challenge: Challenge, auth: string): string {
    const { parameters } = challenge;
    const { path } = this.address;
    const hash = (...parts: string[]): string =>
      createHash(hashOf(challenge) as string)
        .update(parts.join(':'), 'latin1')
        .digest('hex');
    const user = auth.slice(0, auth.indexOf(':'));
    const realm = parameters.get('realm') ?? '';
    const nonce = parameters.get('nonce') ?? '';
    const clientNonce = randomBytes(16).toString('hex');
    const count = (++this.uses).toString(16).padStart(8, '0');
    let secret = hash(user, realm, auth.slice(user.length + 1));
    if (algorithmOf(challenge).endsWith('-SESS')) secret = hash(secret, nonce, clientNonce);
    const protection = parameters.has('qop') ? [count, clientNonce, 'auth'] : [];
    const response = hash(secret, nonce, ...protection, hash('POST', path));
    const quoted = { username: user, realm, nonce, uri: path, response, opaque: parameters.get('opaque') };
    const fields = Object.entries(quoted).flatMap(([name, text]) =>
      text === undefined ? [] : `${name}=${quote(text)}`,
    );
    if (parameters.has('algorithm')) fields.push(`algorithm=${parameters.get('algorithm')}`);
    if (parameters.has('qop')) fields.push('qop=auth', `nc=${count}`, `cnonce="${clientNonce}"`);
    return `Digest ${fields.join(', ')}`;
  }
}
