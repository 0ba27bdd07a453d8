// @ts-check
// A running machine's spectrum on logarithmic axes, with its tones and fitted resonances.

/**
 * @typedef {{frequency_hz: number, amplitude: number}} SpectrumTone
 * @typedef {{frequency_hz: number, damping_ratio: number, amplitude: number}} SpectrumResonance
 *     its amplitude is that of a tone of the same power
 * @typedef {{hz: number[], density: number[], tones: SpectrumTone[], resonances: SpectrumResonance[],
 *   unit?: string, at_s?: number, updated_ms?: number}} Spectrum with the unit of the samples, and when it was sent
 */

/** An anti-alias filter's stop band would otherwise squeeze the rest into the top of the plot. */
const SPECTRUM_DECADES = 10;

/** Farther from its centre, a resonance is lost in the floor and in its neighbours. */
const RESONANCE_HALF_WIDTHS = 4;

/** The Lorentzian of power C²/2 and half width ζ·f, as logarithms. @param {SpectrumResonance} resonance */
function lorentzianCurve({frequency_hz: centre, damping_ratio: ratio, amplitude}) {
  const halfWidth = ratio * centre;
  const summit = 2 * Math.log10(amplitude) - Math.log10(2 * Math.PI * halfWidth);
  const offsets = Array.from({length: 81}, (_, i) => RESONANCE_HALF_WIDTHS * (i / 40 - 1))
    .filter((offset) => Math.abs(offset * ratio) < 0.5);
  return {
    x: offsets.map((offset) => Math.log10(centre + offset * halfWidth)),
    y: offsets.map((offset) => summit - Math.log10(1 + offset * offset)),
  };
}

/**
 * @param {Spectrum} spectrum @param {number} height
 * @returns {ChartSpec[]} none where the spectrum holds no power
 */
function spectrumSpecs({hz, density, tones, resonances, unit}, height, colors = {tone: '#0072b2', resonance: '#d55e00'}) {
  const least = density.reduce((most, value) => Math.max(most, value), 0) / 10 ** SPECTRUM_DECADES;
  if (!(least > 0) || hz.length < 2) return [];
  const x = hz.map(Math.log10);
  const y = density.map((value) => Math.log10(Math.max(value, least)));
  /** A line's height depends on the resolution, so its mark sits on the curve. @param {number} at */
  const summitNear = (at) => {
    const above = x.filter((other) => other < at).length;
    return Math.max(...y.slice(Math.max(0, above - 2), above + 2));
  };
  const lines = tones.map((tone) => Math.log10(tone.frequency_hz)).filter(Number.isFinite).sort((a, b) => a - b);
  const curves = resonances.filter((r) => r.damping_ratio > 0 && r.amplitude > 0).map(lorentzianCurve);
  return [{
    x: {label: 'Frequency', unit: 'Hz', log: true},
    y: {label: 'Power density', unit: `${grouped(unit || 'unit')}²/Hz`, log: true},
    height,
    marks: [...tones.map((peak) => ({peak, color: colors.tone})), ...resonances.map((peak) => ({peak, color: colors.resonance}))]
      .filter(({peak}) => peak.frequency_hz > 0).sort((a, b) => b.peak.amplitude - a.peak.amplitude)
      .map(({peak, color}) => ({x: Math.log10(peak.frequency_hz), label: quantity(peak.frequency_hz, 'Hz', 3), color})),
    series: [
      {label: 'Spectrum', x, y, color: '#7d8aa0'},
      ...(lines.length ? [{label: 'Tones', x: lines, y: lines.map(summitNear), color: colors.tone, width: 0, dots: 7}] : []),
      ...curves.map((curve, i) => ({label: 'Fitted resonances', ...curve, color: colors.resonance, width: 2, twin: i > 0})),
    ],
  }];
}

/** @param {HTMLElement} parent @param {Spectrum} spectrum @param {number} height @returns {Chart[]} */
function drawSpectrum(parent, spectrum, height = 260) {
  return spectrumSpecs(spectrum, height).map((spec) => new Chart(parent, spec));
}
