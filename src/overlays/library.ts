import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { extname, join } from 'node:path';
import type { FormLookup } from '../emulator/stored-form';
import { type Message, msg } from '../messages';
import { cannotRead, causeOf, readTextFile } from '../system/files';
import { makeFolders } from '../system/paths';
import { replaceWhole } from '../system/staging';
import { PagesprintError } from '../page/problems';
import { type ImportedForm, type PreparedForm, toStoredForm } from './prepared';
import { type Alignment, checkAlignment, type FormRecord, hexId, parseRecord, RECORD_VERSION } from './record';

export type LibraryEntry = { id: number } & ({ record: FormRecord } | { problem: Message });

const isAbsent = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';
const digest = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex').slice(0, 12);

/**
 * A folder of forms. ID.json describes each and names its files, whose names hold a digest of their content. The record
 * is replaced last, so a reader or a crash sees the old form or the new one, never a mixture.
 */
export class OverlayLibrary {
  constructor(readonly dir: string) {}

  lookup({ maxFormBytes }: { maxFormBytes: number }): FormLookup {
    const load: FormLookup = (id) => {
      const record = this.record(id);
      return record && toStoredForm(this.prepared(record, maxFormBytes), record);
    };
    return (id) =>
      this.reading(id, () => {
        try {
          return load(id);
        } catch (error) {
          // The form may have been replaced between reading its record and its file.
          if (isAbsent(error)) return load(id);
          throw error;
        }
      });
  }

  /** Every form in order of id, with those that cannot be read. */
  list(): LibraryEntry[] {
    let names: string[] = [];
    try {
      names = fs.readdirSync(this.dir);
    } catch (error) {
      if (!isAbsent(error)) throw new PagesprintError('overlay', cannotRead(this.dir, error));
    }
    const ids = names.filter((name) => /^(?!FF)[0-9A-F]{2}\.json$/.test(name)).map((name) => parseInt(name, 16));
    return ids
      .sort((a, b) => a - b)
      .flatMap((id): LibraryEntry[] => {
        try {
          const record = this.record(id);
          return record ? [{ id, record }] : [];
        } catch (error) {
          return [{ id, problem: causeOf(error) }];
        }
      });
  }

  /** Stores a form, and tells whether it replaced one. */
  add(id: number, form: ImportedForm, alignment: Alignment): boolean {
    const { type, name, original, prepared } = form;
    const ending = /^\.\w{1,8}$/.test(extname(name)) ? extname(name).toLowerCase() : '';
    const record: FormRecord = {
      version: RECORD_VERSION,
      type,
      name,
      added: new Date().toISOString(),
      ...checkAlignment(alignment),
      original: `${hexId(id)}-original-${digest(original)}${ending}`,
      prepared: prepared.bytes === original ? undefined : `${hexId(id)}-${digest(prepared.bytes)}.${prepared.ending}`,
      sheet: prepared.sheet,
    };
    const replaced = fs.existsSync(this.recordPath(id));
    const before = this.filesOf(id);
    this.writing(() => {
      makeFolders(this.dir);
      this.write(record.original, original);
      if (record.prepared) this.write(record.prepared, prepared.bytes);
      this.writeRecord(id, record);
      this.discard(before.filter((file) => file !== record.original && file !== record.prepared));
    });
    return replaced;
  }

  align(id: number, alignment: Alignment): void {
    const record = this.reading(id, () => this.record(id));
    if (!record) throw this.noSuchForm(id);
    const aligned = { ...record, ...checkAlignment(alignment) };
    this.writing(() => this.writeRecord(id, aligned));
  }

  remove(id: number): void {
    if (!fs.existsSync(this.recordPath(id))) throw this.noSuchForm(id);
    const files = this.filesOf(id);
    this.writing(() => this.discard([`${hexId(id)}.json`, ...files]));
  }

  noSuchForm(id: number): PagesprintError {
    return new PagesprintError('overlay', msg('forms.noSuchForm', { id: hexId(id), folder: this.dir }));
  }

  private recordPath(id: number): string {
    return join(this.dir, `${hexId(id)}.json`);
  }

  private record(id: number): FormRecord | undefined {
    try {
      return parseRecord(readTextFile(this.recordPath(id)));
    } catch (error) {
      if (isAbsent(error)) return undefined;
      throw error;
    }
  }

  private prepared({ original, prepared, sheet }: FormRecord, maxFormBytes: number): PreparedForm {
    const file = prepared ?? original;
    if (fs.statSync(join(this.dir, file)).size > maxFormBytes) {
      throw new PagesprintError('limit', msg('forms.fileTooLarge', { file, most: maxFormBytes }));
    }
    const bytes = fs.readFileSync(join(this.dir, file));
    if (!file.includes(digest(bytes))) throw new PagesprintError('overlay', msg('forms.fileChanged', { file }));
    const drawn = file.endsWith('.pdf') ? 'pdf' : 'pbm.gz';
    return { ending: sheet ? drawn : 'prn', bytes, sheet };
  }

  /** By name and not by record, so that a form with a damaged record can be replaced or removed. */
  private filesOf(id: number): string[] {
    const ours = new RegExp(`^${hexId(id)}-(original-)?[0-9a-f]{12}(\\.|$)`);
    return fs.existsSync(this.recordPath(id)) ? fs.readdirSync(this.dir).filter((name) => ours.test(name)) : [];
  }

  private writeRecord(id: number, record: FormRecord): void {
    this.write(`${hexId(id)}.json`, `${JSON.stringify(record, null, 2)}\n`);
  }

  private write(name: string, content: Uint8Array | string): void {
    replaceWhole(join(this.dir, name), (temporary) => fs.writeFileSync(temporary, content, { flush: true }));
  }

  private discard(names: string[]): void {
    for (const name of names) fs.rmSync(join(this.dir, name), { force: true });
  }

  private reading<Result>(id: number, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      const code = error instanceof PagesprintError && error.code === 'limit' ? 'limit' : 'overlay';
      const cause = causeOf(error);
      throw new PagesprintError(code, msg('forms.unreadable', { id: hexId(id), folder: this.dir, cause }));
    }
  }

  private writing(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new PagesprintError('output', msg('general.cannotWriteTo', { folder: this.dir, cause: causeOf(error) }));
    }
  }
}
