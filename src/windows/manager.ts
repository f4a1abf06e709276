// Asks the service manager of Windows about our service.
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { processExists } from '../spool/store/lock';
import { functionsOf, koffi, WindowsError } from '../system/win32';

koffi.struct('SERVICE_DESCRIPTION', { text: 'str16' });
koffi.struct('SERVICE_FAILURE_ACTIONS', {
  resetSeconds: 'uint32',
  message: 'str16',
  command: 'str16',
  count: 'uint32',
  actions: 'void *',
});

const manager = functionsOf('advapi32.dll', {
  OpenSCManagerW: 'intptr_t (str16, str16, uint32)',
  OpenServiceW: 'intptr_t (intptr_t, str16, uint32)',
  CreateServiceW:
    'intptr_t (intptr_t, str16, str16, uint32, uint32, uint32, uint32, str16, str16, void *, str16, str16, str16)',
  ChangeServiceConfigW: 'int (intptr_t, uint32, uint32, uint32, str16, str16, void *, str16, str16, str16, str16)',
  ChangeServiceConfig2W: 'int (intptr_t, uint32, void *)',
  StartServiceW: 'int (intptr_t, uint32, void *)',
  ControlService: 'int (intptr_t, uint32, void *)',
  QueryServiceStatusEx: 'int (intptr_t, int, void *, uint32, _Out_ uint32 *)',
  DeleteService: 'int (intptr_t)',
  CloseServiceHandle: 'int (intptr_t)',
});

export const SERVICE_NAME = 'pagesprint';
export const OWN_PROCESS = 0x10;
export const STATES = { stopped: 1, starting: 2, stopping: 3, running: 4 };
export type ServiceState = keyof typeof STATES;

const DESCRIPTION = 'Makes PDFs of host print jobs, or prints them. ホストの印刷データを PDF にし、印刷します。';
// It has few rights on this machine, and is known on the network as this machine.
const ACCOUNT = 'NT AUTHORITY\\NetworkService';
const RIGHT = { connect: 1, create: 2, query: 4, all: 0xf01ff };
const ERROR = { denied: 5, isRunning: 1056, noService: 1060, notRunning: 1062, exists: 1073 };
const [AUTOMATIC, NORMAL_ERRORS, NO_CHANGE, STOP, RESTART] = [2, 1, 0xffffffff, 1, 1];
const RESTART_MS = 5000;
const DAY_SECONDS = 86_400;

/** Throws for a call that failed, unless with the error that is `expected`. */
function check(result: number, expected?: number): number {
  if (result) return result;
  const error = new WindowsError();
  if (error.number === expected) return 0;
  if (error.number === ERROR.denied) throw new PagesprintError('output', msg('windows.needsAdministrator'));
  throw error.number === ERROR.noService ? new PagesprintError('output', msg('windows.notInstalled')) : error;
}

function withHandle<Result>(handle: number, work: (handle: number) => Result): Result {
  check(handle);
  try {
    return work(handle);
  } finally {
    manager.CloseServiceHandle(handle);
  }
}

function withService<Result>(rights: number, work: (service: number) => Result): Result {
  return withHandle(manager.OpenSCManagerW(null, null, RIGHT.connect), (services) =>
    withHandle(manager.OpenServiceW(services, SERVICE_NAME, rights), work),
  );
}

export const checkAdministrator = (): void => withHandle(manager.OpenSCManagerW(null, null, RIGHT.create), () => {});

/** A service that is there keeps its account and its way of starting, which an administrator may have changed. */
export function createService(command: string): void {
  withHandle(manager.OpenSCManagerW(null, null, RIGHT.create), (services) => {
    const how = [OWN_PROCESS, AUTOMATIC, NORMAL_ERRORS, command, null, null, null, ACCOUNT, null];
    const service = check(
      manager.CreateServiceW(services, SERVICE_NAME, SERVICE_NAME, RIGHT.all, ...how),
      ERROR.exists,
    );
    if (service) manager.CloseServiceHandle(service);
  });
  withService(RIGHT.all, (service) => {
    check(manager.ChangeServiceConfigW(service, NO_CHANGE, NO_CHANGE, NO_CHANGE, command, ...Array(6).fill(null)));
    check(manager.ChangeServiceConfig2W(service, 1, koffi.as({ text: DESCRIPTION }, 'SERVICE_DESCRIPTION *')));
    // The last action holds for every later failure.
    const actions = Uint32Array.of(RESTART, RESTART_MS, RESTART, RESTART_MS, RESTART, RESTART_MS);
    const onFailure = { resetSeconds: DAY_SECONDS, message: null, command: null, count: 3, actions };
    check(manager.ChangeServiceConfig2W(service, 2, koffi.as(onFailure, 'SERVICE_FAILURE_ACTIONS *')));
  });
}

export function serviceState(): ServiceState {
  const status = new Uint32Array(9);
  withService(RIGHT.query, (service) =>
    check(manager.QueryServiceStatusEx(service, 0, status, status.byteLength, [0])),
  );
  const [state, processId] = [status[1], status[7]];
  // Wine does not notice that a service was killed.
  if (state === STATES.running && !processExists(processId)) return 'stopped';
  return (Object.keys(STATES) as ServiceState[]).find((name) => STATES[name] === state) ?? 'stopped';
}

export function askToStart(): void {
  withService(RIGHT.all, (service) => check(manager.StartServiceW(service, 0, null), ERROR.isRunning));
}

export function askToStop(): void {
  withService(RIGHT.all, (service) =>
    check(manager.ControlService(service, STOP, new Uint32Array(7)), ERROR.notRunning),
  );
}

export function deleteService(): void {
  withService(RIGHT.all, (service) => check(manager.DeleteService(service)));
}
