// @ts-check
// Numbers as an engineer writes them, at any scale.

const SI_PREFIXES = new Map([[-15, 'f'], [-12, 'p'], [-9, 'n'], [-6, 'µ'], [-3, 'm'], [3, 'k'], [6, 'M'], [9, 'G'], [12, 'T']]);

/** @typedef {{factor: number, unit: string}} Scale What to divide values by, and their unit after that. */

/** @param {number} value @returns {number} the power of ten of its first digit */
function magnitude(value) {
  return value === 0 || !Number.isFinite(value) ? 0 : Math.floor(Math.log10(Math.abs(value)));
}

/** @param {number} exponent */
function timesTenTo(exponent) {
  return '×10' + String(exponent).replace(/./g, (c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(c)]));
}

/**
 * The scale at which values of this size read best. Hertz take the large prefixes, and seconds the small ones.
 * @param {number} size @param {string} unit @returns {Scale}
 */
function scaleFor(size, unit) {
  const digits = magnitude(size);
  const exponent = 3 * Math.floor(digits / 3);
  const prefix = SI_PREFIXES.get(exponent);
  if (prefix && ((unit === 'Hz' && exponent > 0) || (unit === 's' && exponent < 0))) {
    return {factor: 10 ** exponent, unit: prefix + unit};
  }
  return digits >= -3 && digits < 6
    ? {factor: 1, unit}
    : {factor: 10 ** exponent, unit: `${timesTenTo(exponent)} ${unit}`.trim()};
}

/** @param {number} value @param {number} decimals */
function fixed(value, decimals) {
  const text = value.toFixed(Math.max(0, Math.min(15, decimals)));
  return text.replace('-', Number(text) === 0 ? '' : '−');
}

/** @param {number} value @param {string} unit @param {number} digits how many are significant */
function quantity(value, unit = '', digits = 4) {
  const scale = scaleFor(value, unit);
  const scaled = value / scale.factor;
  return `${value === 0 ? 0 : fixed(scaled, digits - 1 - magnitude(scaled))} ${scale.unit}`.trim();
}

/**
 * Value ± error, both ending at the error's second digit.
 * @param {number} value @param {number} error @param {string} unit
 */
function withError(value, error, unit = '') {
  const mostDigits = 7;
  const scale = scaleFor(Math.max(Math.abs(value), error), unit);
  const [v, e] = [value / scale.factor, error / scale.factor];
  const finest = mostDigits - 1 - magnitude(Math.max(Math.abs(v), e));
  const decimals = e > 0 ? Math.min(finest, 1 - magnitude(e)) : finest;
  const pair = `${fixed(v, decimals)} ± ${fixed(Math.max(e, 10 ** -decimals), decimals)}`;
  return `${scale.unit.startsWith('×') ? `(${pair})` : pair} ${scale.unit}`.trim();
}

/** A message's measured_in as it is printed; empty without one. @param {unknown} label */
function unitText(label) {
  return typeof label !== 'string' ? '' : label === 'm/s2' ? 'm/s²' : label === 'um' ? 'µm' : label;
}

/** In brackets if it is compound, so that it can be squared or divided. @param {string} unit */
function grouped(unit) {
  return /^\p{L}*$/u.test(unit) ? unit : `(${unit})`;
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
