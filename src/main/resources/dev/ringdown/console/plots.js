// @ts-check
// The charts of one waveform sensor.

const COLORS = {estimate: '#62b8ff', fit: '#ffc857', baseline: '#4cc38a', band: '#4cc38a30'};

/** Follows the size of the page's text, which grows with the screen. */
function plotHeight() {
  return Math.round(13 * parseFloat(getComputedStyle(document.documentElement).fontSize));
}

/** A chart for a dark page. */
class DarkChart extends Chart {
  options() {
    const options = super.options();
    const line = {stroke: '#263040', width: 1};
    const axes = options.axes?.map((axis) => ({...axis, stroke: '#a3b0c2', grid: line, ticks: {...line, size: 4}}));
    return {...options, axes, legend: {show: false}};
  }

  /** Fills the whole width between two values. @param {number} low @param {number} high */
  band(low, high) {
    const {ctx, bbox} = this.plot;
    const [bottom, top] = [low, high].map((value) => this.plot.valToPos(value / this.yScale.factor, 'y', true));
    ctx.fillStyle = COLORS.band;
    ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
  }
}

/** @typedef {{name: string, title: string, note: string, spec: ChartSpec}} Figure */

/** The baseline that the latest estimate is held against: of its kind, and the nearest in frequency. @param {Waveform} waveform */
function currentBaseline({baselines = [], history}) {
  const hz = history.frequency_hz.at(-1) ?? 0;
  /** @param {Baseline} baseline */
  const distance = (baseline) => Math.abs((baseline.frequency_hz?.expected ?? 0) - hz);
  const ofKind = baselines.filter(({kind}) => kind === history.kind.at(-1));
  const learnt = baselines.filter((baseline) => baseline.learnt);
  return [...(ofKind.some((b) => b.learnt) || !learnt.length ? ofKind : learnt)].sort((a, b) => distance(a) - distance(b)).at(0);
}

/**
 * @param {EstimateHistory} history
 * @param {{name: string, unit: string, factor: number, values: Column, errors: Column, band?: Band}} measure
 * @returns {Figure[]} none where there is nothing to draw
 */
function trendFigure({start_s, kind}, {name, unit, factor, values, errors, band}) {
  const known = start_s.map((_, i) => i).filter((i) => values[i] !== null);
  if (!known.length) return [];
  const latest = start_s[start_s.length - 1];
  const [secondsEach, timeUnit] = latest - start_s[0] > 3 * 3600 ? [3600, 'h'] : latest - start_s[0] > 600 ? [60, 'min'] : [1, 's'];
  const x = known.map((i) => (start_s[i] - latest) / secondsEach);
  /** @param {Column} column */
  const scaled = (column) => known.map((i) => factor * (column[i] ?? 0));
  const y = scaled(values);
  const ends = [...new Set([x[0], x[x.length - 1]])];
  /** @param {number|undefined} value @param {number} width @returns {Series[]} */
  const level = (value, width) => (value === undefined ? []
    : [{label: 'baseline', x: ends, y: ends.map(() => factor * value), color: COLORS.baseline, width, dash: [5, 5]}]);
  return [{
    name,
    title: name === 'damping' && kind.at(-1) === 'steady'
      ? 'No damping: a steady tone' : `${spelled(name)} ${quantity(y[y.length - 1], unit)}`,
    note: band ? `baseline ${quantity(factor * band.expected, unit)}` : '',
    spec: {
      x: {label: 'time from the latest estimate', unit: timeUnit},
      y: {label: name, unit},
      height: plotHeight(),
      // The band's edges draw no line. They are there to keep the whole band in view.
      series: [...level(band?.low, 0), ...level(band?.high, 0), ...level(band?.expected, 1),
        {label: name, x, y, errors: scaled(errors), color: COLORS.estimate, width: 0, dots: 5}],
      underlay: (chart) => {
        if (chart instanceof DarkChart && band?.low !== undefined && band.high !== undefined) {
          chart.band(factor * band.low, factor * band.high);
        }
      },
    },
  }];
}

/** @param {Ringdown} ringdown @param {string} unit @returns {Figure} */
function ringdownFigure({estimate, times_s, values}, unit) {
  const fitPoints = 1500;
  const [first, last] = [times_s[0], times_s[times_s.length - 1]];
  const x = Array.from({length: fitPoints}, (_, i) => first + (last - first) * i / (fitPoints - 1));
  const y = x.map((t) => [estimate, ...estimate.other_modes ?? []].reduce(
    (sum, mode) => sum + mode.amplitude * Math.exp(-mode.decay_rate_per_s * t)
      * Math.sin(2 * Math.PI * mode.frequency_hz * t + mode.phase_rad),
    (estimate.offset ?? 0) + (estimate.drift_per_s ?? 0) * t));
  return {
    name: 'ringdown',
    title: 'Latest ring-down',
    note: `samples and their fit: ${quantity(estimate.frequency_hz, 'Hz')}, ζ ${percent(estimate.damping_ratio)}`,
    spec: {
      x: {label: 'time', unit: 's'},
      y: {label: 'value', unit},
      height: plotHeight(),
      series: [
        {label: 'fit', x, y, color: COLORS.fit, width: 1.5},
        {label: 'samples', x: times_s, y: values, errors: [], color: COLORS.estimate, width: 0, dots: 3},
      ],
    },
  };
}

/** @param {Spectrum} spectrum @returns {Figure[]} */
function spectrumFigure(spectrum) {
  return spectrumSpecs(spectrum, plotHeight(), {tone: COLORS.estimate, resonance: COLORS.fit})
    .map((spec) => ({name: 'spectrum', title: 'Spectrum', note: spectrumNote(spectrum) + spectrumAge(spectrum), spec}));
}

/** @param {Waveform} waveform @returns {Figure[]} */
function trendFigures(waveform) {
  const {history} = waveform;
  const baseline = currentBaseline(waveform);
  // A steady tone has no damping to speak of, so its loudness is what to watch.
  const hums = (baseline?.kind ?? history.kind.at(-1)) === 'steady';
  return [
    ...trendFigure(history, {name: 'frequency', unit: 'Hz', factor: 1, values: history.frequency_hz,
      errors: history.frequency_error_hz, band: baseline?.frequency_hz}),
    ...trendFigure(history, hums
      ? {name: 'amplitude', unit: unitText(waveform.measured_in), factor: 1, values: history.amplitude, errors: [], band: baseline?.amplitude}
      : {name: 'damping', unit: '%', factor: 100, values: history.damping_ratio, errors: history.damping_error,
        band: baseline?.damping_ratio}),
  ];
}

/** @param {Waveform} waveform @returns {Figure[]} */
function figuresOf(waveform) {
  const {ringdown, baselines = []} = waveform;
  const unit = unitText(waveform.measured_in);
  const spectrum = waveform.spectrum && {...waveform.spectrum, unit};
  const [main, ...resonances] = tracksOf(waveform.history);
  /** @param {EstimateHistory} history */
  const ownBaselines = (history) => baselines.filter(({kind, frequency_hz}) => kind === 'ambient'
    && Math.abs(Math.log((frequency_hz?.expected ?? 0) / (history.frequency_hz.at(-1) ?? 0))) < Math.log(SAME_RESONANCE));
  return [
    ...diagnosedFigures(waveform),
    ...(spectrum && resonances.length ? spectrumFigure(spectrum) : []),
    ...trendFigures({...waveform, history: main}),
    ...resonances.flatMap((history) => trendFigures({...waveform, history, baselines: ownBaselines(history)}))
      .map((figure) => ({...figure, title: `Resonance: ${figure.title}`})),
    ...(ringdown?.estimate.frequency_hz && ringdown.times_s.length > 1 ? [ringdownFigure(ringdown, unit)] : []),
    ...(spectrum && !resonances.length ? spectrumFigure(spectrum) : []),
  ];
}

/** @param {number} share */
function skippedNotice(share) {
  return element('p', 'skipped', element('strong', '', `${percent(share)} of recent samples were skipped`),
    ', because this sensor exceeds its computing budget. Events in them were not analysed.');
}
