// @ts-check
// One series of a sensor's trend, with its baseline band, its incidents and its forecast. Needs chart.js and severity.js.

/**
 * @typedef {{quantity: string, kind: string, mode_hz?: number, baseline?: {expected: number, low?: number, high?: number},
 *   time_s: number[], value: number[]}} TrendSeries
 * @typedef {{type: string, quantity: string, critical_at_s: number, earliest_s: number, latest_s?: number,
 *   kind?: string, mode_hz?: number}} Forecast
 * @typedef {{since_s: number, until_s?: number, severity: string}} Span without an end while it lasts
 *
 * @typedef {object} TrendOptions
 * @property {number} height
 * @property {number} [from_s] the window; by default that of the series
 * @property {number} [until_s]
 * @property {Span[]} [incidents]
 * @property {string} [measuredIn] the unit of the sensor's amplitudes
 * @property {{label: string, unit: string, factor: number}} [shownAs] for a quantity that is no trend's
 * @property {number[]} [zones] the boundaries of ISO 20816, drawn on a velocity
 * @property {Forecast} [forecast] drawn if it is of this quantity, and no further ahead than twice the window's length
 * @property {'local'|'UTC'} [dates] the zone in which an absolute clock is shown; by default UTC
 * @property {[Axis, number]} [axis] in place of time, with the seconds in its unit
 * @property {Partial<typeof TREND_COLORS>} [colors] by default those for a light page
 */

const TREND_COLORS = {
  value: '#0072b2', baseline: '#009e73', band: '#009e7326', warning: '#e69f0038', critical: '#d5303033',
  forecast: '#a040c0', range: '#a040c026', zones: ['#7d8aa0', '#b87700', '#d53030'],
};

/** An empty unit stands for the sensor's own. */
const TREND_QUANTITIES = new Map([
  ['frequency_hz', {label: 'Frequency', unit: 'Hz', factor: 1}],
  ['damping_ratio', {label: 'Damping', unit: '%', factor: 100}],
  ['amplitude', {label: 'Amplitude', unit: '', factor: 1}],
  ['level_rms', {label: 'Level, RMS', unit: '', factor: 1}],
  ['velocity_rms_mm_s', {label: 'Velocity, RMS', unit: 'mm/s', factor: 1}],
  ['impact_rms', {label: 'Bearing impacts, RMS', unit: '', factor: 1}],
  ['shaft_velocity_mm_s', {label: 'Velocity at 1×, RMS', unit: 'mm/s', factor: 1}],
]);

/** The last zone's name stands above its boundary. */
const LABEL_ROOM = 1.12;

/** A clock that reads less, a day in 1973, counts from the start of a recording. */
const ABSOLUTE_FROM_S = 1e8;

/** @param {string} name */
function trendQuantity(name, measuredIn = '') {
  const known = TREND_QUANTITIES.get(name);
  return known ? {...known, unit: known.unit || measuredIn} : {label: String(name), unit: '', factor: 1};
}

/** @param {string} name of a quantity @param {number} value */
function trendValue(name, value, measuredIn = '') {
  const {unit, factor} = trendQuantity(name, measuredIn);
  return quantity(factor * value, unit, name === 'frequency_hz' ? 4 : 3);
}

/** Such as "Damping of the ring-down at 31.2 Hz". @param {{quantity: string, kind?: string, mode_hz?: number}} series */
function trendTitle({quantity: name, kind, mode_hz}) {
  const {label} = trendQuantity(name);
  const mode = kind === 'steady' ? 'tone' : kind === 'ambient' ? 'resonance' : 'ring-down';
  return mode_hz === undefined ? label : `${label} of the ${mode} at ${quantity(mode_hz, 'Hz', 3)}`;
}

/**
 * The series that a forecast is about: of its quantity, and of its mode or else the furthest from its baseline.
 * @param {Forecast} forecast @param {TrendSeries[]} series
 */
function seriesOf({quantity: name, kind, mode_hz}, series) {
  /** @param {TrendSeries} one */
  const misfit = (one) => (mode_hz !== undefined ? Math.abs((one.mode_hz ?? 0) - mode_hz)
    : one.baseline ? -Math.abs(Math.log(one.value[one.value.length - 1] / one.baseline.expected)) : 1);
  return series.filter((one) => one.quantity === name && (!kind || one.kind === kind)).sort((a, b) => misfit(a) - misfit(b)).at(0);
}

/** @param {number} from @param {number} until @param {'local'|'UTC'} dates @returns {[Axis, number]} and the seconds in its unit */
function trendAxis(from, until, dates) {
  if (until >= ABSOLUTE_FROM_S) return [{label: dates === 'UTC' ? 'time, UTC' : 'local time', dates}, 1];
  const length = until - from;
  const [seconds, unit] = length > 3 * 86400 ? [86400, 'days'] : length > 3 * 3600 ? [3600, 'h'] : length > 600 ? [60, 'min'] : [1, 's'];
  return [{label: 'time', unit}, seconds];
}

/** @param {TrendSeries} series @param {TrendOptions} options @returns {ChartSpec|null} null if the window holds no point */
function trendSpec(series, {height, from_s, until_s, incidents = [], forecast, dates = 'UTC', colors, axis: ownAxis, measuredIn, zones = [], shownAs}) {
  const {time_s, value, baseline} = series;
  const color = {...TREND_COLORS, ...colors};
  const {label, unit, factor} = shownAs ?? trendQuantity(series.quantity, measuredIn);
  const from = from_s ?? time_s[0];
  const now = Math.max(until_s ?? -Infinity, time_s[time_s.length - 1]);
  const until = until_s ?? now;
  const shown = time_s.map((_, i) => i).filter((i) => time_s[i] >= from && time_s[i] <= until && Number.isFinite(value[i]));
  if (!shown.length) return null;
  const horizon = now + 2 * (until - from);
  const ahead = forecast?.quantity === series.quantity && forecast.critical_at_s <= horizon ? forecast : undefined;
  const end = ahead ? Math.max(until, Math.min(horizon, ahead.latest_s ?? horizon)) + 0.02 * (until - from) : until;
  const [axis, secondsEach] = ownAxis ?? trendAxis(from, end, dates);
  const ends = [...new Set([from, end])].map((t) => t / secondsEach);
  const y = shown.map((i) => factor * value[i]);
  /** @param {number|undefined} level @param {number} width @returns {Series[]} */
  const across = (level, width) => (level === undefined ? []
    : [{label: 'baseline', x: ends, y: ends.map(() => factor * level), color: color.baseline, width, dash: [5, 5], twin: !width}]);
  const boundaries = series.quantity === 'velocity_rms_mm_s' ? zones : [];
  return {
    x: axis,
    y: {label, unit},
    height,
    // Series without a line keep the whole window and the whole band in view.
    series: [
      {label, x: shown.map((i) => time_s[i] / secondsEach), y, color: color.value, width: 1.5, dots: 4},
      ...across(value[shown[0]], 0), ...across(baseline?.expected, 1), ...across(baseline?.low, 0), ...across(baseline?.high, 0),
      ...across(boundaries.length ? LABEL_ROOM * Math.max(...boundaries) : undefined, 0),
      ...boundaries.map((limit, i) => ({label: `zones ${ZONE_BOUNDARIES[i]}`, x: ends, y: ends.map(() => limit), color: color.zones[i], width: 1.5})),
    ],
    underlay: (chart) => {
      const {ctx, bbox} = chart.plot;
      if (baseline && (baseline.low !== undefined || baseline.high !== undefined)) {
        /** @param {number|undefined} level @param {number} otherwise */
        const row = (level, otherwise) => (level === undefined ? otherwise : chart.plot.valToPos(factor * level / chart.yScale.factor, 'y', true));
        const top = row(baseline.high, bbox.top);
        ctx.fillStyle = color.band;
        ctx.fillRect(bbox.left, top, bbox.width, row(baseline.low, bbox.top + bbox.height) - top);
      }
      /** @param {number} start @param {number} stop @param {string} fill */
      const shade = (start, stop, fill) => stop >= from && chart.shade(Math.max(from, start) / secondsEach, stop / secondsEach, fill);
      incidents.forEach((span) => shade(span.since_s, span.until_s ?? now, span.severity === 'critical' ? color.critical : color.warning));
      if (ahead) {
        shade(ahead.earliest_s, ahead.latest_s ?? end, color.range);
        shade(ahead.critical_at_s, ahead.critical_at_s, color.forecast);
      }
      ctx.save();
      Object.assign(ctx, {font: `${12 * devicePixelRatio}px sans-serif`, textAlign: 'left', textBaseline: 'bottom'});
      boundaries.forEach((limit, i) => {
        ctx.fillStyle = color.zones[i];
        ctx.fillText(`zone ${ZONE_BOUNDARIES[i].at(-1)}`, bbox.left + 4, chart.plot.valToPos(limit / chart.yScale.factor, 'y', true) - 1);
      });
      ctx.restore();
    },
  };
}
