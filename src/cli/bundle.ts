// Finding and compiling a hundred small modules takes longer than a short job does. So the build joins them into one
// script and saves V8's code for it (scripts/bundle.js), and the command line starts from that.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

type ModuleBody = (exports: object, require: unknown, module: object, filename: string, folder: string) => void;

const DIST = join(__dirname, '..');
export const BUNDLE_FILE = join(DIST, 'bundle/modules.js');
// One file of 2 MB, whose code is saved too.
const LARGE_LIBRARY = 'bwip-js';

const modified = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export const asFunction = (source: string): string =>
  `(function (exports, require, module, __filename, __dirname) {${source}\n})`;

export class Bundle {
  private readonly scripts = new Map<string, Script>();
  /** By path within dist. */
  private readonly bodies = this.evaluate(BUNDLE_FILE) as Record<string, ModuleBody | undefined>;
  private readonly modules = new Map<string, { exports: object }>();

  /** Undefined if there is none, or if the compiler alone has run since it was made. */
  static open(): Bundle | undefined {
    return existsSync(BUNDLE_FILE) && modified(BUNDLE_FILE) >= modified(join(DIST, '.tsbuildinfo'))
      ? new Bundle()
      : undefined;
  }

  load(name: string): object | undefined {
    const body = this.bodies[name];
    return body && (this.modules.get(name)?.exports ?? this.run(name, join(DIST, name), body));
  }

  /** Saves the code of every function that has run so far. */
  saveCode(): void {
    for (const [file, script] of this.scripts) writeFileSync(file, script.createCachedData());
  }

  /** Saved code is named after its source. V8 ignores what another version saved, and compiles as usual. */
  private evaluate(filename: string, wrap = (source: string): string => source): unknown {
    const source = readFileSync(filename);
    const codeFile = join(dirname(BUNDLE_FILE), `${crc32(source).toString(16)}.v8`);
    const cachedData = existsSync(codeFile) ? readFileSync(codeFile) : undefined;
    const script = new Script(wrap(source.toString()), { filename, cachedData });
    this.scripts.set(codeFile, script);
    return script.runInThisContext();
  }

  private run(name: string, file: string, body: ModuleBody): object {
    const resolve = (id: string): string => createRequire(file).resolve(id);
    const require = (id: string): unknown => {
      if (id !== LARGE_LIBRARY)
        return (id.startsWith('.') && this.load(`${posix.join(name, '..', id)}.js`)) || createRequire(file)(id);
      return (
        this.modules.get(id)?.exports ?? this.run(id, resolve(id), this.evaluate(resolve(id), asFunction) as ModuleBody)
      );
    };
    const module = { exports: {} };
    this.modules.set(name, module);
    body(module.exports, Object.assign(require, { resolve }), module, file, dirname(file));
    return module.exports;
  }
}
