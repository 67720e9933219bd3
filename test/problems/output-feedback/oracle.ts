/** The closed loop by the textbook formulas, on ml-matrix: it shares no code with the kind. */
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition, inverse, solve } from 'ml-matrix';

function beside(...blocks) {
  return new Matrix(blocks[0].to2DArray().map((_, i) => blocks.flatMap((block) => block.getRow(i))));
}

function above(...blocks) {
  return new Matrix(blocks.flatMap((block) => block.to2DArray()));
}

/** The loop as a map from [x; xc; w] to [dx; dxc] and to z. */
function closeLoop(plant, controller) {
  const [n, m, p, k] = [plant.A.length, plant.B[0].length, plant.C.length, controller.A.length];
  const [nw, nz] = [plant.B1?.[0].length ?? 1, plant.C1?.length ?? 1];
  const read = (rows, height, width) => (rows?.length ? new Matrix(rows) : Matrix.zeros(height, width));
  const spread = (ofState, ofNoise, height) =>
    beside(read(ofState, height, n), Matrix.zeros(height, k), read(ofNoise, height, nw));
  const own = (rows, height) => beside(Matrix.zeros(height, n), read(rows, height, k), Matrix.zeros(height, nw));
  const [D, Dc] = [read(plant.D, p, m), new Matrix(controller.D)];
  const sensed = spread(plant.C, plant.D21, p);
  const u = inverse(Matrix.eye(m).sub(Dc.mmul(D))).mmul(own(controller.C, m).add(Dc.mmul(sensed)));
  const y = Matrix.add(sensed, D.mmul(u));
  const dx = spread(plant.A, plant.B1, n).add(new Matrix(plant.B).mmul(u));
  const next = k === 0 ? dx : above(dx, own(controller.A, k).add(new Matrix(controller.B).mmul(y)));
  const z = spread(plant.C1, plant.D11, nz).add(read(plant.D12, nz, m).mmul(u));
  const split = (M) => [M.subMatrix(0, M.rows - 1, 0, n + k - 1), M.subMatrix(0, M.rows - 1, n + k, M.columns - 1)];
  return [...split(next), ...split(z)];
}

export function decayOf(plant, controller) {
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(closeLoop(plant, controller)[0]);
  if (!plant.sampleTime) return -Math.max(...realEigenvalues);
  const radius = Math.max(...realEigenvalues.map((re, k) => Math.hypot(re, imaginaryEigenvalues[k])));
  return -Math.log(radius) / plant.sampleTime;
}

/** The largest gain on a grid of frequencies. */
export function sweptPeak(plant, controller) {
  const [A, B, C, D] = closeLoop(plant, controller);
  const complex = (re, im) => above(beside(re, Matrix.mul(im, -1)), beside(im, re));
  const real = (M) => complex(M, Matrix.mul(M, 0));
  const I = Matrix.eye(A.rows);
  const gains = Array.from({ length: 400 }, (_, k) => {
    const angle = (Math.PI * k) / 399;
    const [re, im] = plant.sampleTime ? [Math.cos(angle), Math.sin(angle)] : [0, Math.tan(angle / 2.0001)];
    const shifted = complex(Matrix.mul(I, re).sub(A), Matrix.mul(I, im));
    const G = real(C)
      .mmul(solve(shifted, real(B)))
      .add(real(D));
    return new SingularValueDecomposition(G, { autoTranspose: true }).norm2;
  });
  return Math.max(...gains);
}
