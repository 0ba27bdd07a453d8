// @ts-check
// The plots and the table that show many events, and select one of them.

/**
 * @typedef {{channel: Channel, estimate: Estimate}} Entry
 * @typedef {{current: () => ?Estimate, select: (entry: Entry) => void}} Selector
 */

/** @param {Channel} channel @returns {Axis} */
function clockAxis({since}) {
  return {label: since ? `Time since ${since}` : 'Time', unit: 's'};
}

/** @param {number[]} distances @returns {number} the index of the least */
function nearest(distances) {
  return distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
}

/** Windows of lasting motion cover the whole recording. @param {Estimate} estimate */
function isWindow({kind}) {
  return kind === 'steady' || kind === 'ambient';
}

/** @param {Channel} channel @param {Selector} selector @returns {Chart[]} */
function drawRecording(channel, {current, select}) {
  const {events} = channel;
  if (channel.seconds.count === 0) return [];
  return [new Chart(byId('recording'), {
    x: clockAxis(channel),
    y: {label: 'Value', unit: unitText(channel.measuredIn)},
    height: 180,
    series: [{label: 'Recording', x: unpack(channel.seconds), y: unpack(channel.values), color: COLORS.ink}],
    underlay: (chart) => events.filter((e) => e === current() || !isWindow(e)).forEach((e) => chart.shade(e.start, e.start + e.duration, e === current() ? '#d55e002e' : '#0072b21c')),
    onClick: events.length === 0 ? undefined : (x) => {
      const distances = events.map((e) => Math.max(0, e.start - x, x - e.start - e.duration));
      select({channel, estimate: events[nearest(distances)]});
    },
  })];
}

/** @type {{label: string, unit: string, of: (estimate: Estimate) => number[]}[]} each gives a value and its error, or nothing */
const TRENDS = [
  {label: 'Frequency', unit: 'Hz', of: ({modes: [m]}) => (m ? [frequencyHz(m.oscillation), m.errors.frequencyHz] : [])},
  {label: 'Damping ratio', unit: '%', of: ({modes: [m]}) => (m && hasDecay(m) ? [100 * dampingRatio(m.oscillation), 100 * m.errors.dampingRatio] : [])},
  {label: 'Amplitude', unit: '', of: ({modes: [m]}) => (m ? [m.oscillation.amplitude, m.errors.amplitude] : [])},
  {label: 'Slow rate', unit: '/s', of: ({aperiodic: a}) => (a ? [a.slowRatePerSecond, a.slowRateError] : [])},
  {label: 'Fast rate', unit: '/s', of: ({aperiodic: a}) => (a ? [a.fastRatePerSecond, a.fastRateError] : [])},
];

/** Of amplitudes that share an axis. @param {Channel[]} channels */
function commonUnit(channels) {
  const units = new Set(channels.map(({measuredIn}) => unitText(measuredIn)));
  return units.size > 1 ? 'mixed units' : [...units][0];
}

/**
 * Channels may not share a clock, so across them the events are counted instead.
 * @param {Entry[]} entries @param {boolean} acrossChannels @param {Selector} selector @returns {Chart[]}
 */
function drawTrends(entries, acrossChannels, {current, select}) {
  const placed = entries.map((entry, i) => ({entry, x: acrossChannels ? i + 1 : entry.estimate.start})).sort((a, b) => a.x - b.x);
  const trends = TRENDS
    .map((trend) => ({trend, points: placed.filter(({entry}) => trend.of(entry.estimate).length), box: element('div', '')}))
    .filter(({points}) => points.length > 1);
  byId('trends').replaceChildren(...trends.map(({box}) => box));
  const charts = trends.map(({trend, points, box}) => {
    const x = points.map((point) => point.x);
    const [y, errors] = [0, 1].map((part) => points.map(({entry}) => trend.of(entry.estimate)[part]));
    return new Chart(box, {
      x: acrossChannels ? {label: 'Row of the table', whole: true} : clockAxis(entries[0].channel),
      y: {label: trend.label, unit: trend.unit || commonUnit(points.map(({entry}) => entry.channel))},
      height: 190,
      series: [{label: trend.label, x, y, errors, color: COLORS.smoothed, width: 0, dots: points.length > 100 ? 3 : 6}],
      underlay: (chart) => points.filter((p) => p.entry.estimate === current()).forEach((p) => chart.shade(p.x, p.x, '#d55e0088')),
      onClick: (at) => select(points[nearest(x.map((other) => Math.abs(other - at)))].entry),
    });
  });
  Chart.link(charts);
  return charts;
}

/** Enough digits to tell an event from its neighbours, however late it comes. @param {{start: number, duration: number}} span */
function startText({start, duration}) {
  return quantity(start, 's', Math.max(1, 4 + magnitude(start) - magnitude(duration)));
}

/** @param {Entry[]} entries @param {boolean} acrossChannels @param {Selector} selector @returns {Map<Estimate, HTMLElement>} */
function listEvents(entries, acrossChannels, {select}) {
  const rows = new Map(entries.map((entry, i) => {
    const {number, kind, modes: [main], flags} = entry.estimate;
    const row = tableRow('td', [
      acrossChannels ? `${i + 1}. ${channelName(entry.channel)}` : String(number),
      startText(entry.estimate),
      kind,
      ...(main ? [frequencyText(main), dampingText(main), withError(main.oscillation.amplitude, main.errors.amplitude, unitText(entry.channel.measuredIn))] : ['', '', '']),
      flags.join(', '),
    ]);
    row.onclick = () => {
      select(entry);
      byId('event').scrollIntoView();
    };
    return [entry.estimate, row];
  }));
  byId('events').replaceChildren(
    element('thead', '', tableRow('th', ['Event', 'Start', 'Kind', 'Frequency', 'Damping ratio', 'Amplitude', 'Flags'])),
    element('tbody', '', ...rows.values()));
  return rows;
}
