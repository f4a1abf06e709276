import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { deflateSync } from 'node:zlib';
import { packagePath } from '../../system/package-path';

interface Batch {
  bytes: Uint8Array<ArrayBuffer>;
  ends: number[];
}

const WORKER_ROLE = 'pagesprint compressor';
// A thread takes longer to start than a short job takes to compress.
const BATCHES_BEFORE_THREAD = 4;

function split(bytes: Uint8Array, ends: number[]): Uint8Array[] {
  return ends.map((end, i) => bytes.subarray(i ? ends[i - 1] : 0, end));
}

function deflateAll(bytes: Uint8Array, ends: number[]): Uint8Array[] {
  return split(bytes, ends).map((stream) => deflateSync(stream, { level: 1, windowBits: 13, memLevel: 7 }));
}

/** Deflates the content streams of pages; those of a long job on a second thread. */
export class Compressor {
  private batches = 0;
  private worker?: Worker;
  private readonly waiting: { resolve(streams: Uint8Array[]): void; reject(error: Error): void }[] = [];
  private failure?: Error;

  /** `bytes` holds streams end to end. It may be reused as soon as this returns. */
  compress(bytes: Uint8Array, ends: number[]): Promise<Uint8Array[]> {
    if (++this.batches <= BATCHES_BEFORE_THREAD) return Promise.resolve(deflateAll(bytes, ends));
    if (this.failure) return Promise.reject(this.failure);
    const batch: Batch = { bytes: new Uint8Array(bytes), ends };
    this.worker ??= this.start();
    this.worker.postMessage(batch, [batch.bytes.buffer]);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  close(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const resourceLimits = { maxYoungGenerationSizeMb: 2 };
    return new Worker(packagePath('dist/render/pdf/compressor.js'), {
      workerData: WORKER_ROLE,
      resourceLimits,
      execArgv: [],
    })
      .on('message', ({ bytes, ends }: Batch) => this.waiting.shift()?.resolve(split(bytes, ends)))
      .on('error', (error) => {
        this.failure = error;
        this.waiting.splice(0).forEach(({ reject }) => reject(error));
      });
  }
}

if (!isMainThread && workerData === WORKER_ROLE) {
  parentPort?.on('message', ({ bytes, ends }: Batch) => {
    const streams = deflateAll(bytes, ends);
    let end = 0;
    const packed: Batch = {
      bytes: new Uint8Array(Buffer.concat(streams)),
      ends: streams.map((stream) => (end += stream.length)),
    };
    parentPort?.postMessage(packed, [packed.bytes.buffer]);
  });
}
