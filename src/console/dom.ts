/** Builds the page from nodes. A string only ever becomes a text node, so a user's text stays text. */
import { ApiError, type Job } from '../client/index.js';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function figure(caption: string, content: Node): HTMLElement {
  return element('figure', {}, element('figcaption', {}, caption), content);
}

export function table(head: string[], rows: (Node | string)[][]): HTMLElement {
  const line = (tag: 'th' | 'td', cells: (Node | string)[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element('table', {}, line('th', head), ...rows.map((cells) => line('td', cells)));
}

export function formatNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  return Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6
    ? value.toExponential(2)
    : String(Number(value.toPrecision(6)));
}

/** The result's status if there is one, else the job's state. */
export function badge({ state, status }: Job): HTMLElement {
  const word = status ?? state;
  const bad = ['failed', 'infeasible', 'unbounded', 'not_found', 'numerical_error'].includes(word);
  const tone = word === 'solved' ? 'good' : bad ? 'bad' : status ? 'fair' : 'quiet';
  return element('span', { className: `badge ${tone}` }, word);
}

function explain(error: unknown): string[] {
  if (error instanceof ApiError && error.status === 401) return ['This server needs a valid API key. Enter it above.'];
  if (error instanceof ApiError && error.errors.length > 0)
    return error.errors.map(({ pointer, message }) => (pointer ? `${pointer}: ${message}` : message));
  return [error instanceof Error ? error.message : String(error)];
}

function showError(error: unknown): void {
  byId('error').replaceChildren(...explain(error).map((line) => element('p', {}, line)));
}

/** A handler for something that the user does: it clears the last error, and shows its own. */
export function action<Args extends unknown[]>(run: (...args: Args) => unknown): (...args: Args) => void {
  return (...args) => {
    byId('error').replaceChildren();
    (async () => run(...args))().catch(showError);
  };
}
