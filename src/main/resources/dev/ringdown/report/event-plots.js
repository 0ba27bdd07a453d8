// @ts-check
// The plots of the one event that is selected.

const FIT_POINTS_A_PERIOD = 32;
const MOST_FIT_POINTS = 40_000;

/** Terms that move the curve by less than this share of its amplitude leave the main mode's envelope true. */
const SLIGHT_SHARE = 0.2;

/**
 * The modes are evaluated between the samples. What else was fitted, such as a level that settles, is interpolated.
 * @param {Estimate} estimate @param {number[]} seconds @param {number[]} fitted the whole curve at those times
 * @returns {Series[]}
 */
function fitSeries(estimate, seconds, fitted) {
  const rest = seconds.map((t, i) => fitted[i] - fitAt(estimate, t));
  let next = 1;
  /** The times must rise. @param {number} t */
  const restAt = (t) => {
    while (next < seconds.length - 1 && seconds[next] < t) next++;
    return rest[next - 1] + (rest[next] - rest[next - 1]) * (t - seconds[next - 1]) / (seconds[next] - seconds[next - 1] || 1);
  };
  const [first, last] = [seconds[0], seconds[seconds.length - 1]];
  /** @param {number} count */
  const times = (count) => Array.from({length: count}, (_, i) => first + (last - first) * (i / (count - 1)));
  const fastestHz = Math.max(0, ...estimate.modes.map((mode) => frequencyHz(mode.oscillation)));
  const x = times(Math.min(MOST_FIT_POINTS, 500 + Math.ceil((last - first) * fastestHz * FIT_POINTS_A_PERIOD)));
  const fit = {label: 'Fit', x, y: x.map((t) => fitAt(estimate, t) + restAt(t)), color: COLORS.fit, width: x.length > 4000 ? 1 : 1.4};
  const main = estimate.modes[0]?.oscillation;
  if (!main || !hasDecay(estimate.modes[0]) || rest.some((value) => Math.abs(value) > SLIGHT_SHARE * main.amplitude)) return [fit];
  const sparse = times(500);
  return [fit, ...[1, -1].map((side) => ({
    label: estimate.modes.length > 1 ? 'Main mode’s envelope' : 'Envelope',
    x: sparse,
    y: sparse.map((t) => levelAt(estimate, t) + side * envelopeAt(main, t)),
    color: COLORS.ink,
    dash: [5, 4],
    twin: side < 0,
  }))];
}

/** @param {string} label @param {Marks} marks @param {string} color @returns {Series[]} */
function markSeries(label, {seconds, values}, color) {
  return seconds.count ? [{label, x: unpack(seconds), y: unpack(values), color, width: 0, dots: 5}] : [];
}

/** @param {Transform} transform @returns {Series[]} */
function transformSeries({x, measured, fitted}) {
  const samples = {label: 'Samples', x: unpack(x), y: unpack(measured), color: COLORS.smoothed, width: 1.4};
  return fitted ? [samples, {label: 'Fit', x: samples.x, y: unpack(fitted), color: COLORS.fit, width: 1.4, dash: [5, 3]}] : [samples];
}

/** Says what the page leaves out of this event. @param {Estimate} estimate */
function thinningNote({curves}) {
  if (!curves) return 'This event’s samples are not in the page, to keep it light. Analyse it alone with --from and --until to see them.';
  const cuts = [
    ...(curves.every > 1 ? [`one sample in ${curves.every}`] : []),
    ...(curves.cut ? ['only the beginning of the event'] : []),
  ];
  return cuts.length ? `To keep the page light, the time plots show ${cuts.join(', and ')}. The figures come from the whole event.` : '';
}

/** @param {Estimate} estimate @returns {Chart[]} */
function drawEvent(estimate) {
  const {curves} = estimate;
  setText('thinning', thinningNote(estimate));
  byId('plots').hidden = !curves;
  if (!curves) return [];
  const random = estimate.kind === 'ambient';
  const unit = unitText(estimate.measuredIn);
  const x = unpack(curves.seconds);
  const time = {label: 'Time in the event', unit: 's'};
  const lag = {label: 'Lag', unit: 's'};
  const raw = {label: 'Raw', x, y: unpack(curves.raw), color: COLORS.raw, width: x.length > 4000 ? 1 : 3, dots: 5};
  const misfit = unpack(curves.residual);
  const correlations = transformSeries(curves.autocorrelation);
  const [measured, fitted] = correlations;
  const smoothed = [
    raw,
    {label: `Smoothed, k = ${curves.k}`, x, y: unpack(curves.smoothed), color: COLORS.smoothed, width: 1.3},
    ...markSeries('Crossings', curves.crossings, COLORS.marks),
    ...markSeries('Envelope points', curves.envelopePoints, COLORS.fit),
  ];
  setText('fit-title', random ? 'The fit’s autocorrelation' : 'The fit');
  const fit = new Chart(byId('fit'), random
    ? {x: lag, y: {label: 'R(τ)/R(0)'}, height: 250, series: correlations}
    : {x: time, y: {label: 'Value', unit}, height: 250, series: [raw, ...fitSeries(estimate, x, raw.y.map((y, i) => y - misfit[i]))]});
  const misses = random ? {x: measured.x, y: measured.y.map((y, i) => y - fitted.y[i])} : {x, y: misfit};
  const residual = new Chart(byId('residual'), {
    x: random ? lag : time, y: {label: 'Residual', unit: random ? '' : unit}, height: 145, series: [{label: 'Residual', ...misses, color: COLORS.ink}],
  });
  // The crossing method cannot read a mixture of tones or random motion, and its marks would mean nothing.
  const unread = isWindow(estimate) && !estimate.crossing;
  byId('crossings-figure').hidden = unread;
  const crossings = unread ? [] : [new Chart(byId('crossings'), {x: time, y: {label: 'Value', unit}, height: 200, series: smoothed})];
  Chart.link(random ? [fit, residual] : [fit, residual, ...crossings]);
  const spectrum = new Chart(byId('spectrum'), {
    x: {label: 'Frequency', unit: 'Hz'},
    y: {label: 'Level', unit: 'dB'},
    height: 200,
    series: transformSeries(curves.spectrum),
    marks: estimate.modes.map((mode) => frequencyHz(mode.oscillation)).map((hz) => ({x: hz, label: quantity(hz, 'Hz'), color: COLORS.fit})),
  });
  byId('autocorrelation-figure').hidden = random;
  const charts = [fit, residual, ...crossings, spectrum];
  return random ? charts : [...charts, new Chart(byId('autocorrelation'), {x: lag, y: {label: 'R(τ)/R(0)'}, height: 200, series: correlations})];
}
