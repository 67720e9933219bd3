/**
 * Primal-dual path following with Mehrotra's predictor and corrector, for
 *
 *     minimise c'x  subject to  s = f0 + F x in the cones;     maximise -f0'z  subject to  F'z = c, z in the cones.
 *
 * It runs from an infeasible start (Toh, Todd and Tütüncü, 1999), or on the homogeneous self-dual embedding
 * (Ye, Todd and Mizuno, 1994), where the point is (x, s, z) / tau and kappa takes up the duality gap.
 */
import { times, transposeTimes } from '../../linalg/sparse.js';
import { axpy, combine, dot, maxAbs, scale } from '../../linalg/vector.js';
import { type ConicForm, magnitude } from './conic-form.js';
import { type Direction, NewtonSystem } from './newton-system.js';

const START_SIZE = 300;

interface Move extends Direction {
  dtau: number;
  dkappa: number;
}

interface Lengths {
  primal: number;
  dual: number;
}

export class Path {
  x: Float64Array;
  s: Float64Array;
  z: Float64Array;
  tau = 1;
  kappa = 0;
  /** tau f0 + F x - s. */
  readonly primalResidual: Float64Array;
  /** tau c - F'z. */
  readonly dualResidual: Float64Array;
  private readonly newton: NewtonSystem;
  private readonly predictor: Move;
  private readonly corrector: Move;
  /** The response to a unit change of tau. */
  private readonly homogeneous: Direction | undefined;
  private spare: { s: Float64Array; z: Float64Array };
  /** A full primal step was taken, so the primal residual is rounding error. */
  primalFeasible = false;
  private lastStep = 0;

  constructor(
    private readonly form: ConicForm,
    private readonly c: Float64Array,
    embedded: boolean,
  ) {
    const vector = (): Float64Array => new Float64Array(form.f0.length);
    [this.s, this.z, this.primalResidual] = [vector(), vector(), vector()];
    this.spare = { s: vector(), z: vector() };
    this.x = new Float64Array(c.length);
    this.dualResidual = new Float64Array(c.length);
    this.newton = new NewtonSystem(form, embedded);
    this.predictor = { ...this.newton.newDirection(), dtau: 0, dkappa: 0 };
    this.corrector = { ...this.newton.newDirection(), dtau: 0, dkappa: 0 };
    // An infeasible start should be larger than the optimum. The embedding finds the scale by itself, and a
    // feasibility problem ends near its start, so both begin at the size of the data.
    const isLarge = !embedded && maxAbs(c) > 0;
    const slackSize = isLarge ? START_SIZE * Math.max(1, magnitude(form, form.f0)) : 1;
    const multiplierSize = isLarge ? START_SIZE * Math.sqrt(form.degree) : 1;
    for (const cone of form.cones) {
      cone.start(this.s, this.z, slackSize, multiplierSize);
      cone.factor(this.s, this.z);
    }
    if (embedded) [this.homogeneous, this.kappa] = [this.newton.newDirection(), 1];
    this.updateResiduals();
  }

  private updateResiduals(): void {
    const { F, f0 } = this.form;
    axpy(-1, this.s, axpy(this.tau, f0, times(F, this.x, this.primalResidual)));
    combine(this.tau, this.c, -1, transposeTimes(F, this.z, this.dualResidual), this.dualResidual);
  }

  /** Writing f0 as (s + residual - F x) / tau avoids a cancellation that grows as the optimum nears. */
  private solveHomogeneous(out: Direction, accuracy: number): void {
    const { tau } = this;
    const shift = scale(1 / tau, this.primalResidual, this.spare.s);
    this.newton.solve({ shift, target: this.c, centre: 0, keep: 1 / tau, accuracy }, out);
    axpy(1 / tau, this.x, out.dx);
    axpy(1 / tau, this.s, out.ds);
  }

  /** The move towards complementarity `centre` that removes the share `share` of the residuals. */
  private solveMove(out: Move, centre: number, share: number, accuracy: number, predictor?: Move): void {
    const { c, tau, kappa, homogeneous } = this;
    const { f0 } = this.form;
    const shift = this.primalFeasible ? undefined : scale(share, this.primalResidual, this.spare.s);
    this.newton.solve({ shift, target: scale(share, this.dualResidual), centre, keep: 1, predictor, accuracy }, out);
    if (!homogeneous) return;
    // dkappa + c'dx + f0'dz = -share (kappa + c'x + f0'z), and tau dkappa + kappa dtau = imbalance.
    const imbalance = centre - tau * kappa - (predictor ? predictor.dtau * predictor.dkappa : 0);
    const gap = share * (kappa + dot(c, this.x) + dot(f0, this.z)) + dot(c, out.dx) + dot(f0, out.dz);
    out.dtau = (gap + imbalance / tau) / (kappa / tau - dot(c, homogeneous.dx) - dot(f0, homogeneous.dz));
    out.dkappa = (imbalance - kappa * out.dtau) / tau;
    for (const part of ['dx', 'ds', 'dz'] as const) axpy(out.dtau, homogeneous[part], out[part]);
  }

  /** The share `fraction` of the way to the boundary, and at most a full step. */
  private lengths(move: Move, fraction: number): Lengths {
    let [primal, dual] = [1 / fraction, 1 / fraction];
    for (const cone of this.form.cones) {
      primal = cone.maxStep('s', move.ds, primal);
      dual = cone.maxStep('z', move.dz, dual);
    }
    if (this.homogeneous)
      primal = dual = 1 / Math.max(1 / primal, 1 / dual, -move.dtau / this.tau, -move.dkappa / this.kappa);
    const shorten = (step: number): number => (step >= 1 / fraction ? 1 : fraction * step);
    return { primal: shorten(primal), dual: shorten(dual) };
  }

  private complementarityAfter({ ds, dz, dtau, dkappa }: Move, { primal, dual }: Lengths): number {
    const { s, z } = this;
    const cones = dot(s, z) + primal * dot(ds, z) + dual * dot(s, dz) + primal * dual * dot(ds, dz);
    return cones + (this.tau + primal * dtau) * (this.kappa + dual * dkappa);
  }

  /** Takes the move, shortened if rounding or an estimated length would leave a cone. */
  private take(move: Move, { primal, dual }: Lengths): boolean {
    const { s, z } = this.spare;
    for (let attempt = 0; attempt < 8; attempt++, primal *= 0.8, dual *= 0.8) {
      combine(1, this.s, primal, move.ds, s);
      combine(1, this.z, dual, move.dz, z);
      if (!this.form.cones.every((cone) => cone.factor(s, z))) continue;
      this.spare = { s: this.s, z: this.z };
      [this.s, this.z] = [s, z];
      this.x = combine(1, this.x, primal, move.dx);
      this.tau += primal * move.dtau;
      this.kappa += dual * move.dkappa;
      this.lastStep = Math.min(primal, dual);
      this.primalFeasible ||= primal === 1 && !this.homogeneous;
      this.updateResiduals();
      return true;
    }
    return false;
  }

  /** One iteration; false if it cannot be taken. `accuracy` is a dual residual too small to matter. */
  advance(accuracy: number): boolean {
    const { predictor, corrector, homogeneous } = this;
    if (!this.newton.factor(this.z)) return false;
    const allowed = Math.max(accuracy * this.tau, 0.01 * maxAbs(this.dualResidual));
    if (homogeneous) this.solveHomogeneous(homogeneous, allowed / this.tau);
    const complementarity = dot(this.s, this.z) + this.tau * this.kappa;
    this.solveMove(predictor, 0, 1, allowed);
    const trial = this.lengths(predictor, 1);
    const reach = Math.min(trial.primal, trial.dual);
    const predicted = Math.max(0, this.complementarityAfter(predictor, trial)) / complementarity;
    const sigma = Math.min(1, predicted ** Math.max(homogeneous ? 2 : 1, 3 * reach ** 2));
    const mu = complementarity / (this.form.degree + (homogeneous ? 1 : 0));
    this.solveMove(corrector, sigma * mu, homogeneous ? 1 - sigma : 1, allowed, predictor);
    return this.take(corrector, this.lengths(corrector, 0.9 + 0.09 * Math.min(reach, this.lastStep)));
  }
}
