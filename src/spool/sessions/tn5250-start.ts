// How a TN5250E printer tells the host what it is (RFC 4777, sections 7 to 9).
import { BYTE_VARIABLES, type Tn5250Address } from '../config/session-address';
import { type HostLink, TERMINAL_TYPE } from './host-link';
import { SessionProblem } from './telnet';
import { checkStartup, parseRecord } from './tn5250-records';

const NEW_ENVIRON = 0x27;
export const TN5250_OPTIONS = [NEW_ENVIRON, TERMINAL_TYPE];
const [IS, SEND] = [0, 1];
const [VALUE, ESCAPE, USER_VARIABLE] = [1, 2, 3];
const COURIER_10 = '11';
const JAPANESE = '2424J0';

/** A 3812 that gives no font and no transform is refused with 8925. */
function variablesOfModel(model: string): Record<string, string> {
  if (model === '5553') return { IBMIGCFEAT: JAPANESE, IBMFORMFEED: 'C', IBMTRANSFORM: '0' };
  if (model === '3812') return { IBMFONT: COURIER_10, IBMTRANSFORM: '0' };
  return { IBMFONT: COURIER_10, IBMTRANSFORM: '1', IBMMFRTYPMDL: model };
}

function environment({ device, model, variables }: Tn5250Address): number[] {
  const usual = { DEVNAME: device, IBMMSGQNAME: 'QSYSOPR', IBMMSGQLIB: '*LIBL', ...variablesOfModel(model) };
  const bytes = [IS];
  for (const [name, value] of Object.entries({ ...usual, ...variables })) {
    if (value === '') continue;
    bytes.push(USER_VARIABLE, ...Buffer.from(name), VALUE);
    for (const byte of Buffer.from(value, BYTE_VARIABLES.includes(name) ? 'hex' : 'latin1')) {
      if (byte <= USER_VARIABLE) bytes.push(ESCAPE);
      bytes.push(byte);
    }
  }
  return bytes;
}

/** Answers the host until its start-up record. Gives the device's name. */
export async function startTn5250(link: HostLink, address: Tn5250Address): Promise<string> {
  const terminalType = address.model === '5553' ? 'IBM-5553-B01' : 'IBM-3812-1';
  let hasGivenName = false;
  for (;;) {
    const message = await link.expect();
    if (message.kind === 'record') {
      const record = parseRecord(message.data);
      if (record.kind !== 'startup') throw new SessionProblem('the host did not start a printer session');
      checkStartup(record.code);
      return record.device || address.device;
    }
    if (message.data[0] !== SEND) continue;
    if (message.option === TERMINAL_TYPE) link.sendSub(TERMINAL_TYPE, [IS, ...Buffer.from(terminalType)]);
    if (message.option !== NEW_ENVIRON) continue;
    if (hasGivenName && message.data.includes('DEVNAME')) {
      throw new SessionProblem(
        'the host asked for another name: the device is in use by another session; end that one, or choose another name',
      );
    }
    link.sendSub(NEW_ENVIRON, environment(address));
    hasGivenName = true;
  }
}
