// @ts-check
// How strongly a sensor vibrates, by ISO 20816. Needs format.js.

/**
 * @typedef {{start_s?: number, end_s?: number, velocity_rms_mm_s?: number, iso_zone?: string, band_hz?: number[],
 *   shortfall?: string, acceleration_rms_m_s2?: number, acceleration_peak_m_s2?: number, crest_factor?: number}} Vibration
 * @typedef {{vibration?: Vibration, iso_20816?: string, zone_limits_mm_s?: number[]}} Severity
 */

const ZONES = new Map([
  ['A', {level: '', words: 'as a new machine'}],
  ['B', {level: '', words: 'may run without limit'}],
  ['C', {level: 'warning', words: 'plan a repair'}],
  ['D', {level: 'critical', words: 'enough to cause damage'}],
]);

const ZONE_BOUNDARIES = ['A/B', 'B/C', 'C/D'];

/** The three boundaries, or none. @param {Severity} [severity] */
function zoneLimits({zone_limits_mm_s: limits} = {}) {
  return Array.isArray(limits) && limits.length === ZONE_BOUNDARIES.length && limits.every(Number.isFinite) ? limits : [];
}

/** Those that are known. @param {Severity} severity @returns {{label: string, value: string, note: string, level: string}[]} */
function severityFigures(severity) {
  const {vibration = {}, iso_20816: group} = severity;
  const {band_hz: band, iso_zone: letter = ''} = vibration;
  const zone = ZONES.get(letter);
  /** @param {string} label @param {number|undefined} value @param {string} unit */
  const figure = (label, value, unit, note = '', level = '') => (typeof value === 'number' ? [{label, value: quantity(value, unit, 3), note, level}] : []);
  const covered = Array.isArray(band) ? `${band.map((hz) => Math.round(hz).toLocaleString('en-US')).join(' to ')} Hz` : 'as the sensor reports it';
  const limits = zoneLimits(severity).map((limit, i) => `${ZONE_BOUNDARIES[i]} ${limit}`).join(', ');
  const scale = [group, limits && `${limits} mm/s`].filter(Boolean).join(': ');
  return [
    ...figure('Velocity, RMS', vibration.velocity_rms_mm_s, 'mm/s', covered, zone?.level),
    ...(zone ? [{label: 'ISO 20816 zone', value: `${letter}, ${zone.words}`, note: scale, level: zone.level}] : []),
    ...figure('Acceleration, RMS', vibration.acceleration_rms_m_s2, 'm/s²'),
    ...figure('Acceleration, peak', vibration.acceleration_peak_m_s2, 'm/s²'),
    ...figure('Crest factor', vibration.crest_factor, ''),
  ];
}

/** @typedef {{rms?: number, peak?: number, kurtosis?: number, bands?: {low_hz: number, high_hz: number, rms?: number}[]}} VibrationLevel */

/** A sensor's own overall value has only an RMS. @param {VibrationLevel} level @param {string} unit */
function levelReadings({rms, peak, kurtosis, bands = []}, unit) {
  /** @param {string} label @param {number|undefined} value */
  const entry = (label, value, itsUnit = unit) => (value === undefined ? []
    : [element('div', '', element('dt', 'quiet', label), element('dd', '', quantity(value, itsUnit, 3)))]);
  /** @param {number} hz */
  const edge = (hz) => Number(hz.toPrecision(3));
  return element('dl', 'vibration-level', ...entry('Level, RMS', rms), ...entry('Peak', peak), ...entry('Kurtosis', kurtosis, ''),
    ...bands.flatMap((band) => entry(`${edge(band.low_hz)}–${edge(band.high_hz)} Hz`, band.rms)));
}
