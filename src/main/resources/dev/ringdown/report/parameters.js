// @ts-check
// An event in numbers and words.

/** @type {Record<string, string>} */
const KIND_WORDS = {
  ringdown: 'A free decay.',
  steady: 'One window of a tone that keeps its amplitude. It is driven or barely damped, so it gives no damping. The fit is in phase at the window’s end.',
  growing: 'One window of a tone that gains amplitude, so its damping is below zero.',
  ambient: 'A resonance that only noise drives. No curve can follow random motion, so it is fitted in the spectrum, and checked here against the autocorrelation.',
  aperiodic: 'A response that creeps to rest without swinging, so it has two rates and no period.',
};

/** @type {Record<string, string>} */
const FLAG_WORDS = {
  clipped: 'The sensor reached the end of its range. The fit leaves those samples out; the plots show them.',
  gaps: 'Samples are missing inside this event.',
  outliers: 'The fit leaves out some spikes; the plots show them.',
  'amplitude dependent': 'Frequency or damping changes as the amplitude falls. The figures are those of the nearest linear mode; R² is that of the changing one.',
  truncated: 'The decay was cut off before it sank into the noise.',
  'more modes': 'More modes remain than the twelve that are given.',
  noisy: 'The curve explains under half of the samples’ variance, so do not judge it by eye. The errors allow for that.',
  'poor fit': 'The model leaves over a tenth of the motion unexplained, and that is not white noise. The errors allow for it.',
};

/** The fit may have left samples out, or been made on the envelope of a long decay. Beyond this, both figures are given. */
const DIFFERENT_SHARE = 0.1;

/** @param {Mode} mode */
function frequencyText({oscillation, errors}) {
  return withError(frequencyHz(oscillation), errors.frequencyHz, 'Hz');
}

/** A tone's decay is set to zero, not measured. @param {Mode} mode */
function hasDecay({oscillation}) {
  return oscillation.decayPerSecond !== 0;
}

/** @param {Mode} mode */
function dampingText(mode) {
  return hasDecay(mode) ? withError(100 * dampingRatio(mode.oscillation), 100 * mode.errors.dampingRatio, '%') : '–';
}

/** @param {Estimate} estimate @returns {string[][]} */
function headlineFigures({aperiodic, modes}) {
  if (aperiodic) {
    return [
      ['Slow rate', withError(aperiodic.slowRatePerSecond, aperiodic.slowRateError, '/s')],
      ['Fast rate', withError(aperiodic.fastRatePerSecond, aperiodic.fastRateError, '/s')],
      ['Time constant', quantity(1 / aperiodic.slowRatePerSecond, 's', 3)],
    ];
  }
  const {oscillation, errors} = modes[0];
  return [
    ['Frequency f', frequencyText(modes[0])],
    ['Period T', withError(1 / frequencyHz(oscillation), errors.periodSeconds, 's')],
    ...(hasDecay(modes[0]) ? [
      ['Damping ratio ζ', dampingText(modes[0])],
      ['Decay rate b', withError(oscillation.decayPerSecond, errors.decayPerSecond, '/s')],
    ] : []),
  ];
}

/** @param {Mode} mode @param {string} kind @param {boolean} isMain @param {string} unit @returns {string[][]} */
function modeRows(mode, kind, isMain, unit) {
  const {oscillation, errors} = mode;
  const rows = isMain
    ? [['Angular freq. α', withError(oscillation.angularFrequency, 2 * Math.PI * errors.frequencyHz, 'rad/s')]]
    : [['Frequency f', frequencyText(mode)], ...(hasDecay(mode) ? [['Damping ratio ζ', dampingText(mode)]] : [])];
  rows.push(['Amplitude C', withError(oscillation.amplitude, errors.amplitude, unit)]);
  if (kind !== 'ambient') rows.push(['Phase φ', withError(oscillation.phaseRad, errors.phaseRad, 'rad')]);
  if (isMain && (kind === 'ringdown' || kind === 'ambient')) {
    const ratio = dampingRatio(oscillation);
    rows.push(['Quality factor Q', withError(0.5 / ratio, (0.5 * errors.dampingRatio) / ratio ** 2)]);
  }
  return rows;
}

/** @param {string} title @param {string[][]} rows */
function parameterGroup(title, rows) {
  return element('div', 'group', element('h3', '', title), element('table', '', ...rows.map((row) => tableRow('td', row))));
}

/** @param {Estimate} estimate */
function parameterGroups({modes, kind, aperiodic, amplitudeDependence, crossing, quality, method, measuredIn, curves}) {
  const drawn = curves && kind !== 'ambient' ? curves : {residualRms: quality.noiseRms, r2: quality.r2};
  const unit = unitText(measuredIn);
  const rate = `${grouped(unit)}/s`;
  /** @param {Oscillation} mode */
  const brief = (mode) => `${quantity(frequencyHz(mode), 'Hz', 5)}, ζ ${quantity(100 * dampingRatio(mode), '%', 3)}`;
  const [shown, tones] = kind === 'steady' ? [modes.slice(0, 1), modes.slice(1)] : [modes, []];
  const groups = shown.map((mode, i) => parameterGroup(i ? `Mode ${i + 1}` : 'Main mode', modeRows(mode, kind, i === 0, unit)));
  if (tones.length) {
    groups.push(parameterGroup('Other tones, with amplitudes', tones.map(
      (tone) => [frequencyText(tone), withError(tone.oscillation.amplitude, tone.errors.amplitude, unit)])));
  }
  if (aperiodic) {
    groups.push(parameterGroup('Start', [
      ['Displacement x(0)', quantity(aperiodic.displacement, unit)],
      ['Velocity x′(0)', quantity(aperiodic.velocityPerSecond, rate)],
    ]));
  }
  if (amplitudeDependence) {
    const {high, low} = amplitudeDependence;
    groups.push(parameterGroup('By amplitude', [high, low].map((part) => [`At ${quantity(part.amplitude, unit, 3)}`, brief(part)])));
  }
  groups.push(parameterGroup('Fit', [
    ['Method', method],
    ['Offset', quantity(quality.offset, unit)],
    ...(quality.driftPerSecond ? [['Drift', quantity(quality.driftPerSecond, rate)]] : []),
    ['Residual RMS', quantity(drawn.residualRms, unit, 3)],
    ['R²', fixed(drawn.r2, 4)],
    ...(Math.abs(drawn.residualRms / quality.noiseRms - 1) > DIFFERENT_SHARE ? [['R² of the samples fitted', fixed(quality.r2, 4)]] : []),
  ]));
  if (crossing) {
    groups.push(parameterGroup('Crossing method', [
      [counted(crossing.crossings, 'crossing'), brief(crossing.oscillation)],
      ['Smoother', `${REPORT.smoother}, k = ${crossing.k}`],
    ]));
  }
  return groups;
}

/** @param {string} id @param {string[][]} figures */
function showFigures(id, figures) {
  byId(id).replaceChildren(...figures.map(
    ([label, value]) => element('div', '', element('span', 'quiet', label), element('strong', '', value))));
}

/** @param {Estimate} estimate */
function showParameters(estimate) {
  showFigures('figures', headlineFigures(estimate));
  const weak = estimate.kind !== 'ambient' && (estimate.curves?.r2 ?? estimate.quality.r2) < 0.5;
  byId('flags').replaceChildren(...[...new Set([...estimate.flags, ...(weak ? ['noisy'] : [])])].map(
    (flag) => element('li', '', element('b', '', flag), ` ${FLAG_WORDS[flag] ?? ''}`)));
  const equation = estimate.aperiodic || hasDecay(estimate.modes[0])
    ? [element('div', 'group', element('h3', '', 'Equation of motion'), element('p', 'equation', equationOf(estimate)))]
    : [];
  byId('parameters').replaceChildren(...equation, ...parameterGroups(estimate));
}
