import { Emulator, type EmulatorOptions } from '../emulator/emulator';
import { DEFAULT_OFFSET } from '../emulator/printer/layout';
import { EMPTY_MEMORY, type PrinterMemory } from '../emulator/printer/memory';
import type { Grid } from '../emulator/printer/sheets';
import { TEN_CPI } from '../emulator/printer/state';
import type { RuleSet } from '../emulator/site-rules/rule';
import type { FormLookup } from '../emulator/stored-form';
import type { DocumentFormat } from '../fax/sniff';
import { msg } from '../messages';
import { OverlayLibrary } from '../overlays/library';
import { type Page, TWIPS_PER_INCH } from '../page/page';
import { PagesprintError, type Warning } from '../page/problems';
import { type Assumption, ReportBuilder, type Warn } from '../page/report';
import { pdfaProblems } from '../render/pdf/pdfa';
import { glyphChecker } from './fonts';
import { checkPageSettings, type Settings } from './settings';
import { siteRulesFor } from './site-rules';
import { type Format, type Input, openSource, readWhole, type Source } from './source';

export type { Grid, Input, PrinterMemory };

export interface JobOptions {
  settings: Settings;
  lookupForm?: FormLookup;
  /** What the printer remembers of earlier jobs. */
  memory?: PrinterMemory;
  tracer?: EmulatorOptions['tracer'];
  /** Sees the bytes of a fax or picture file before its pages are read. */
  onDocument?(format: DocumentFormat, bytes: Uint8Array): void;
}

export interface Report {
  pages: number;
  /** How much input has been read. */
  bytes: number;
  format: Format;
  /** Absent for a fax or picture file. */
  encoding?: string;
  warnings: Warning[];
  /** The commands that the job used and whose meaning no manual confirms. */
  assumed: Assumption[];
}

// A few bytes can make many pages, so they are handed over after each small slice of input.
const SLICE_BYTES = 4096;

/** One input, read once. Everything but `pages` tells of what has been read so far. */
export class Job {
  private readonly notes = new ReportBuilder();
  private readonly progress = { pages: 0, bytes: 0, format: 'pages' as Format };
  private emulator?: Emulator;
  private siteRules?: RuleSet;
  private started = false;
  private refused = false;
  /** For later stages. One that warns after the last page must call `checkStrict`. */
  readonly warn: Warn = this.notes.warn;
  readonly assume = this.notes.assume.bind(this.notes);

  constructor(
    private readonly input: Input,
    private readonly options: JobOptions,
  ) {}

  /** True for a job with commands and no pages, such as one that only registers a form. */
  get commandsOnly(): boolean {
    return this.progress.pages === 0 && (this.emulator?.tookCommands ?? false);
  }

  async *pages(): AsyncGenerator<Page> {
    if (this.started) throw new PagesprintError('input', msg('jobs.readOnce'));
    this.started = true;
    checkPageSettings(this.options.settings);
    this.siteRules = siteRulesFor(this.options.settings);
    const source = await openSource(this.input, this.options.settings, Boolean(this.options.memory?.state.scs));
    try {
      for await (const batch of this.batches(source)) {
        for (const page of batch) {
          this.progress.pages++;
          this.checkPdfa(page);
          yield page;
        }
      }
    } catch (error) {
      this.refused = error instanceof PagesprintError && error.code === 'other-language';
      throw error;
    } finally {
      await source.close();
    }
    this.checkStrict();
  }

  checkStrict(): void {
    const { length } = this.notes.warnings;
    if (this.options.settings.strict && length > 0) {
      throw new PagesprintError('strict', length === 1 ? msg('jobs.strictOne') : msg('jobs.strict', { count: length }));
    }
  }

  report(): Report {
    // A file that is refused as another format has no warnings: the error is enough.
    const { warnings, assumed } = this.refused ? { warnings: [], assumed: [] } : this.notes;
    return { ...this.progress, encoding: this.emulator?.encoding, warnings, assumed };
  }

  memory(): PrinterMemory {
    if (this.emulator && !this.refused) return this.emulator.memory();
    return this.options.memory ?? EMPTY_MEMORY;
  }

  /** A page of this job again, on another form. */
  onForm(page: Page, id: number): Page {
    if (!this.emulator) {
      this.warn('bad-overlay', msg('jobs.noFormOnPicture'), 0);
      return page;
    }
    const onForm = this.emulator.onForm(page, id);
    this.checkPdfa(onForm);
    return onForm;
  }

  /** The grid of page 1, at the pitches of its first text. */
  grid(): Grid {
    const linePitch = TWIPS_PER_INCH / this.options.settings.lpi;
    return this.emulator?.grid ?? { x: DEFAULT_OFFSET, y: DEFAULT_OFFSET, cell: TEN_CPI, linePitch };
  }

  /** With several pages to a sheet, --reduce names the sheet that a later stage fills. */
  private get pageSettings(): Settings {
    const { settings } = this.options;
    return settings.up > 1 ? { ...settings, reduce: 'off' } : settings;
  }

  private checkPdfa(page: Page): void {
    if (!this.options.settings.pdfa) return;
    for (const problem of pdfaProblems(page)) this.warn('pdfa', problem, 0);
  }

  private batches(source: Source): AsyncGenerator<Page[]> {
    const { format } = source;
    this.progress.format = format;
    return format === 'pages' || format === 'scs' ? this.print(format, source) : this.read(format, source);
  }

  private async *print(language: 'pages' | 'scs', { head, chunks }: Source): AsyncGenerator<Page[]> {
    const { lookupForm, tracer } = this.options;
    const memory = this.memory();
    const settings = { ...this.pageSettings, siteRules: this.siteRules };
    const environment = { settings, lookupForm, report: this.notes, checkGlyph: glyphChecker(settings) };
    const refusesJunk = settings.inputFormat === 'auto';
    const emulator = new Emulator(head, { ...environment, language, memory, tracer, refusesJunk });
    this.emulator = emulator;
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
        const slice = chunk.subarray(at, at + SLICE_BYTES);
        emulator.push(slice);
        this.progress.bytes += slice.length;
        const pages = emulator.takePages();
        if (pages.length > 0) yield pages;
      }
    }
    emulator.end();
    yield emulator.takePages();
  }

  private async *read(format: DocumentFormat, source: Source): AsyncGenerator<Page[]> {
    const settings = this.pageSettings;
    const bytes = await readWhole(source, settings);
    this.progress.bytes = bytes.length;
    this.options.onDocument?.(format, bytes);
    // The fax readers are large, and a print job needs none of them.
    const { carriedFiles, documentPages } = require('../fax/pages') as typeof import('../fax/pages');
    for (const page of documentPages(format, bytes, settings, this.warn)) yield [page];
    for (const file of carriedFiles(format, bytes, settings)) {
      yield* this.batches(await openSource(file, { ...settings, inputFormat: 'auto' }));
      // The carried file's bytes are among those already counted.
      this.progress.bytes = bytes.length;
    }
  }
}

/** A job with the overlay library that its settings name. */
export function openJob(input: Input, settings: Settings, options?: Partial<JobOptions>): Job {
  if (!settings.overlays) return new Job(input, { settings, ...options });
  return new Job(input, { settings, lookupForm: new OverlayLibrary(settings.overlays).lookup(settings), ...options });
}
