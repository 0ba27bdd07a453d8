// @ts-check
// An incident's record, as the console and the reports show it. Needs trend.js.

/**
 * @typedef {{at_s: number, severity: string}} Change its severity is "resolved" at an end
 * @typedef {{type: string, cause?: string, channel: string, value?: number, expected?: number, measured_in?: string}} Figures
 * @typedef {Figures & {id: string, state: string, severity: string, message: string, since_s: number, at_s: number,
 *   symptom_of?: string, changes?: Change[], readings?: number[][], worst?: {message: string, at_s: number}}} RecordedEpisode
 */

/** What each anomaly's value is. Without a unit, it is in that of its message. */
const EPISODE_QUANTITIES = new Map([
  ['damping_drop', {label: 'Damping', unit: '%', factor: 100}],
  ['damping_rise', {label: 'Damping', unit: '%', factor: 100}],
  ['frequency_shift', {label: 'Frequency', unit: 'Hz'}],
  ['amplitude_change', {label: 'Amplitude'}],
  ['sustained_oscillation', {label: 'Amplitude'}],
  ['growing_oscillation', {label: 'Decay rate', unit: '/s'}],
  ['level_rise', {label: 'Level, RMS'}],
  ['spectrum_change', {label: 'Band or peak'}],
  ['shape_change', {label: 'MAC', unit: ''}],
  ['vibration_severity', {label: 'Velocity, RMS'}],
  ['machine_fault', {label: 'Impacts', unit: '× floor'}],
  ['unbalance', {label: 'Velocity at 1×'}],
  ['near_resonance', {label: 'Amplification'}],
  ['temperature_high', {label: 'Temperature', unit: '°C'}],
  ['fan_slow', {label: 'Fan', unit: 'rpm'}],
  ['airflow_low', {label: 'Airflow', unit: 'cfm'}],
  ['humidity_out_of_range', {label: 'Humidity', unit: '%'}],
  ['condensation_risk', {label: 'Above the dew point', unit: '°C'}],
]);

/** Undefined for a sensor's own faults. @param {Figures} episode */
function episodeQuantity({type, cause = '', measured_in}) {
  const known = EPISODE_QUANTITIES.get(cause) ?? EPISODE_QUANTITIES.get(type);
  return known && {unit: unitText(measured_in), factor: 1, ...known};
}

/** Such as "Damping 1.75 %, against 2.97 %". @param {Figures} episode */
function episodeFigures(episode) {
  const {value, expected, cause} = episode;
  const known = episodeQuantity(episode);
  if (!known || typeof value !== 'number') return '';
  const against = expected && !cause ? `, against ${quantity(known.factor * expected, known.unit, 3)}` : '';
  return `${known.label} ${quantity(known.factor * value, known.unit, 3)}${against}`;
}

/** Each stretch of one severity. Before it was reported, it had its first. @param {RecordedEpisode} episode @returns {Span[]} */
function spansOf({since_s, at_s, state, severity, changes}) {
  if (!changes?.length) return [{since_s, until_s: state === 'firing' ? undefined : at_s, severity}];
  return changes.map((change, i) => ({since_s: i ? change.at_s : since_s, until_s: changes[i + 1]?.at_s, severity: change.severity}))
    .filter((span) => span.severity !== 'resolved');
}

/**
 * The very quantity that an episode speaks of, since it was raised.
 * @param {RecordedEpisode} episode @param {TrendOptions} options @returns {{title: string, note: string, spec: ChartSpec}[]}
 */
function episodeFigure(episode, options) {
  const {readings = [], since_s, type, cause, channel, state, message, worst} = episode;
  const known = episodeQuantity(episode);
  const expected = readings.at(-1)?.[2];
  const series = {quantity: type, kind: 'episode', time_s: readings.map(([at]) => at), value: readings.map(([, value]) => value),
    baseline: expected === undefined ? undefined : {expected}};
  const spec = known && readings.length && trendSpec(series, {from_s: since_s, ...options, shownAs: known, incidents: spansOf(episode)});
  const [firstSentence] = (state === 'firing' ? message : worst?.message ?? message).split(/(?<=\.) /);
  return spec ? [{title: `${known.label} on ${channel}: ${(cause ?? type).replaceAll('_', ' ')}`, note: firstSentence, spec}] : [];
}
