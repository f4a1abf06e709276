// Making, changing, renaming and removing queues.
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type { Router } from 'express';
import { isFixed, type Setting, settingHelp, type SettingName, SETTINGS } from '../../job/settings';
import { DUPLEX_MODES } from '../../page/page';
import { parsePrinter } from '../../printers/address';
import { listPrinters } from '../../printers/windows/printer';
import { type ConfigChange, EDITABLE, type EditableKey, isPathOrHost, isReadOnly } from '../../spool/config/edit';
import { isSetByFlag, labelOfKey, SHARED_KEYS, withoutPassword } from '../../spool/config/edit';
import { optionHelp, type OptionName } from '../../spool/config/option-table';
import { includesRight } from '../../spool/model/users';
import type { Done, OptionInfo } from '../answers';
import { SET_UP_ROUTES } from '../routes';
import type { Caller } from './access';
import { checkRight, queueIn } from './requests';
import { type Parts, routerFor } from './router';
import { controlOf } from './settings';
import { inEachLanguage } from './translation';

/** The other settings show in a preview, and are changed in Try a file. */
const KEYS = (Object.keys(EDITABLE) as EditableKey[]).filter(
  (key) => !(key in SETTINGS) || isFixed(key as SettingName),
);

export function setUpRoutes({ spool, access }: Parts): Router {
  const source = spool.configSource;

  /** A path inside the config file's folder is shown from there, as it was most likely typed. */
  function shown(value: unknown, { isPath }: Setting): unknown {
    if (!isPath || !value || !source.file) return withoutPassword(value);
    const inside = relative(dirname(source.file), value as string);
    return inside.startsWith('..') || isAbsolute(inside) ? value : inside;
  }

  function optionsOf(queue: string | undefined, caller: Caller): OptionInfo[] {
    const { config } = spool;
    const own = queue === undefined ? undefined : config.queues[queue];
    const values: Record<string, unknown> = { ...own, ...own?.settings };
    return KEYS.map((name) => {
      const setting: Setting = EDITABLE[name];
      const value = name in SHARED_KEYS ? config[name as keyof typeof SHARED_KEYS] : values[name];
      const needsSignIn = isPathOrHost(name) && !includesRight(caller.right, 'administer');
      return {
        name,
        label: inEachLanguage(labelOfKey(name)),
        help: inEachLanguage(name in SETTINGS ? settingHelp(name as SettingName) : optionHelp(name as OptionName)),
        ...controlOf(name === 'duplex' ? { ...setting, choices: ['', ...DUPLEX_MODES] } : setting),
        value: shown(value ?? setting.default ?? '', setting) as OptionInfo['value'],
        lockedBy: isSetByFlag(source, name) ? 'flag' : needsSignIn ? 'sign-in' : undefined,
      };
    });
  }

  async function change(caller: Caller, command: ConfigChange): Promise<Done> {
    if (Object.keys(command.values ?? {}).some(isPathOrHost)) checkRight(caller, 'administer');
    await spool.commands.run(command, caller.by);
    return {};
  }

  return routerFor(access, SET_UP_ROUTES, {
    'GET /set-up': ({ query, caller }) => {
      const { config } = spool;
      const queue = query.queue && queueIn(spool, { params: { queue: query.queue }, caller }).name;
      return {
        revision: config.revision,
        folder: source.file && resolve(dirname(source.file)),
        isReadOnly: queue ? isReadOnly(source, config, queue) : !source.file,
        options: optionsOf(queue || undefined, caller),
      };
    },
    'GET /printers': async () => {
      const inUse = Object.values(spool.config.queues).flatMap(({ printer = '' }) => {
        const address = parsePrinter(printer);
        return address?.kind === 'windows' ? address.name : [];
      });
      const printers = await listPrinters((own) => [...own, ...inUse]);
      return printers.map(({ problem, ...printer }) => ({ ...printer, problem: problem && inEachLanguage(problem) }));
    },
    'POST /queues': ({ body: { name, ...rest }, caller }) =>
      change(caller, { action: 'add-queue', queue: name, ...rest }),
    'PATCH /queues/:queue': (call) =>
      change(call.caller, { action: 'change-queue', queue: queueIn(spool, call).name, ...call.body }),
    'POST /queues/:queue/rename': (call) =>
      change(call.caller, { action: 'rename-queue', queue: queueIn(spool, call).name, ...call.body }),
    'DELETE /queues/:queue': (call) =>
      change(call.caller, { action: 'remove-queue', queue: queueIn(spool, call).name, ...call.query }),
    'POST /reload': async ({ caller }) => {
      const { needsRestart = [] } = await spool.commands.run({ action: 'reload' }, caller.by);
      return { needsRestart };
    },
    'POST /confirm-clock': async ({ caller }) => {
      await spool.commands.run({ action: 'confirm-clock' }, caller.by);
      return {};
    },
  });
}
