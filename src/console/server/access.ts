// Who is calling: by the token, by a session's cookie, or as anyone on loopback while there are no users.
import { createHash, randomBytes } from 'node:crypto';
import type { Request, Response } from 'express';
import { msg } from '../../messages';
import { isLoopback } from '../../spool/config/networks';
import type { Config } from '../../spool/config/load';
import type { Author } from '../../spool/model/job';
import { findUser, hasAdministrator, nameKey, type Right, RIGHT_OF_ROLE, type User } from '../../spool/model/users';
import type { Operations, Scope } from '../../spool/operations/operations';
import { isPassword } from '../../spool/operations/passwords';
import type { Credentials, SignInWays } from '../answers';
import { HttpError } from './http-error';
import { Throttle } from './throttle';

export interface Caller {
  by: Author;
  right: Right;
  queues: Scope;
  user?: string;
}

/** A user's session ends with a change of the password, since it holds the hash that it began with. */
type Holder = 'token' | 'link' | User;

const SESSION_MS = 12 * 3_600_000;

const newSecret = (): string => randomBytes(24).toString('hex');
/** Secrets are compared by their digests, so the time that this takes tells nothing of them. */
const digest = (secret: string): string => createHash('sha256').update(secret).digest('hex');
// Browsers share cookies between the ports of a host.
const cookieName = ({ socket }: Request): string => `pagesprint-${socket.localPort}`;
const peerOf = ({ socket }: Request): string => socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? '';

const sessionKeyOf = (request: Request): string =>
  digest(new RegExp(`(?:^|; )${cookieName(request)}=(\\w+)`).exec(request.headers.cookie ?? '')?.[1] ?? '');

/** Anyone can write the header, so it is only noted beside the true address. */
function addressOf(request: Request): string {
  const forwarded = /[\da-f.:]{2,45}$/i.exec(request.get('x-forwarded-for') ?? '')?.[0];
  return forwarded ? `${peerOf(request)} (for ${forwarded})` : peerOf(request);
}

export class Access {
  /** By the digest of the cookie. A restart ends them all. */
  private readonly sessions = new Map<string, { holder: Holder; ends: number }>();
  private readonly accounts = new Throttle(5);
  private readonly addresses = new Throttle(30);
  private readonly token?: string;
  private readonly isOnLoopback: boolean;
  private link?: { digest: string; onEnd?(): void };
  private lastWrongToken?: string;

  constructor(
    private readonly spool: Operations,
    { token, bind, webBind = bind }: Config,
  ) {
    this.token = token && digest(token);
    this.isOnLoopback = isLoopback(webBind);
  }

  get ways(): SignInWays {
    return { user: this.users.length > 0, token: this.token !== undefined };
  }

  get needsSignIn(): boolean {
    return this.token !== undefined || this.users.length > 0 || !this.isOnLoopback;
  }

  private get users(): User[] {
    return this.spool.store.users();
  }

  callerOf(request: Request): Caller | undefined {
    const from = addressOf(request);
    const session = this.sessions.get(sessionKeyOf(request));
    const holder = this.hasToken(request) ? 'token' : session && Date.now() < session.ends && session.holder;
    if (holder === 'token' || (holder === 'link' && !hasAdministrator(this.users))) {
      return { by: { actor: holder, from }, right: 'administer', queues: undefined };
    }
    const user = typeof holder === 'object' && this.users.find(({ hash }) => hash === holder.hash);
    if (user) {
      const { name, role, queues } = user;
      return { by: { actor: `user:${name}`, from }, right: RIGHT_OF_ROLE[role], queues, user: name };
    }
    return this.needsSignIn ? undefined : { by: { actor: 'console', from }, right: 'configure', queues: undefined };
  }

  /** Gives a cookie, which downloads and the event stream can carry and scripts cannot read. */
  async signIn(request: Request, response: Response, credentials: Credentials): Promise<void> {
    this.start(request, response, await this.check(request, credentials));
    if (hasAdministrator(this.users)) this.endLink();
  }

  signOut(request: Request, response: Response): void {
    this.sessions.delete(sessionKeyOf(request));
    response.clearCookie(cookieName(request));
  }

  /** The key of the link that `serve` prints. */
  newLinkKey(onEnd?: () => void): string | undefined {
    if (this.token || hasAdministrator(this.users)) return undefined;
    const key = newSecret();
    this.link = { digest: digest(key), onEnd };
    return key;
  }

  followLink(request: Request, response: Response, key: string): void {
    if (digest(key) !== this.link?.digest || hasAdministrator(this.users)) return;
    this.endLink();
    this.start(request, response, 'link');
  }

  private endLink(): void {
    const { link } = this;
    this.link = undefined;
    link?.onEnd?.();
  }

  /** A guess counts as wrong until it has been checked, so that many at once are slowed too. */
  async check(request: Request, credentials: Credentials): Promise<Holder> {
    const peer = peerOf(request);
    const account = `${peer} ${'user' in credentials ? nameKey(credentials.user) : ''}`;
    const seconds = Math.max(this.addresses.secondsLeft(peer), this.accounts.secondsLeft(account));
    if (seconds > 0) throw new HttpError(429, msg('console.tooManyGuesses', { seconds }), { 'Retry-After': seconds });
    this.addresses.add(peer);
    this.accounts.add(account);
    const user = 'user' in credentials ? findUser(this.users, credentials.user) : undefined;
    const isRight =
      'user' in credentials
        ? await isPassword(credentials.password, user?.hash)
        : digest(credentials.token) === this.token;
    if (!isRight) {
      // A name that no user has may be a password in the wrong field, so it is not kept.
      this.spool.record(
        { action: 'sign-in-refused', user: user?.name },
        { actor: 'console', from: addressOf(request) },
      );
      throw new HttpError(401, msg('user' in credentials ? 'console.wrongPassword' : 'console.wrongToken'));
    }
    this.addresses.add(peer, -1);
    this.accounts.clear(account);
    return user ?? 'token';
  }

  private start(request: Request, response: Response, holder: Holder): void {
    for (const [key, { ends }] of this.sessions) if (ends <= Date.now()) this.sessions.delete(key);
    this.sessions.delete(sessionKeyOf(request));
    const cookie = newSecret();
    this.sessions.set(digest(cookie), { holder, ends: Date.now() + SESSION_MS });
    const secure = request.secure || request.headers.origin?.startsWith('https:');
    response.cookie(cookieName(request), cookie, { httpOnly: true, sameSite: 'strict', secure });
    const actor = typeof holder === 'object' ? (`user:${holder.name}` as const) : holder;
    this.spool.record({ action: 'sign-in' }, { actor, from: addressOf(request) });
  }

  private hasToken(request: Request): boolean {
    const bearer = /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!bearer || !this.token) return false;
    if (this.addresses.secondsLeft(peerOf(request)) > 0) return false;
    if (digest(bearer) === this.token) return true;
    // A monitor that repeats an old token is not guessing.
    if (digest(bearer) !== this.lastWrongToken) this.addresses.add(peerOf(request));
    this.lastWrongToken = digest(bearer);
    return false;
  }
}
