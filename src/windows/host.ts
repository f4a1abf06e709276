// The process that Windows starts as the service.
import { msg } from '../messages';
import { mistake } from '../page/problems';
import { checked, functionsOf, koffi } from '../system/win32';
import { OWN_PROCESS, SERVICE_NAME, type ServiceState, STATES } from './manager';
import { STOP_MS, supervise } from './supervisor';

koffi.proto('void __stdcall ServiceMain(uint32, void *)');
koffi.proto('uint32 __stdcall ServiceHandler(uint32, uint32, void *, void *)');
koffi.struct('SERVICE_TABLE_ENTRY', { name: 'str16', main: 'ServiceMain *' });

const { StartServiceCtrlDispatcherW, RegisterServiceCtrlHandlerExW, SetServiceStatus } = functionsOf('advapi32.dll', {
  StartServiceCtrlDispatcherW: 'int (SERVICE_TABLE_ENTRY *)',
  RegisterServiceCtrlHandlerExW: 'intptr_t (str16, ServiceHandler *, void *)',
  SetServiceStatus: 'int (intptr_t, void *)',
});

// The early notice of a shutdown leaves time for a job that is on its way to a printer.
const CONTROL = { stop: 1, interrogate: 4, beforeShutdown: 15 };
const ACCEPTS_STOP_AND_EARLY_NOTICE = 0x101;
const NOT_IMPLEMENTED = 120;

async function serviceMain(folder: string): Promise<void> {
  const stop = new AbortController();
  function handle(control: number): number {
    if (control === CONTROL.stop || control === CONTROL.beforeShutdown) {
      report('stopping');
      stop.abort();
    }
    return Object.values(CONTROL).includes(control) ? 0 : NOT_IMPLEMENTED;
  }
  const service = checked(
    RegisterServiceCtrlHandlerExW(SERVICE_NAME, koffi.register(handle, 'ServiceHandler *'), null),
  );
  function report(state: ServiceState): void {
    const accepted = state === 'running' ? ACCEPTS_STOP_AND_EARLY_NOTICE : 0;
    const waitMs = state === 'stopping' ? STOP_MS : 0;
    SetServiceStatus(service, Uint32Array.of(OWN_PROCESS, STATES[state], accepted, 0, 0, 0, waitMs));
  }
  report('running');
  await supervise(folder, stop.signal);
  report('stopped');
}

/** Ends when the service has stopped. If it fails instead, Windows starts it again. */
export async function hostService(folder: string): Promise<void> {
  const main = koffi.register(() => void serviceMain(folder), 'ServiceMain *');
  const table = [
    { name: SERVICE_NAME, main },
    { name: null, main: null },
  ];
  // The call keeps its thread for as long as the service runs.
  const hasRun = await new Promise((resolve) =>
    StartServiceCtrlDispatcherW.async(table, (_: unknown, result: number) => resolve(result)),
  );
  if (!hasRun) throw mistake(msg('windows.onlyByWindows'));
}
