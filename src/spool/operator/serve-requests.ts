import { writeFile } from 'node:fs/promises';
import { PagesprintError } from '../../page/problems';
import { inState, type SharedParts } from '../service/shared-parts';
import { codeOf, flushFolders, jsonText, removeFile } from '../state/disk';
import { type Answer, answerFile, readRequests, type Request } from '../state/requests';
import type { OperatorDesk } from './desk';

const isDiskFull = (cause: unknown): boolean => cause !== undefined && ['ENOSPC', 'EDQUOT'].includes(codeOf(cause));

async function serve(context: SharedParts, desk: OperatorDesk, { name, wish }: Request): Promise<void> {
  const { store, log } = context;
  const confirm = async (answer: Answer): Promise<void> => {
    // The command can do without an answer.
    await writeFile(answerFile(store.folder, name), jsonText(answer)).catch(() => {});
    await inState(context, async () => {
      await removeFile(store.folder.path('requests', name));
      await flushFolders([store.folder.path('requests')]);
    });
  };
  try {
    if (!wish) throw new PagesprintError('input', `${store.folder.path('requests', name)} is damaged`);
    await desk.grant(wish, { name, confirm });
  } catch (error) {
    // A request outlasts a full disk and a stop. Any other trouble must not hold up the requests behind it.
    if (!(error instanceof PagesprintError) || isDiskFull(error.cause) || context.signal.aborted) throw error;
    // The service logs a refused reload itself.
    if (wish?.action !== 'reload') log.warn({ request: wish }, `refused a request: ${error.message}`);
    await confirm({ refusal: error.message });
  }
}

/** Carries out what the command line has asked for. */
export async function serveRequests(context: SharedParts, desk: OperatorDesk): Promise<void> {
  for (const request of await readRequests(context.store.folder)) {
    if (!context.signal.aborted) await serve(context, desk, request);
  }
}
