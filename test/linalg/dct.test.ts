import { it } from 'vitest';
import { CosineTransform } from '../../src/linalg/dct.js';
import { identity, matrixOf, transpose } from '../../src/linalg/matrix.js';
import { expectClose } from '../support/numbers.js';

it.each([1, 2, 3, 8, 17, 60])('the cosine transform of length %i matches its definition', (n) => {
  const C = matrixOf(n, n, (k, j) => Math.sqrt((k ? 2 : 1) / n) * Math.cos((Math.PI * k * (2 * j + 1)) / (2 * n)));
  const transform = new CosineTransform(n);
  expectClose(transform.forward(identity(n)), C, 1e-13);
  expectClose(transform.inverse(identity(n)), transpose(C), 1e-13);
});
