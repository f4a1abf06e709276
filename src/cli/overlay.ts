import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import type { StoredForm } from '../emulator/stored-form';
import { readInput } from '../system/files';
import type { Settings } from '../job/settings';
import { type LibraryEntry, OverlayLibrary } from '../overlays/library';
import { type ImportedForm, toPlacement, toStoredForm } from '../overlays/prepared';
import { type Alignment, checkAlignment, describeSheet, hexId, parseOverlayId } from '../overlays/record';
import { PagesprintError } from '../page/problems';
import { printable, say, sayWarning, sayWarnings } from './messages';
import { addConfigOptions, addSettingOptions, givenSettings, settingsOf } from './options';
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

function idOf(text: string): number {
  const id = parseOverlayId(text);
  if (id !== undefined) return id;
  throw new PagesprintError('settings', `an overlay id is hex, from 00 to FE, not ${JSON.stringify(text)}`);
}

function libraryOf({ overlays }: Settings): OverlayLibrary {
  if (!overlays) throw new PagesprintError('settings', "name the library's folder with --overlays DIR");
  return new OverlayLibrary(overlays);
}

function alignmentOf({ offset = '0,0', scale = '1' }: AlignmentOptions): Alignment {
  const [, xMm, yMm] = new RegExp(`^${NUMBER}, ?${NUMBER}$`).exec(offset) ?? [];
  const factor = scale.endsWith('%') ? Number(scale.slice(0, -1)) / 100 : Number(scale);
  return checkAlignment({ xMm: Number(xMm), yMm: Number(yMm), scale: factor });
}

function pageNumber(text: string | undefined, flag: string): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text)) throw new PagesprintError('settings', `${flag} must be a number from 1`);
  return Number(text);
}

async function importFile(file: string, page: number | undefined, command: Command): Promise<ImportedForm> {
  // Only a paper that is typed is one to fit the form to; a config file's is the printer's.
  const settings = { ...settingsOf(command) };
  if (!('paper' in givenSettings(command))) settings.paper = 'auto';
  const bytes = await buffer(readInput(file));
  return importForm(bytes, basename(file), settings, { page }).catch((error: unknown) => {
    throw error instanceof PagesprintError ? new PagesprintError(error.code, `${file}: ${error.message}`) : error;
  });
}

function sayNotes(file: string, { notes }: ImportedForm, settings: Settings): void {
  for (const note of notes) sayWarning(file, note);
  checkStrict(notes.length, settings);
}

function checkStrict(warnings: number, { strict }: Settings): void {
  if (strict && warnings > 0) throw new PagesprintError('strict', 'there were warnings, and --strict is set');
}

async function add(idText: string, file: string, options: AddOptions, command: Command): Promise<void> {
  const settings = settingsOf(command);
  const [id, library, alignment] = [idOf(idText), libraryOf(settings), alignmentOf(options)];
  const form = await importFile(file, pageNumber(options.page, '--page'), command);
  sayNotes(file, form, settings);
  const verb = library.add(id, form, alignment) ? 'replaced' : 'added';
  console.log(
    printable(`${verb} overlay ${hexId(id)}: ${form.name} (${form.type}, ${describeSheet(form.prepared.sheet)})`),
  );
}

function describe(entry: LibraryEntry): string {
  if ('problem' in entry) return `cannot be read: ${entry.problem}`;
  const { type, sheet, xMm, yMm, scale, name } = entry.record;
  const alignment = `offset ${xMm},${yMm} mm  scale ${scale}`;
  return `${type.padEnd(6)}  ${describeSheet(sheet).padEnd(15)}  ${alignment.padEnd(32)}  ${name}`;
}

function list(_options: object, command: Command): void {
  const library = libraryOf(settingsOf(command));
  const entries = library.list();
  if (entries.length === 0) say(`there are no overlays in ${library.dir}`);
  for (const entry of entries) console.log(printable(`${hexId(entry.id)}  ${describe(entry)}`));
}

function remove(idText: string, _options: object, command: Command): void {
  const id = idOf(idText);
  libraryOf(settingsOf(command)).remove(id);
  console.log(`removed overlay ${hexId(id)}`);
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
  const form = await importFile(file, page, command).catch((error: unknown) => {
    if (!hasData || !(error instanceof PagesprintError)) throw error;
    throw new PagesprintError(error.code, error.message.replace('with --page', 'with --form-page'));
  });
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
    .option('--offset <x,y>', 'move the form right and down, in mm')
    .option('--scale <factor>', "scale the form about the sheet's top left corner");
}

export function register(program: Command): void {
  const overlay = program.command('overlay').description('manage and preview the forms of an overlay library');
  const library = ['--overlays <dir>', 'the overlay library'] as const;
  const adding = overlay
    .command('add <id> <file>')
    .description('store a PAGES stream, a page of a PDF, an SVG or a scan as a form; --paper fits it to a sheet')
    .option('--page <n>', 'the page of a PDF, TIFF or fax file that has several');
  addSettingOptions(withAlignment(adding)).action(add);
  overlay
    .command('list')
    .description('show the stored forms')
    .option(...library)
    .action(list);
  overlay
    .command('remove <id>')
    .description('delete a stored form')
    .option(...library)
    .action(remove);
  const previewing = overlay
    .command('preview <id|file>')
    .description('draw a form, alone or under the data of a job')
    .requiredOption('-o, --output <file>', 'x.png or x.pdf')
    .option('--data <job>', 'a job to lay over the form')
    .option('--page <n>', "the page of that job; with no job, of the form's file (default: 1)")
    .option('--form-page <n>', "the page of the form's file")
    .option('--grid', 'number the columns and lines');
  addSettingOptions(withAlignment(previewing)).action(preview);
  overlay.commands.forEach(addConfigOptions);
}
