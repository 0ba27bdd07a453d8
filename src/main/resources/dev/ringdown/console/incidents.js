// @ts-check
// Incidents, each with its episodes inside.

const RESOLVED_SHOWN = 10;

/** A time on the sensor's clock. One that counts from a recording's start has no date. @param {number} seconds */
function sensorTime(seconds) {
  return seconds >= ABSOLUTE_FROM_S ? clockTime(1000 * seconds) : `${timeSpan(seconds)} into its recording`;
}

/** @param {Level} level @param {number} since_s @param {number} until_s */
function whenWords(level, since_s, until_s) {
  return level === 'ok' ? `Resolved at ${sensorTime(until_s)} after ${timeSpan(until_s - since_s)}` : `${spelled(level)} · began ${sensorTime(since_s)}`;
}

/** When it was reported, and each later change of severity. @param {Incident} incident */
function courseWords({changes = []}) {
  return changes.filter(({severity}) => severity !== 'resolved').slice(0, 4)
    .map(({at_s, severity}, i) => `${i ? `${severity} from` : `reported as ${severity}`} ${sensorTime(at_s)}`);
}

/** Its present figures, and its worst if those differ. @param {Anomaly} episode */
function figureLines({message, worst, at_s, state}) {
  const isWorst = !worst || worst.message === message;
  return [element('p', '', message), ...(isWorst ? [] : [element('p', 'quiet worst', `At its worst, ${sensorTime(worst.at_s)}: ${worst.message.split(/(?<=\.) /)[0]}`)]),
    ...(state === 'firing' && worst ? [element('p', 'quiet', `Figures as of ${sensorTime(at_s)}`)] : [])];
}

/** @param {Anomaly} episode */
function episodeEntry(episode) {
  const level = episode.state === 'firing' ? episode.severity : 'ok';
  return keyed(episode.id, element('li', 'episode',
    element('h4', '', levelMark(level), spelled(episode.cause ?? episode.type), episode.symptom_of ? ' (a symptom)' : ''),
    ...figureLines(episode),
    element('p', 'quiet', `${whenWords(level, episode.since_s, episode.at_s)} · ${episode.channel}`)));
}

/** @param {Incident} incident */
function handlingLines({level, closed, shelved_until, can_accept, actions = []}) {
  const shelved = shelved_until && Date.parse(shelved_until) > Date.now() && level !== 'ok';
  const done = {acknowledge: 'Acknowledged', shelve: 'Shelved', close: 'Closed', retire: 'Retired'};
  return [
    ...(shelved ? [element('p', 'handled', `Shelved until ${clockTime(Date.parse(shelved_until))}, and not forwarded`)] : []),
    ...(closed && level !== 'ok' ? [element('p', 'handled', 'Closed, though it still shows')] : []),
    ...actions.map(({command, name, note, time}) => element('p', 'quiet note',
      `${done[/** @type {keyof done} */ (command)] ?? command} by ${name}${time ? ` at ${clockTime(Date.parse(time))}` : ''}${note ? `: ${note}` : ''}`)),
    ...(can_accept === false && level !== 'ok' ? [element('p', 'quiet fixed', 'It is not judged against a baseline, so it cannot be accepted as normal.')] : []),
  ];
}

/** It leads with the episode that says most. @param {Incident} incident */
function incidentCard(incident) {
  const {id, unit, level, episodes, episodes_total} = incident;
  const [lead] = episodes;
  const count = episodes_total > episodes.length ? `${episodes.length} of ${episodes_total}` : episodes_total;
  const types = [...new Set(episodes.map(({type, cause}) => spelled(cause ?? type).toLowerCase()))].join(', ');
  const inside = element('details', '', element('summary', '', `${count} episodes: ${types}`), element('ul', '', ...episodes.map(episodeEntry)));
  const when = whenWords(level, Math.min(...episodes.map(({since_s}) => since_s)), incident.changes?.at(-1)?.at_s ?? Math.max(...episodes.map(({at_s}) => at_s)));
  return keyed(`${id} ${unit}`, element('article', `card ${level}`,
    element('h3', '', levelMark(level), spelled(lead.cause ?? lead.type), unitLink(unit, '', unit)),
    ...figureLines(lead),
    element('p', 'quiet', [when, ...courseWords(incident), lead.channel, `incident ${id.slice(0, 8)}`].join(' · ')),
    ...handlingLines(incident),
    ...(episodes_total > 1 ? [keyed('inside', inside)] : []),
    ...actionButtons(incident).map((buttons) => keyed('buttons', buttons))));
}

/** @param {Incidents} incidents */
function showIncidents({active_total, active, recent}) {
  const count = active_total > active.length ? ` (${active.length} of ${active_total})` : active_total ? ` (${active_total})` : '';
  fill('active-title', `Open incidents${count}`);
  fillList('active', active.map(incidentCard), 'None.');
  fillList('recent', recent.slice(0, RESOLVED_SHOWN).map(incidentCard), 'None.');
}
