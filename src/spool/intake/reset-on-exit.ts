// When a process dies, the system closes its connections in good order, and a raw sender takes that for success.
// With SO_LINGER at 0 it resets them instead, and connections inherit the option from the port that they came by.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:net';

// Node sets the option only on a socket that it then closes. So a child does that to its own copy of the port.
const SET_OPTION = 'new net.Socket({ fd: 3, readable: false, writable: false }).resetAndDestroy()';
const PATIENCE_MS = 30_000;

/** Makes a crash reset the server's connections. Ending one still closes it in good order. Tells whether it worked. */
export async function resetOnExit(server: Server): Promise<boolean> {
  // Windows has no such descriptor.
  const fd = (server as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  if (fd < 0) return false;
  try {
    const child = spawn(process.execPath, ['--eval', SET_OPTION], {
      stdio: ['ignore', 'ignore', 'ignore', fd],
      env: { ...process.env, NODE_OPTIONS: '' },
      timeout: PATIENCE_MS,
    });
    const [status] = await once(child, 'exit');
    return status === 0;
  } catch {
    return false;
  }
}
