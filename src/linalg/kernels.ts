/** Loads the WebAssembly kernels, whose source is in `kernels/`, at their first use. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NumericalError } from './numerical-error.js';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

type Kernel = (...numbers: number[]) => void;
export type KernelTable = Record<'sample' | 'times' | 'transposeTimes' | 'regress', Kernel>;

// TypeScript declares WebAssembly only along with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: KernelTable };
};

const PAGE_BYTES = 2 ** 16;

/** All that 32-bit addresses reach. */
const KERNEL_MEMORY_BYTES = 2 ** 32;

let compiled: object | undefined;

function compile(): object {
  // The build puts the binary beside this file. A run from the source tree first brings it up to date.
  if (import.meta.url.endsWith('.ts')) {
    execFileSync(process.execPath, [fileURLToPath(new URL('../../kernels/build.js', import.meta.url))]);
  }
  return new WebAssembly.Module(readFileSync(new URL('kernels.wasm', import.meta.url)));
}

/** The kernels on a memory of their own. Such a memory never shrinks, so it is not shared: it goes with its owner. */
export class Kernels {
  private readonly memory = new WebAssembly.Memory({ initial: 0 });
  readonly run = new WebAssembly.Instance((compiled ??= compile()), { env: { memory: this.memory } }).exports;

  /** A view of `length` numbers from the address `at`. The memory grows to hold it, which voids earlier views. */
  numbers(at: number, length: number): Float64Array {
    return new Float64Array(this.holding(at + 8 * length), at, length);
  }

  integers(at: number, length: number): Int32Array {
    return new Int32Array(this.holding(at + 4 * length), at, length);
  }

  private holding(bytes: number): ArrayBuffer {
    if (bytes > KERNEL_MEMORY_BYTES) throw new NumericalError('a sparse product outgrew the 4 GiB of its kernels');
    const missing = bytes - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return this.memory.buffer;
  }
}
