// From a measured record to a controller: node examples/identify-and-control.mjs
import { solve } from 'ranksolve';

// Stands for the plant on the test rig: a lightly damped resonance, sampled ten times a second, with a noisy sensor.
function measure(samples) {
  let seed = 1;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;
  const inputs = Array.from({ length: samples }, () => Math.sign(random()));
  const y = [0, 0];
  for (let t = 2; t < samples; t++) y.push(1.8 * y[t - 1] - 0.95 * y[t - 2] + 0.1 * inputs[t - 1]);
  return { inputs, outputs: y.map((value) => 20 + value + 0.05 * random()) };
}

async function solutionOf(request) {
  const { status, message, solution } = await solve(request);
  if (status !== 'solved') throw new Error(`${request.kind} ended ${status}: ${message}`);
  return solution;
}

const { model, poles, validation } = await solutionOf({
  kind: 'system-identification',
  problem: { ...measure(400), sampleTime: 0.1 },
});

// The model goes in as it is. The controller acts on the signals less their offsets.
const { controller, decay } = await solutionOf({
  kind: 'output-feedback',
  problem: { ...model, order: 1, objective: { type: 'stabilize', decay: 2 } },
});

console.log(JSON.stringify({ poles, validationFit: validation.fit, controller, decay }, null, 2));
