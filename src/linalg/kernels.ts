/** Loads the WebAssembly kernels, whose source is in `kernels/`, at their first use. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NumericalError } from './numerical-error.js';

interface Memory {
  readonly buffer: ArrayBuffer;
}

type Kernel = (...numbers: number[]) => number;
export type KernelTable = Record<'sample' | 'misfit' | 'times' | 'transposeTimes' | 'regress', Kernel>;

// TypeScript declares WebAssembly only along with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: KernelTable };
};

const PAGE_BYTES = 2 ** 16;

/** All that 32-bit addresses reach. */
const KERNEL_MEMORY_BYTES = 2 ** 32;

/** A move leaves room for more. The first memory has none: even untouched pages hasten the garbage collector. */
const HEADROOM = 2;

let compiled: object | undefined;

function compile(): object {
  // The build puts the binary beside this file. A run from the source tree first brings it up to date.
  if (import.meta.url.endsWith('.ts')) {
    execFileSync(process.execPath, [fileURLToPath(new URL('../../kernels/build.js', import.meta.url))]);
  }
  return new WebAssembly.Module(readFileSync(new URL('kernels.wasm', import.meta.url)));
}

function memoryFor(bytes: number): Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(Math.min(bytes, KERNEL_MEMORY_BYTES) / PAGE_BYTES) });
}

function instantiate(memory: Memory): KernelTable {
  return new WebAssembly.Instance((compiled ??= compile()), { env: { memory } }).exports;
}

/**
 * The kernels on a memory of their own. Such a memory never shrinks, so it is not shared: it goes with its owner.
 *
 * It moves to a larger one and never calls `grow`. Growing detaches a buffer, and from the first such event on, V8
 * checks every access to every typed array in the process, which halves the speed of all solvers' loops.
 */
export class Kernels {
  run: KernelTable;
  private memory: Memory;
  /** The bytes up to the end of the furthest view. */
  private used = 0;

  /** `expectedBytes` spares the moves up to that size. */
  constructor(expectedBytes: number = 0) {
    this.memory = memoryFor(expectedBytes);
    this.run = instantiate(this.memory);
  }

  /** A view of `length` numbers from the address `at`. The memory may move to hold it, which voids earlier views and `run`. */
  numbers(at: number, length: number): Float64Array {
    return new Float64Array(this.holding(at + 8 * length), at, length);
  }

  integers(at: number, length: number): Int32Array {
    return new Int32Array(this.holding(at + 4 * length), at, length);
  }

  private holding(bytes: number): ArrayBuffer {
    if (bytes > KERNEL_MEMORY_BYTES) throw new NumericalError('a sparse product outgrew the 4 GiB of its kernels');
    if (bytes > this.memory.buffer.byteLength) {
      const kept = new Uint8Array(this.memory.buffer, 0, this.used);
      this.memory = memoryFor(HEADROOM * bytes);
      new Uint8Array(this.memory.buffer).set(kept);
      this.run = instantiate(this.memory);
    }
    this.used = Math.max(this.used, bytes);
    return this.memory.buffer;
  }
}
