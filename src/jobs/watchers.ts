import { EventEmitter } from 'node:events';
import type { JobEvent } from './store.js';

/** Those in this process who listen for news of a job. */
export class Watchers {
  private readonly emitter = new EventEmitter().setMaxListeners(0);

  add(id: string, listener: (event: JobEvent) => void): () => void {
    this.emitter.on(id, listener);
    return () => this.emitter.off(id, listener);
  }

  has(id: string): boolean {
    return this.emitter.listenerCount(id) > 0;
  }

  tell(id: string, event: JobEvent): void {
    this.emitter.emit(id, event);
  }
}
