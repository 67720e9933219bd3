/** A result: its message, pictures, figures, checks and downloads. */
import type { Client } from '../client/index.js';
import { arrayFields } from '../formats/paths.js';
import type { Result } from '../solve/result.js';
import { action, element, figure, formatNumber, table } from './dom.js';
import { convergence } from './pictures/convergence.js';
import { picturesOf } from './pictures/pictures.js';

function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function downloads(client: Client, id: string, result: Result): HTMLElement {
  const button = (text: string, run: () => unknown): HTMLElement => element('button', { onclick: action(run) }, text);
  const whole = button('Result as JSON', () => save(new Blob([JSON.stringify(result)]), `${result.kind}.json`));
  const fields = arrayFields(result.solution).slice(0, 100);
  const field = element(
    'select',
    { ariaLabel: 'Array to download' },
    ...fields.map((name) => element('option', {}, name)),
  );
  const arrays = (['csv', 'npy'] as const).map((format) =>
    button(`as .${format}`, async () =>
      save(await client.download(id, format, field.value), `${field.value}.${format}`),
    ),
  );
  return element('div', { className: 'row' }, 'Download', whole, ...(fields.length > 0 ? [field, ...arrays] : []));
}

function figures({ solution }: Result): HTMLElement[] {
  const rows = Object.entries(solution ?? {}).flatMap(([name, value]) =>
    typeof value === 'object' ? [] : [[name, typeof value === 'number' ? formatNumber(value) : String(value)]],
  );
  return rows.length > 0 ? [figure('Solution', table(['field', 'value'], rows))] : [];
}

function checks({ checks: all }: Result): HTMLElement[] {
  const rows = all.map(({ name, value, limit, passed }) => [
    name,
    formatNumber(value),
    formatNumber(limit),
    element('span', { className: passed ? 'good' : 'bad' }, passed ? 'passed' : 'failed'),
  ]);
  return rows.length > 0 ? [figure('Checks', table(['check', 'value', 'limit', ''], rows))] : [];
}

/** `data` is the problem as the server read it, if that is known. */
export function resultView(client: Client, id: string, result: Result, data: unknown): Node[] {
  const { message, method, iterations, seconds, optimality, backend, warnings, history } = result;
  const facts = [
    method,
    `${iterations} iterations`,
    `${seconds.toFixed(3)} s`,
    optimality && `optimality: ${optimality}`,
    backend,
  ];
  return [
    element('p', { id: 'message' }, message),
    element('p', { className: 'quiet' }, facts.filter(Boolean).join(' · ')),
    element('ul', { className: 'fair' }, ...warnings.map((warning) => element('li', {}, `Warning: ${warning}`))),
    element(
      'div',
      { className: 'tiles' },
      ...picturesOf(result, data),
      ...convergence(history),
      ...checks(result),
      ...figures(result),
    ),
    downloads(client, id, result),
    element('p', { className: 'quiet' }, `Job ${id}`),
  ];
}
