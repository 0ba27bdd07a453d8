// @ts-check
// The fitted model, evaluated here so that it can be drawn between the samples.

/** @param {Oscillation} mode */
function frequencyHz(mode) {
  return mode.angularFrequency / (2 * Math.PI);
}

/** @param {Oscillation} mode */
function dampingRatio(mode) {
  return mode.decayPerSecond / Math.hypot(mode.decayPerSecond, mode.angularFrequency);
}

/** @param {Estimate} estimate @param {number} t */
function levelAt({quality}, t) {
  return quality.offset + quality.driftPerSecond * t;
}

/** @param {Oscillation} mode @param {number} t */
function envelopeAt(mode, t) {
  return mode.amplitude * Math.exp(-mode.decayPerSecond * t);
}

/** @param {Estimate} estimate @param {number} t */
function fitAt(estimate, t) {
  if (estimate.aperiodic) {
    const {slowRatePerSecond: slow, fastRatePerSecond: fast, displacement, velocityPerSecond} = estimate.aperiodic;
    const ramp = fast === slow ? t : -Math.expm1((slow - fast) * t) / (fast - slow);
    return levelAt(estimate, t) + Math.exp(-slow * t) * (displacement + (velocityPerSecond + slow * displacement) * ramp);
  }
  return estimate.modes.reduce(
    (sum, {oscillation: mode}) => sum + envelopeAt(mode, t) * Math.sin(mode.angularFrequency * t + mode.phaseRad),
    levelAt(estimate, t));
}

/** The equation that the main mode solves, x″ + 2b·x′ + ω²·x = 0. @param {Estimate} estimate */
function equationOf({aperiodic, modes, kind}) {
  const mode = modes[0]?.oscillation;
  const [twiceDecay, omegaSquared] = aperiodic
    ? [aperiodic.slowRatePerSecond + aperiodic.fastRatePerSecond, aperiodic.slowRatePerSecond * aperiodic.fastRatePerSecond]
    : [2 * mode.decayPerSecond, mode.decayPerSecond ** 2 + mode.angularFrequency ** 2];
  const damping = `${twiceDecay < 0 ? '−' : '+'} ${quantity(Math.abs(twiceDecay))} x′`;
  return `x″ ${damping} + ${quantity(omegaSquared, '', 5)} x = ${kind === 'ambient' ? 'noise' : 0}`;
}
