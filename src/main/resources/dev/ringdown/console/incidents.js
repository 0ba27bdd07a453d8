// @ts-check
// Incidents, each with its episodes inside.

const RESOLVED_SHOWN = 10;

/** @param {Level} level @param {{started_ms: number, updated_ms: number}} times */
function whenWords(level, {started_ms, updated_ms}) {
  return level === 'ok'
    ? `Resolved at ${clockTime(updated_ms)} after ${timeSpan((updated_ms - started_ms) / 1000)}`
    : `${spelled(level)} · began ${clockTime(started_ms)}`;
}

/** @param {Anomaly} episode */
function episodeEntry(episode) {
  const level = episode.state === 'firing' ? episode.severity : 'ok';
  return keyed(episode.id, element('li', 'episode',
    element('h4', '', levelMark(level), spelled(episode.cause ?? episode.type)),
    element('p', '', episode.message),
    element('p', 'quiet', `${whenWords(level, episode)} · ${episode.channel}`)));
}

/** It leads with its worst episode. @param {Incident} incident */
function incidentCard(incident) {
  const {id, unit, level, episodes, episodes_total} = incident;
  const [worst] = episodes;
  const count = episodes_total > episodes.length ? `${episodes.length} of ${episodes_total}` : episodes_total;
  const types = [...new Set(episodes.map(({type}) => spelled(type).toLowerCase()))].join(', ');
  const inside = element('details', '', element('summary', '', `${count} episodes: ${types}`), element('ul', '', ...episodes.map(episodeEntry)));
  return keyed(`${id} ${unit}`, element('article', `card ${level}`,
    element('h3', '', levelMark(level), spelled(worst.cause ?? worst.type), unitLink(unit, '', unit)),
    element('p', '', worst.message),
    element('p', 'quiet', `${whenWords(level, incident)} · ${worst.channel} · incident ${id.slice(0, 8)}`),
    ...(episodes_total > 1 ? [inside] : [])));
}

/** @param {Incidents} incidents */
function showIncidents({active_total, active, recent}) {
  const count = active_total > active.length ? ` (${active.length} of ${active_total})` : active_total ? ` (${active_total})` : '';
  fill('active-title', `Open incidents${count}`);
  fillList('active', active.map(incidentCard), 'None.');
  fillList('recent', recent.slice(0, RESOLVED_SHOWN).map(incidentCard), 'None.');
}
