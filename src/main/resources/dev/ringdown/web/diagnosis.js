// @ts-check
// The spectra in which an analyst can check a diagnosis. Needs chart.js.

/**
 * @typedef {{cause: string, frequency_hz: number, message: string, channel?: string}} Finding
 * @typedef {{frequency_hz: number, rms?: number, label: string}} LabelledTone
 * @typedef {{step_hz: number, values: number[]}} Curve
 * @typedef {{start_s: number, end_s: number, speed_rpm?: number, speed_measured: boolean, blocks: number, findings: Finding[],
 *   limits: string[], tones: LabelledTone[], defects: LabelledTone[], velocity_spectrum?: Curve, amplitude_spectrum?: Curve,
 *   envelope_spectrum?: Curve}} Diagnosis
 */

const DIAGNOSIS_COLORS = {line: '#0072b2', shaft: '#566173', defect: '#007a59', found: '#c43c00'};

/** Higher orders get a mark only where a tone stands. */
const MARKED_ORDERS = [1, 2, 3];

/** @param {Diagnosis} diagnosis */
function speedWords({speed_rpm: rpm, speed_measured}) {
  if (rpm === undefined) return 'speed not known';
  return `${Math.round(rpm).toLocaleString('en-US')} rpm, ${speed_measured ? 'from the spectrum' : 'as given'}`;
}

/**
 * @param {Diagnosis} diagnosis @param {string} measuredIn @param {number} height
 * @returns {{name: string, title: string, note: string, spec: ChartSpec}[]}
 */
function diagnosisFigures(diagnosis, measuredIn, height, colors = DIAGNOSIS_COLORS) {
  const {speed_rpm: rpm, findings, tones, defects, velocity_spectrum: velocity, envelope_spectrum: envelope, blocks} = diagnosis;
  /** @param {number} hz @param {string} label @param {string} color @returns {Mark[]} */
  const harmonics = (hz, label, color) => MARKED_ORDERS.map((k) => ({x: k * hz, label: k > 1 ? `${k} × ${label}` : label, color}));
  const orders = rpm === undefined ? [] : MARKED_ORDERS.map((k) => ({x: k * rpm / 60, label: `${k}×`, color: colors.shaft}));
  const knocks = findings.filter(({cause}) => cause !== 'unbalance' && cause !== 'near_resonance')
    .map(({cause, frequency_hz}) => ({frequency_hz, label: cause.replaceAll('_', ' ')}));
  const unfound = defects.filter(({label}) => !knocks.some((found) => label.startsWith(found.label)))
    .map(({frequency_hz: x, label}) => ({x, label, color: colors.defect}));
  const otherTones = tones.filter(({label}) => !orders.some((order) => order.label === label))
    .map(({frequency_hz: x, label}) => ({x, label: label || quantity(x, 'Hz', 3), color: colors.shaft}));
  const modes = findings.filter(({cause}) => cause === 'near_resonance').map(({frequency_hz: x}) => ({x, label: 'resonance', color: colors.found}));
  /** @param {string} name @param {string} title @param {string} note @param {Curve|undefined} curve @param {Axis} y @param {Mark[]} marks */
  const figure = (name, title, note, curve, y, marks) => (curve && curve.values.length > 1 ? [{name, title, note, spec: {
    x: {label: 'Frequency', unit: 'Hz'}, y, height, marks,
    series: [{label: title, x: curve.values.map((_, i) => i * curve.step_hz), y: curve.values, color: colors.line, width: 1.2}],
  }}] : []);
  return [
    ...figure('velocity-spectrum', velocity ? 'Velocity spectrum' : 'Amplitude spectrum', speedWords(diagnosis),
      velocity ?? diagnosis.amplitude_spectrum, {label: 'RMS', unit: velocity ? 'mm/s' : measuredIn}, [...modes, ...orders, ...otherTones]),
    ...figure('envelope-spectrum', 'Envelope spectrum', blocks > 1 ? `a mean of the last ${blocks} blocks` : 'of one block',
      envelope, {label: 'Times the noise floor'},
      [...knocks.flatMap(({frequency_hz, label}) => harmonics(frequency_hz, label, colors.found)), ...orders, ...unfound]),
  ];
}
