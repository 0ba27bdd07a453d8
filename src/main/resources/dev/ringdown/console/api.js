// @ts-check
// The console's JSON routes. Fields in _ms are wall time; those in _s are on a sensor's clock.

/**
 * @typedef {'critical'|'warning'|'ok'} Level
 * @typedef {{state: string, age_s?: number, rhythm_known: boolean}} Feed
 * @typedef {{now_ms: number, feed: Feed, cabinets: number, units: number, sensors: number,
 *   levels: Record<Level, number>, units_unheard: number, units_learning: number}} Overview
 * @typedef {{unit: string, name: string, level: Level, anomalies: string[], stale: boolean, age_s: number,
 *   rhythm_known: boolean, learning: boolean, sensor_overdue: boolean, lead?: Figures, room?: boolean, kind?: string, velocity_rms_mm_s?: number, iso_zone?: string,
 *   frequency_hz?: number, damping_ratio?: number, temperature_c?: number, door_safe?: boolean, critical_in_s?: number}} UnitRow
 * @typedef {{name: string, level: Level, room_temperature_c?: number, room_humidity_pct?: number, door_safe?: boolean,
 *   units: UnitRow[]}} Cabinet
 * @typedef {{total: number, offset: number, cabinets: Cabinet[]}} FleetPage
 * @typedef {RecordedEpisode & {unit: string, severity: Level, incident?: string, started_ms: number, updated_ms: number}} Anomaly
 * @typedef {{command: string, name: string, note?: string, time?: string, until?: string}} Action
 * @typedef {{id: string, unit: string, level: Level, started_ms: number, updated_ms: number, episodes_total: number,
 *   episodes: Anomaly[], reported_s?: number, changes?: Change[], actions?: Action[], acknowledged?: boolean, closed?: boolean,
 *   shelved_until?: string, can_accept?: boolean}} Incident
 * @typedef {{active_total: number, active: Incident[], recent: Incident[]}} Incidents
 * @typedef {{sensors: {channel: string, measured_in?: string, series: TrendSeries[]}[]}} Trends
 * @typedef {{quantity: string, kind?: string, mode_hz?: number, value: number, median: number, low?: number, high?: number}} PeerQuantity
 * @typedef {{pattern: string, count?: number, verdict: string, reason?: string, quantities?: PeerQuantity[]}} Peers
 * @typedef {{reason: string, count: number, last_ms: number, latest: {detail?: string, payload?: string}}} Rejections
 * @typedef {{expected: number, low?: number, high?: number}} Band
 * @typedef {{kind: string, count: number, learnt: boolean, frequency_hz?: Band, damping_ratio?: Band, amplitude?: Band}} Baseline
 * @typedef {{amplitude: number, decay_rate_per_s: number, frequency_hz: number, phase_rad: number}} Mode
 * @typedef {Mode & {damping_ratio: number, offset?: number, drift_per_s?: number, other_modes?: Mode[]}} Estimate
 * @typedef {{estimate: Estimate, times_s: number[], values: number[]}} Ringdown
 * @typedef {(number|null)[]} Column
 * @typedef {{start_s: number[], kind: string[], frequency_hz: Column, frequency_error_hz: Column, damping_ratio: Column,
 *   damping_error: Column, amplitude: Column}} EstimateHistory
 * @typedef {Severity & {channel: string, measured_in?: string, kind?: string,
 *   baselines?: Baseline[], ringdown?: Ringdown, level?: VibrationLevel, spectrum?: Spectrum,
 *   learning?: {readings: number, needed: number}, diagnosis?: Diagnosis, held_back?: {type: string, reason: string, detail: string}[],
 *   at_s?: number, skipped_share?: number, forecast?: Forecast, peers?: Peers, history: EstimateHistory}} Waveform
 * @typedef {{channel: string, value?: number, low?: number, high?: number}} Condition
 * @typedef {{channel: string, age_s: number, stale: boolean, usual_pause_s?: number}} Heard
 * @typedef {{end_s: number, channels: string[], missing: string[], modes: CommonMode[], near?: string,
 *   learning?: {readings: number, needed: number}}} Structure
 * @typedef {{safe: boolean, dew_point_c?: number, margin_c?: number}} Door
 * @typedef {{unit: string, cabinet: string, level: Level, stale: boolean, active: Anomaly[], recent: Anomaly[], door?: Door,
 *   age_s: number, rhythm_known: boolean, learning: boolean, sensor_overdue: boolean,
 *   structure?: Structure, heard: Heard[], conditions: Condition[], waveforms: Waveform[]}} Unit
 */

/** A console that hangs must look as dead as one that refuses. */
const PATIENCE_MS = 8000;

/** @param {string} route @param {RequestInit} [options] */
function request(route, options = {}) {
  // Not the document's address, since fetch refuses one that holds a password.
  const url = new URL(`api/${route}`, location.origin + location.pathname);
  return fetch(url, {cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS), ...options});
}

/** @param {string} route @param {Record<string, string>} [query] @returns {Promise<any>} null for what does not exist */
async function getJson(route, query = {}) {
  const response = await request(`${route}?${new URLSearchParams(query)}`);
  if (response.status === 404 && (route === 'unit' || route === 'trends')) return null;
  if (!response.ok) throw new Error(response.status === 401 ? 'It wants its token. Reload the page to sign in.' : `It answered with status ${response.status}.`);
  return response.json();
}

/** What went wrong with a request, as a sentence. @param {unknown} error */
function troubleWords(error) {
  if (error instanceof DOMException) return 'The console takes too long to answer.';
  if (error instanceof SyntaxError) return 'Something other than the console answered.';
  return error instanceof TypeError || !(error instanceof Error) ? 'The console does not answer. It may have stopped, or the network may be down.' : error.message;
}

/** @param {string} route @param {object} command */
async function post(route, command) {
  const response = await request(route, {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(command)});
  if (!response.ok) throw new Error((await response.json()).error);
}
