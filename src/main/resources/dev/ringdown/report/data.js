// @ts-check
// The data that PageData.java writes.

/**
 * @typedef {{count: number, base: number, step: number, width: number, codes: string}} Packed
 * @typedef {{amplitude: number, decayPerSecond: number, angularFrequency: number, phaseRad: number}} Oscillation
 * @typedef {Record<'periodSeconds'|'frequencyHz'|'decayPerSecond'|'amplitude'|'phaseRad'|'dampingRatio', number>} Errors
 * @typedef {{oscillation: Oscillation, errors: Errors}} Mode
 * @typedef {Record<'slowRatePerSecond'|'fastRatePerSecond'|'slowRateError'|'fastRateError'|'displacement'
 *     |'velocityPerSecond', number>} Aperiodic
 * @typedef {{seconds: Packed, values: Packed}} Marks
 * @typedef {{x: Packed, measured: Packed, fitted: ?Packed}} Transform
 * @typedef {{every: number, cut: boolean, k: number, seconds: Packed, raw: Packed, smoothed: Packed, residual: Packed,
 *     residualRms: number, r2: number,
 *     crossings: Marks, envelopePoints: Marks, spectrum: Transform, autocorrelation: Transform}} Curves
 * @typedef {{measuredIn: string, number: number, start: number, duration: number, kind: string, method: string, flags: string[],
 *     modes: Mode[], crossing: ?{oscillation: Oscillation, k: number, crossings: number}, aperiodic: ?Aperiodic,
 *     amplitudeDependence: ?{high: Oscillation, low: Oscillation},
 *     quality: Record<'offset'|'driftPerSecond'|'noiseRms'|'r2', number>, curves: ?Curves}} Estimate
 * @typedef {{logHz: Packed, logDensity: Packed, tones: Mode[], resonances: Mode[]}} Density
 * @typedef {{mode: Mode, windows: number, order: number}} Averaged
 * @typedef {{level: ?Record<'rms'|'peak'|'kurtosis', number>, bands: {lowHz: number, highHz: number, rms: number}[],
 *     seconds: Packed, rms: Packed, spectrum: ?Density,
 *     tones: Averaged[], resonances: Averaged[], leavesOut: boolean}} Running
 * @typedef {{frequencyHz: number, decayPerSecond: number, amplitude: number, reason: string}} Refused
 * @typedef {{start: number, duration: number, struck: boolean, takenFor: string, reason: string, margins: number[],
 *     refused: Refused[], refusedLeftOut: number}} Verdict
 * @typedef {{takenFor: string, reason: string, stretches: number}} Tally
 * @typedef {{unit: string, measuredIn: string, name: string, stretch: number, since: ?string, sampleCount: number, eventCount: number,
 *     whyNone: string, seconds: Packed, values: Packed, running: ?Running, events: Estimate[],
 *     verdicts: Verdict[], unlisted: Tally[]}} Channel
 * @typedef {{title: string, smoother: string, notes: string[], channels: Channel[]}} ReportData
 */

/** @type {ReportData} */
const REPORT = JSON.parse(byId('data').textContent ?? '');

const COLORS = {raw: '#aab4c3', ink: '#33415c', smoothed: '#0072b2', fit: '#d55e00', marks: '#009e73'};

/** @param {Packed} packed @returns {number[]} */
function unpack({count, base, step, width, codes}) {
  const bytes = atob(codes);
  return Array.from({length: count}, (_, i) => {
    let code = width === 0 ? i : 0;
    for (let byte = 0; byte < width; byte++) code = code * 256 + bytes.charCodeAt(i * width + byte);
    return base + step * code;
  });
}

/** @param {Channel} channel */
function channelName({unit, name, stretch}) {
  const ofOneUnit = REPORT.channels.every((other) => other.unit === unit);
  return `${ofOneUnit ? '' : unit + ' · '}${name}${stretch > 1 ? `, stretch ${stretch}` : ''}`;
}
