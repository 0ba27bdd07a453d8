// @ts-check
// The fleet by cabinet, and the lists beside it.

/** The page holds this many units at most, however large the fleet. The worst come first. */
const UNITS_ON_A_PAGE = 120;

/** @param {FleetPage} fleet */
function showFleet({total, offset, cabinets}) {
  const until = Math.min(total, offset + UNITS_ON_A_PAGE);
  const {q, attention} = place();
  fillList('cabinets', cabinets.map(cabinetCard), q ? `Nothing matches “${q}”.` : attention ? 'No unit needs attention.' : 'No unit has reported yet.');
  const all = total.toLocaleString('en-US');
  fill('matches', total > UNITS_ON_A_PAGE ? `${offset + 1}–${until} of ${all}, worst first` : q || attention ? `${all} found` : '');
  byId('previous').hidden = offset === 0;
  byId('next').hidden = until >= total;
}

/** @param {Cabinet} cabinet */
function cabinetCard({name, level, units, door_safe, room_temperature_c, room_humidity_pct}) {
  const room = [
    room_temperature_c === undefined ? '' : `${fixed(room_temperature_c, 1)} °C`,
    room_humidity_pct === undefined ? '' : `${fixed(room_humidity_pct, 0)} %`,
  ].filter(Boolean).join(' · ');
  // A room that is well needs no more than its line in the heading.
  const shown = units.filter((unit) => !unit.room || unit.level !== 'ok' || unit.stale || units.length === 1);
  return keyed(name, element('article', `cabinet ${level}`,
    element('div', 'heading', element('h3', '', name || 'No cabinet'), element('span', 'quiet', room && `room ${room}`)),
    ...(door_safe === false ? [keyed('door', element('p', 'shut', 'Keep the door shut'))] : []),
    ...shown.map(unitTile)));
}

/** @param {UnitRow} row */
function unitTile(row) {
  const {unit, name, level, anomalies, lead, age_s, critical_in_s, kind, frequency_hz, damping_ratio, temperature_c} = row;
  const {velocity_rms_mm_s: velocity, iso_zone: zone} = row;
  const spoken = lead ? episodeFigures(lead) : '';
  const figures = [
    spoken,
    velocity === undefined ? '' : `${quantity(velocity, 'mm/s', 3)}${zone ? `, zone ${zone}` : ''}`,
    spoken || frequency_hz === undefined ? '' : quantity(frequency_hz, 'Hz'),
    spoken ? '' : kind === 'steady' || kind === 'growing' ? kind : damping_ratio === undefined ? '' : `ζ ${percent(damping_ratio)}`,
    temperature_c === undefined || lead?.type === 'temperature_high' ? '' : `${fixed(temperature_c, 1)} °C`,
    ageWords('heard', age_s),
  ].filter(Boolean);
  const doubt = unitDoubt(row);
  const leading = lead && (lead.cause ?? lead.type);
  const troubles = [...new Set([leading, ...anomalies.filter((type) => type !== lead?.type)])].flatMap((type) => (type ? [spelled(type)] : [])).concat(doubt || []);
  const shownLevel = doubt && level === 'ok' ? 'unknown' : level;
  const tile = unitLink(unit, `tile ${shownLevel}`, levelMark(shownLevel), element('strong', '', name),
    element('span', 'about', element('b', '', troubles.join(', ')),
      element('span', 'soon', critical_in_s === undefined ? '' : `Critical in about ${timeSpan(critical_in_s)}`),
      element('span', 'quiet', figures.join(' · '))));
  if (unit === place().unit) tile.setAttribute('aria-current', 'true');
  return keyed(`unit ${unit}`, tile);
}

/** @param {Rejections[]} reasons */
function showRejections(reasons) {
  fillList('rejections', reasons.map(({reason, count, last_ms, latest}) => keyed(reason, element('details', 'card',
    element('summary', '', `${reason}: ${counted(count, 'message')}`),
    element('p', '', `At ${clockTime(last_ms)}: ${latest.detail ?? ''}`),
    element('code', '', latest.payload ?? '')))), 'None.');
}
