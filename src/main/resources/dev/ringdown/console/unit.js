// @ts-check
// One unit: its anomalies, its door, its conditions and its sensors.

/** @type {Map<string, WaveformView>} by channel */
const waveformViews = new Map();
const spokenOf = new FigureGrid();
let openUnit = '';

/** @type {string[]} */
let openChannels = [];

/** As long as the job trusts a room's readings for the door, however seldom the sensors send. */
const DOOR_TRUSTED_SECONDS = 15 * 60;

/** Clears the view for another unit, or hides it for none. @param {string} name */
function switchUnit(name) {
  if (name === openUnit) return;
  const closed = openUnit;
  openUnit = name;
  spokenOf.show([]);
  waveformViews.forEach((view) => view.clear());
  waveformViews.clear();
  for (const id of ['waveforms', 'structure', 'held-back', 'heard', 'conditions', 'unit-active', 'unit-recent', 'unit-level', 'relearn-answer']) fill(id);
  byId('periods').hidden = byId('relearn-question').hidden = byId('keep-question').hidden = true;
  byId('unit').hidden = !name;
  document.body.classList.toggle('with-unit', !!name);
  fill('unit-name', name);
  if (name) {
    byId('unit-name').focus({preventScroll: true});
    scrollTo(0, 0);
  } else {
    const tile = [...document.querySelectorAll('.tile')].find((each) => each instanceof HTMLElement && each.dataset.key === `unit ${closed}`);
    (tile instanceof HTMLElement ? tile : byId('search')).focus();
  }
}

/** @param {Unit|null} unit @param {Cabinet[]} cabinets among them its own @param {Incidents} incidents @param {Trends|null} trends */
function showUnit(unit, cabinets, incidents, trends) {
  byId('relearn').hidden = byId('keep').hidden = byId('retire').hidden = !unit;
  if (!unit) {
    fill('unit-level', levelMark('unknown'), 'The console has not heard of this unit, or it was retired');
    ['unit-active', 'waveforms', 'structure', 'heard', 'held-back', 'conditions'].forEach((id) => fill(id));
    return;
  }
  openChannels = unit.heard.map(({channel}) => channel);
  const doubt = unitDoubt(unit);
  const isKnown = !doubt || unit.level !== 'ok';
  const words = [isKnown ? {ok: 'Normal', warning: 'Warning', critical: 'Critical'}[unit.level] : '', doubt];
  fill('unit-level', levelMark(isKnown ? unit.level : 'unknown'), words.filter(Boolean).join(' · '));
  fill('keep-limit', incidents.active.some(({can_accept}) => can_accept === false) ? 'It will not end an anomaly that is judged by a limit or by its own evidence.' : '');
  const episodes = [...incidents.active, ...incidents.recent].flatMap((incident) => incident.episodes);
  const announced = episodes.filter(({symptom_of}) => !symptom_of);
  if (!spokenOf.root.isConnected) byId('spoken-of').append(spokenOf.root);
  spokenOf.show(announced.filter(({state}) => state === 'firing').slice(0, 4).flatMap((episode) =>
    episodeFigure(episode, {height: plotHeight(), dates: 'local', colors: DARK_TREND}).map((figure) => ({name: 'episode-figure', ...figure}))));
  fill('unit-active', ...incidents.active.map(incidentCard));
  fill('unit-recent', ...incidents.recent.map(incidentCard));
  fill('structure', ...(unit.structure ? structurePanel(unit.structure) : []));
  fill('held-back', ...heldBackPanel(unit, episodes));
  fill('heard', ...unit.heard.map(heardEntry));
  const cabinet = cabinets.find(({name}) => name && name === unit.cabinet);
  const hasDoor = unit.door || unit.waveforms.every(({kind}) => !kind || kind === 'rack');
  fill('conditions', ...(unit.conditions.length && hasDoor ? [doorReading(unit, cabinet)] : []),
    ...unit.conditions.map((c) => conditionReading(c, unit)));
  byId('periods').hidden = !unit.waveforms.length;
  showPeriods();
  for (const waveform of unit.waveforms) {
    const view = waveformViews.get(waveform.channel) ?? new WaveformView();
    if (!view.root.isConnected) byId('waveforms').append(view.root);
    waveformViews.set(waveform.channel, view);
    view.show(waveform, trends && pastOf(waveform.channel, announced, trends));
  }
}

/** The modes that its channels have in common, in their latest block. @param {Structure} structure */
function structurePanel({modes, channels, missing, learning, near, end_s}) {
  const notes = [`As of ${sensorTime(end_s)}`, learning && `learning, ${learning.readings} of ${learning.needed} blocks`, near && `softened near ${near}`,
    missing.length && `not judged, since nothing came from ${missing.join(', ')}`, !modes.length && 'no mode was found'];
  return [element('h3', '', 'Mode shapes'), element('p', 'quiet', notes.filter(Boolean).join(' · ')),
    element('div', 'mode-shapes', ...modes.map((mode) => shapeFigure(mode, channels, near)))];
}

/** What the rules have seen and not announced, and why. @param {Unit} unit @param {Anomaly[]} episodes */
function heldBackPanel({waveforms}, episodes) {
  const explained = episodes.filter(({symptom_of, state}) => symptom_of && state === 'firing').map(({channel, type, message, symptom_of}) => {
    const cause = episodes.find(({id}) => id === symptom_of);
    return {channel, type, detail: `${message} It is listed as a symptom${cause ? ` of “${spelled(cause.cause ?? cause.type)}”` : ''}.`};
  });
  const held = [...explained, ...waveforms.flatMap(({channel, held_back = []}) => held_back.map((each) => ({channel, ...each})))];
  return held.length ? [element('h3', '', 'Seen, and held back'), element('ul', '', ...held.map(({channel, type, detail}) =>
    element('li', '', element('strong', '', `${spelled(type)}, ${channel}: `), detail)))] : [];
}

/** @param {Heard} sensor */
function heardEntry({channel, age_s, stale, usual_pause_s: pause}) {
  const rhythm = pause === undefined ? 'rhythm not known' : pause < 1 ? 'sends all the time' : `usually pauses up to ${timeSpan(pause)}`;
  const overdue = stale && pause !== undefined ? ', overdue' : '';
  return keyed(channel, element('li', stale ? 'late' : '', `${channel}: heard ${timeSpan(age_s)} ago${overdue} (${rhythm})`));
}

/** @param {string} className @param {string} label @param {string} value @param {string} note */
function reading(className, label, value, note) {
  return element('div', `reading ${className}`,
    element('span', 'quiet', label), element('strong', '', value), element('span', 'quiet', note));
}

/** Old readings never make a door safe, and a cabinet's units share one. @param {Unit} unit @param {Cabinet} [cabinet] */
function doorReading({door, heard}, cabinet) {
  if (cabinet?.door_safe === false && door?.safe !== false) {
    return reading('door warning', 'Door', 'Keep it shut', 'a unit in this cabinet is too cold for the room’s air');
  }
  if (!door) return reading('door', 'Door', 'Not known', 'needs the temperatures of the unit and the room, and the room’s humidity');
  const {safe, dew_point_c: dew, margin_c: margin} = door;
  const probe = heard.find(({channel}) => channel === 'temperature_c');
  if (safe && (!probe || probe.stale || probe.age_s > DOOR_TRUSTED_SECONDS)) return reading('door', 'Door', 'Not known', 'the readings are old');
  const note = dew === undefined || margin === undefined ? ''
    : `${fixed(Math.abs(margin), 1)} °C ${margin < 0 ? 'below' : 'above'} the dew point, ${fixed(dew, 1)} °C`;
  return reading(`door ${safe ? 'safe' : 'warning'}`, 'Door', safe ? 'Safe to open' : 'Keep it shut', note);
}

/** @param {Condition} condition @param {Unit} unit */
function conditionReading({channel, value, low, high}, {active}) {
  const [condition = channel, probe] = channel.split(',probe=');
  const {label: kind, unit, decimals} = CONDITIONS.get(condition) ?? {label: condition, unit: '', decimals: 2};
  const label = probe ? `${kind} ${probe}` : kind;
  const [from, to] = [low, high].map((limit) => (limit === undefined ? '' : fixed(limit, decimals)));
  const limits = from && to ? `${from} to ${to}` : from ? `at least ${from}` : to && `at most ${to}`;
  const level = active.find((anomaly) => anomaly.channel === channel)?.severity;
  return reading(level ?? '', level ? `${label}: ${level}` : label, value === undefined ? '–' : `${fixed(value, decimals)} ${unit}`, limits);
}

/** @param {string} kind "relearn" or "keep" @param {boolean} asking */
function askAboutLearning(kind, asking) {
  for (const each of ['relearn', 'keep']) byId(`${each}-question`).hidden = !asking || each !== kind;
  fill('relearn-answer');
  byId(asking ? `${kind}-no` : kind).focus();
}

/** @param {string} kind */
async function learn(kind) {
  const keep = kind === 'keep';
  const unit = openUnit;
  askAboutLearning(kind, false);
  const answer = await post('relearn', {unit, keep}).then(
    () => `The job has been asked to ${keep ? 'accept what this unit does now' : 'learn this unit again'}.`,
    (error) => `The request failed: ${troubleWords(error)}`);
  if (unit === openUnit) fill('relearn-answer', answer);
}
