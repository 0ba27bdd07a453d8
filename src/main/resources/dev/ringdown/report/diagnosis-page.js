// @ts-check
// Each unit's findings, and the spectra behind them. Units with findings come first.

/**
 * @typedef {Vibration & {measured_in?: string, reason?: string, diagnosis?: Diagnosis}} SurveyedChannel
 * @typedef {{unit: string, channels: Record<string, SurveyedChannel>, findings: Finding[]}} Surveyed
 */

/** @type {Surveyed[]} */
const SURVEYED = JSON.parse(byId('data').textContent ?? '');

/** @type {[HTMLElement, ChartSpec][]} */
const PLOTS = [];

/** @param {string} name @param {SurveyedChannel} channel */
function channelPart(name, channel) {
  const {diagnosis, reason, shortfall} = channel;
  const figures = severityFigures({vibration: channel}).map(({label, value, note}) =>
    element('div', '', element('span', 'quiet', label), element('strong', '', value), element('span', 'quiet', note)));
  const plots = (diagnosis ? diagnosisFigures(diagnosis, unitText(channel.measured_in), 240) : []).map(({name: kind, title, note, spec}) => {
    const plot = element('div', 'plot');
    PLOTS.push([plot, spec]);
    return element('figure', kind, element('figcaption', '', element('strong', '', title), element('span', 'quiet', ` ${note}`)), plot);
  });
  const notes = [reason, shortfall, ...diagnosis?.limits ?? []].flatMap((note) => (note ? [element('p', 'quiet', note)] : []));
  return element('div', 'channel', element('h3', '', `Channel ${name}`), element('div', 'figures', ...figures), element('div', 'row', ...plots), ...notes);
}

/** @param {Surveyed} surveyed */
function unitSection({unit, channels, findings}) {
  const examined = Object.values(channels).some(({diagnosis}) => diagnosis);
  return element('section', '', element('h2', '', unit),
    ...findings.map(({channel, message}) => element('p', 'finding', element('strong', '', `Found on ${channel}: `), message)),
    ...(findings.length ? [] : [element('p', '', examined ? 'No fault was found.' : 'There was no waveform to examine.')]),
    ...Object.entries(channels).map(([name, channel]) => channelPart(name, channel)));
}

const FAULTY = SURVEYED.filter(({findings}) => findings.length);
setText('title', `${counted(SURVEYED.length, 'unit')}, ${FAULTY.length || 'none'} with a fault found`);
byId('surveyed').append(...[...FAULTY, ...SURVEYED.filter(({findings}) => !findings.length)].map(unitSection));
PLOTS.forEach(([plot, spec]) => whenSeen(plot, spec.height, () => new Chart(plot, spec)));
