// The service's folder. Any user may read what is under ProgramData, and add to it, unless a folder says otherwise.
import { existsSync } from 'node:fs';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { checked, functionsOf, koffi, WindowsError } from '../system/win32';

koffi.struct('SECURITY_ATTRIBUTES', { size: 'uint32', descriptor: 'intptr_t', isInherited: 'int' });

const { CreateDirectoryW } = functionsOf('kernel32.dll', { CreateDirectoryW: 'int (str16, SECURITY_ATTRIBUTES *)' });
const security = functionsOf('advapi32.dll', {
  ConvertStringSecurityDescriptorToSecurityDescriptorW: 'int (str16, uint32, _Out_ intptr_t *, void *)',
  ConvertSecurityDescriptorToStringSecurityDescriptorW: 'int (void *, uint32, uint32, _Out_ str16 *, void *)',
  GetFileSecurityW: 'int (str16, uint32, void *, uint32, _Out_ uint32 *)',
  GetSecurityDescriptorDacl: 'int (intptr_t, _Out_ int *, _Out_ intptr_t *, _Out_ int *)',
  SetNamedSecurityInfoW: 'uint32 (str16, int, uint32, void *, void *, intptr_t, void *)',
});

// In SDDL: it belongs to the administrators and inherits nothing. They and the system may do all, and Network Service
// may change its contents.
const CLOSED = 'O:BAD:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1301bf;;;NS)';
const [OWNER, ACCESS_LIST, INHERITS_NOTHING] = [1, 4, 0x80000000];
const [REVISION, FILE] = [1, 1];

/** In SDDL. */
function securityOf(path: string, part: number): string {
  const [descriptor, text] = [Buffer.alloc(1 << 17), ['']];
  checked(security.GetFileSecurityW(path, part, descriptor, descriptor.length, [0]));
  checked(security.ConvertSecurityDescriptorToStringSecurityDescriptorW(descriptor, REVISION, part, text, null));
  return text[0];
}

/** A folder that is closed already keeps its list, which may name another account for the service. */
export function makeClosedFolder(folder: string): void {
  const [descriptor, list] = [[0], [0]];
  checked(security.ConvertStringSecurityDescriptorToSecurityDescriptorW(CLOSED, REVISION, descriptor, null));
  const attributes = { size: koffi.sizeof('SECURITY_ATTRIBUTES'), descriptor: descriptor[0], isInherited: 0 };
  if (!existsSync(folder)) return void checked(CreateDirectoryW(folder, attributes));

  // Whoever owns the program has the service in their hands anyway.
  if (!['O:BA', 'O:SY', securityOf(process.execPath, OWNER)].includes(securityOf(folder, OWNER))) {
    throw new PagesprintError('output', msg('windows.otherOwner', { folder }));
  }
  if (securityOf(folder, ACCESS_LIST).startsWith('D:P')) return;
  checked(security.GetSecurityDescriptorDacl(descriptor[0], [0], list, [0]));
  const error = security.SetNamedSecurityInfoW(folder, FILE, ACCESS_LIST + INHERITS_NOTHING, null, null, list[0], null);
  if (error) throw new WindowsError(error);
}
