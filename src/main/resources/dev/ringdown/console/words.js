// @ts-check
// Codes and numbers in a technician's words.

const CONDITIONS = new Map([
  ['temperature_c', {label: 'Temperature', unit: '°C', decimals: 1}],
  ['humidity_pct', {label: 'Humidity', unit: '%', decimals: 0}],
  ['fan_rpm', {label: 'Fan', unit: 'rpm', decimals: 0}],
  ['airflow_cfm', {label: 'Airflow', unit: 'cfm', decimals: 0}],
  ['operating_state', {label: 'Operating state', unit: '', decimals: 0}],
  ['speed_rpm', {label: 'Speed', unit: 'rpm', decimals: 0}],
  ['room_temperature_c', {label: 'Room', unit: '°C', decimals: 1}],
  ['room_humidity_pct', {label: 'Room humidity', unit: '%', decimals: 0}],
]);

/** The types of anomaly whose code alone would not say what is wrong. */
const ANOMALY_TITLES = new Map([
  ['sensor_clock', 'Sensor clock stopped or jumped'],
  ['sensor_overloaded', 'Sensor overloaded, samples skipped'],
  ['shape_change', 'Mode shape changed'],
  ['spectrum_change', 'Spectrum changed shape'],
  ['vibration_severity', 'Vibration in zone C or D'],
]);

/** Younger data is shown as the present, without its age. */
const PRESENT_SECONDS = 90;

/** "damping_drop" becomes "Damping drop". @param {string} code */
function spelled(code) {
  return ANOMALY_TITLES.get(code) ?? code.charAt(0).toUpperCase() + code.slice(1).replaceAll('_', ' ');
}

/** @param {number} seconds */
function timeSpan(seconds) {
  if (seconds < 90) return `${Math.max(0, Math.round(seconds))} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

/** The time of day, with the date unless it is today's. @param {number} millis */
function clockTime(millis) {
  const date = new Date(millis);
  const time = date.toLocaleTimeString([], {hourCycle: 'h23'});
  return date.toDateString() === new Date().toDateString() ? time : `${date.toLocaleDateString()} ${time}`;
}

/** Empty for the present. @param {string} what @param {number} [age_s] */
function ageWords(what, age_s = 0) {
  return age_s < PRESENT_SECONDS ? '' : `${what} ${timeSpan(age_s)} ago`;
}

/** A unit whose rhythm is unknown may only be asleep. @param {{rhythm_known: boolean}} unit */
function staleWords({rhythm_known}) {
  return rhythm_known ? 'No recent data' : 'No recent data, rhythm not known';
}

/** Why a unit with no anomaly cannot be called normal; empty if it can. @param {UnitRow|Unit} unit */
function unitDoubt(unit) {
  return unit.stale ? staleWords(unit) : unit.sensor_overdue ? 'A sensor is overdue' : unit.learning ? 'Learning' : '';
}

/** @param {number} ratio */
function percent(ratio) {
  return quantity(100 * ratio, '%', 3);
}

/** @param {Overview} overview @returns {[Level|'unknown', string]} */
function verdictOn({levels: {critical, warning}, units, units_unheard: unheard, units_learning: learning}) {
  if (critical) return ['critical', `${counted(critical, 'unit')} critical${warning ? `, ${warning} with a warning` : ''}`];
  if (warning) return ['warning', `${counted(warning, 'unit')} with a warning`];
  if (!units) return ['unknown', 'Waiting for the first unit'];
  const doubts = [unheard && `${counted(unheard, 'unit')} without recent data`, learning && `${counted(learning, 'unit')} still learning`].filter(Boolean);
  return doubts.length ? ['unknown', doubts.join(', ')] : ['ok', 'All units normal'];
}

/** Why the page cannot be trusted just now, if it cannot. @param {Feed} feed @returns {[string, string]|null} */
function doubtAbout({state, age_s, rhythm_known}) {
  const age = age_s === undefined ? 'Nothing has arrived yet.' : `The last message came ${timeSpan(age_s)} ago.`;
  const mayBeAsleep = rhythm_known || age_s === undefined ? '' : ' They may only be asleep: the job has not said how often they send.';
  switch (state) {
    case 'live': return null;
    case 'connecting': return ['Connecting to Kafka', 'The fleet is not known yet.'];
    case 'loading': return ['Catching up', 'The console is reading its topics, so this may be the past.'];
    case 'broker_down': return ['Data is stale: Kafka does not answer', age];
    default: return [age_s === undefined ? 'No data' : 'Data is stale', `${age} Check the job and the sensors.${mayBeAsleep}`];
  }
}
