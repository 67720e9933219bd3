/** The request panel: a kind's example to edit, and files to put in its fields. */
import type { Files, KindListing, KindName, RequestOf } from '../client/index.js';
import { jsonText } from '../formats/json-text.js';
import { arrayFields } from '../formats/paths.js';
import { action, byId, element } from './dom.js';

type Problem = Record<string, unknown>;

interface Draft {
  kind: string;
  method?: string;
  problem: Problem;
}

export interface Submission {
  request: RequestOf<KindName>;
  files: Files;
}

const FIRST_KIND = 'nearest-correlation';

function options(names: string[]): HTMLOptionElement[] {
  return names.map((name) => element('option', { value: name }, name));
}

function namesFile(value: unknown, name?: string): boolean {
  const file = (value as { file?: string } | null)?.file;
  return file !== undefined && (name === undefined || file === name);
}

export class Editor {
  private readonly text = byId<HTMLTextAreaElement>('editor');
  private readonly kind = byId<HTMLSelectElement>('kind');
  private readonly method = byId<HTMLSelectElement>('method');
  private readonly files = new Map<string, File>();
  private kinds: KindListing[] = [];

  constructor() {
    this.kind.onchange = action(() => this.showExample(this.kind.value));
    this.method.onchange = action(() => this.write({ ...this.read(), method: this.method.value }));
    this.text.onchange = action(() => this.describe(this.read()));
    const picker = byId<HTMLInputElement>('file');
    picker.onchange = action(() => this.take([...(picker.files ?? [])]).finally(() => (picker.value = '')));
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = action((event) => {
      event.preventDefault();
      return this.take([...(event.dataTransfer?.files ?? [])]);
    });
  }

  offer(kinds: KindListing[]): void {
    this.kinds = kinds;
    this.kind.replaceChildren(...options(kinds.map(({ kind }) => kind)));
    if (this.text.value === '') this.showExample(FIRST_KIND);
    else this.describe(this.read());
  }

  /** The request as it stands, with those of the files that it names. */
  submission(): Submission {
    const request = this.read();
    const json = JSON.stringify(request);
    const named = [...this.files].filter(([name]) => json.includes(`"file":${JSON.stringify(name)}`));
    return { request: request as RequestOf<KindName>, files: Object.fromEntries(named) };
  }

  private read(): Draft {
    try {
      return { problem: {}, ...JSON.parse(this.text.value) };
    } catch (error) {
      throw new Error(`The request is not valid JSON: ${(error as Error).message}`, { cause: error });
    }
  }

  private write(draft: Draft): void {
    this.text.value = [...jsonText(draft)].join('');
    this.text.scrollTo(0, 0);
    this.describe(draft);
  }

  private listing(name: string): KindListing | undefined {
    return this.kinds.find(({ kind }) => kind === name);
  }

  private example(name: string): Problem {
    return (this.listing(name)?.example.problem ?? {}) as Problem;
  }

  private showExample(kind: string): void {
    this.files.clear();
    this.write({ kind, problem: this.example(kind) });
  }

  /** Brings the controls into line with the text. */
  private describe(draft: Draft): void {
    const listing = this.listing(draft.kind);
    this.kind.value = draft.kind;
    this.method.replaceChildren(...options(listing?.methods.map(({ name }) => name) ?? []));
    this.method.value = draft.method ?? 'auto';
    byId('summary').textContent = listing?.summary ?? '';
    byId('hint').hidden = this.files.size === 0;
    byId('files').replaceChildren(...[...this.files.keys()].map((name) => this.fileRow(name, draft)));
  }

  /** The fields of the kind's example that hold a matrix or a vector. */
  private dataFields(kind: string): string[] {
    return arrayFields(this.example(kind)).filter((path) => !path.includes('.'));
  }

  /** A file, and a box for each field that it may fill: one table can hold both the inputs and the outputs. */
  private fileRow(name: string, { kind, problem }: Draft): HTMLElement {
    const box = (field: string): HTMLElement => {
      const checked = namesFile(problem[field], name);
      const onchange = action(() => {
        const draft = this.read();
        this.write({
          ...draft,
          problem: { ...draft.problem, [field]: checked ? this.example(kind)[field] : { file: name } },
        });
      });
      return element('label', {}, element('input', { type: 'checkbox', checked, onchange }), ` ${field}`);
    };
    return element(
      'li',
      {},
      element('strong', {}, name),
      ...(namesFile(problem) ? [] : this.dataFields(kind).map(box)),
    );
  }

  /** Into the field that the file is named after, or else the first that has no file yet. */
  private place(name: string): void {
    const draft = this.read();
    const fields = this.dataFields(draft.kind);
    if (JSON.stringify(draft).includes(`"file":${JSON.stringify(name)}`) || fields.length === 0)
      return this.describe(draft);
    const stem = name.replace(/\.[^.]*$/, '');
    const field = fields.includes(stem) ? stem : (fields.find((key) => !namesFile(draft.problem[key])) ?? fields[0]);
    // What is left of the example was chosen to suit the example's data.
    const example = this.example(draft.kind);
    const kept = Object.entries(draft.problem).filter(
      ([key, value]) =>
        typeof value !== 'object' ||
        JSON.stringify(value) !== JSON.stringify(example[key]) ||
        arrayFields(value).length === 0,
    );
    this.write({ ...draft, problem: { ...Object.fromEntries(kept), [field]: { file: name } } });
  }

  private async take(files: File[]): Promise<void> {
    const data: File[] = [];
    for (const file of files) {
      const text = /\.json$/i.test(file.name) ? await file.text() : '';
      if (text.includes('"problem"')) this.write(JSON.parse(text));
      else data.push(file);
    }
    for (const file of data) {
      this.files.set(file.name, file);
      if (/\.(dat-s|sdpa)$/i.test(file.name)) this.write({ kind: 'sdp', problem: { file: file.name } });
      else this.place(file.name);
    }
  }
}
