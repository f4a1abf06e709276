import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import type { StoredForm } from '../emulator/stored-form';
import { messageOf, msg } from '../messages';
import { readInput } from '../system/files';
import type { Settings } from '../job/settings';
import { type LibraryEntry, OverlayLibrary } from '../overlays/library';
import { type ImportedForm, toPlacement, toStoredForm } from '../overlays/prepared';
import { type Alignment, checkAlignment, describeSheet, hexId, parseOverlayId } from '../overlays/record';
import { mistake, PagesprintError } from '../page/problems';
import { loadConfig } from '../spool/config/load';
import { StateFolder } from '../spool/store/folder';
import { text } from './language';
import { padded, printable, say, sayWarning, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, givenSettings, settingsOf } from './options';
import { ask, withStore } from './spool-state';
import { savePages } from '../job/save';
import { importForm } from '../overlay-tools/import/import-form';
import { previewForm } from '../overlay-tools/preview';

interface AlignmentOptions {
  offset?: string;
  scale?: string;
}

interface AddOptions extends AlignmentOptions {
  page?: string;
}

interface PreviewOptions extends AlignmentOptions {
  output: string;
  data?: string;
  page?: string;
  formPage?: string;
  grid?: boolean;
}

const NUMBER = '([+-]?(?:\\d+\\.?\\d*|\\.\\d+))(?:mm)?';

function idOf(given: string): number {
  const id = parseOverlayId(given);
  if (id !== undefined) return id;
  throw mistake(msg('forms.badId', { text: JSON.stringify(given) }));
}

function libraryOf({ overlays }: Settings): OverlayLibrary {
  if (!overlays) throw mistake(msg('forms.noLibrary'));
  return new OverlayLibrary(overlays);
}

function alignmentOf({ offset = '0,0', scale = '1' }: AlignmentOptions): Alignment {
  const [, xMm, yMm] = new RegExp(`^${NUMBER}, ?${NUMBER}$`).exec(offset) ?? [];
  const factor = scale.endsWith('%') ? Number(scale.slice(0, -1)) / 100 : Number(scale);
  return checkAlignment({ xMm: Number(xMm), yMm: Number(yMm), scale: factor });
}

function pageNumber(given: string | undefined, flag: string): number | undefined {
  if (given === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(given)) throw mistake(msg('forms.badPage', { flag }));
  return Number(given);
}

async function importFile(
  file: string,
  page: number | undefined,
  command: Command,
  flag = '--page',
): Promise<ImportedForm> {
  // Only a paper that is typed is one to fit the form to; a config file's is the printer's.
  const settings = { ...settingsOf(command) };
  if (!('paper' in givenSettings(command))) settings.paper = 'auto';
  const bytes = await buffer(readInput(file));
  return importForm(bytes, basename(file), settings, { page }).catch((error: unknown) => {
    if (!(error instanceof PagesprintError)) throw error;
    const { id, params } = error;
    const message = id === 'forms.choosePage' && params ? msg(id, { count: params.count, flag }) : messageOf(error);
    throw new PagesprintError(error.code, msg('general.about', { subject: file, message }));
  });
}

function sayNotes(file: string, { notes }: ImportedForm, settings: Settings): void {
  for (const note of notes) sayWarning(file, note);
  checkStrict(notes.length, settings);
}

function checkStrict(warnings: number, { strict }: Settings): void {
  if (strict && warnings > 0) throw new PagesprintError('strict', msg('forms.strict'));
}

/** Where the library is a service's, its audit trail gets the change. */
async function record(
  action: 'add-form' | 'remove-form',
  id: number,
  library: string,
  command: Command,
): Promise<void> {
  const { config } = command.opts();
  const folder = new StateFolder(config ? loadConfig(config).state : resolve(library, '../..'));
  if (!existsSync(folder.database)) return;
  await withStore({ state: folder.root }, async (store) => {
    const queue = store.meta('setup')?.queues.find(({ settings }) => settings.overlays === resolve(library))?.name;
    if (queue) await ask(store, { action: 'record', deed: { action, queue, detail: hexId(id) } });
  }).catch(say);
}

async function add(idText: string, file: string, options: AddOptions, command: Command): Promise<void> {
  const settings = settingsOf(command);
  const [id, library, alignment] = [idOf(idText), libraryOf(settings), alignmentOf(options)];
  const form = await importFile(file, pageNumber(options.page, '--page'), command);
  sayNotes(file, form, settings);
  const params = { id: hexId(id), name: form.name, type: form.type, sheet: describeSheet(form.prepared.sheet) };
  const isReplaced = library.add(id, form, alignment);
  console.log(printable(text(msg(isReplaced ? 'forms.replaced' : 'forms.added', params))));
  await record('add-form', id, library.dir, command);
}

function describe(entry: LibraryEntry): string {
  if ('problem' in entry) return text(msg('forms.listedUnreadable', { cause: entry.problem }));
  const { type, sheet, xMm, yMm, scale, name } = entry.record;
  const alignment = text(msg('forms.listedAlignment', { xMm, yMm, scale }));
  return `${type.padEnd(6)}  ${padded(text(describeSheet(sheet)), 15)}  ${padded(alignment, 32)}  ${name}`;
}

function list(_options: object, command: Command): void {
  const library = libraryOf(settingsOf(command));
  const entries = library.list();
  if (entries.length === 0) say(msg('forms.emptyLibrary', { folder: library.dir }));
  for (const entry of entries) console.log(printable(`${hexId(entry.id)}  ${describe(entry)}`));
}

async function remove(idText: string, _options: object, command: Command): Promise<void> {
  const [id, library] = [idOf(idText), libraryOf(settingsOf(command))];
  library.remove(id);
  console.log(text(msg('forms.removed', { id: hexId(id) })));
  await record('remove-form', id, library.dir, command);
}

/** A stored form keeps its own offset and scale, except where a flag tries another. */
function storedForm(id: number, options: AlignmentOptions, settings: Settings): StoredForm {
  const library = libraryOf(settings);
  const form = library.lookup(settings)(id);
  if (!form) throw library.noSuchForm(id);
  const tried = toPlacement(alignmentOf(options));
  const { x, y } = options.offset ? tried : form;
  const { scale } = options.scale ? tried : form;
  return { ...form, x, y, scale };
}

/** With a job's data --page is the job's, and only --form-page is the file's. */
async function fileForm(file: string, options: PreviewOptions, command: Command): Promise<StoredForm> {
  const alignment = alignmentOf(options);
  const hasData = options.data !== undefined;
  const page =
    pageNumber(options.formPage, '--form-page') ?? (hasData ? undefined : pageNumber(options.page, '--page'));
  const form = await importFile(file, page, command, hasData ? '--form-page' : '--page');
  // A stream's faults come again as the preview's warnings.
  if (form.type !== 'stream') sayNotes(file, form, settingsOf(command));
  return toStoredForm(form.prepared, alignment);
}

async function preview(subject: string, options: PreviewOptions, command: Command): Promise<void> {
  const settings = settingsOf(command);
  const dataPage = pageNumber(options.page, '--page') ?? 1;
  const id = parseOverlayId(subject);
  const form = id === undefined ? await fileForm(subject, options, command) : storedForm(id, options, settings);
  const { page, warnings } = await previewForm({
    form,
    id,
    settings,
    lookupForm: settings.overlays ? libraryOf(settings).lookup(settings) : undefined,
    data: options.data === undefined ? undefined : { input: readInput(options.data), page: dataPage },
    grid: options.grid,
  });
  sayWarnings(options.data ?? subject, warnings);
  checkStrict(warnings.length, settings);
  await savePages([page], options.output, settings);
}

function withAlignment(command: Command): Command {
  return command
    .option('--offset <x,y>', text(msg('forms.helpOffset')))
    .option('--scale <factor>', text(msg('forms.helpScale')));
}

export function register(program: Command): void {
  const overlay = program.command('overlay').description(text(msg('forms.help')));
  const library = ['--overlays <dir>', text(msg('forms.helpLibrary'))] as const;
  const adding = overlay
    .command('add <id> <file>')
    .description(text(msg('forms.helpAdd')))
    .option('--page <n>', text(msg('forms.helpAddPage')));
  addSettingOptions(withAlignment(adding)).action(add);
  overlay
    .command('list')
    .description(text(msg('forms.helpList')))
    .option(...library)
    .action(list);
  overlay
    .command('remove <id>')
    .description(text(msg('forms.helpRemove')))
    .option(...library)
    .action(remove);
  const previewing = overlay
    .command('preview <id|file>')
    .description(text(msg('forms.helpPreview')))
    .requiredOption('-o, --output <file>', text(msg('forms.helpOutput')))
    .option('--data <job>', text(msg('forms.helpData')))
    .option('--page <n>', text(msg('forms.helpPage')))
    .option('--form-page <n>', text(msg('forms.helpFormPage')))
    .option('--grid', text(msg('forms.helpGrid')));
  addSettingOptions(withAlignment(previewing)).action(preview);
  overlay.commands.forEach(addConfigOptions);
}
