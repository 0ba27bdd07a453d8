// @ts-check
// One unit of a replay or a period: its findings, and the plots of a channel.

/**
 * @typedef {{channel: string, type: string, critical: boolean, open: boolean, since: string, message: string, symptom: boolean}} ReplayEpisode
 * @typedef {{when: string, critical: boolean, open: boolean, episodes: ReplayEpisode[], notes: string[],
 *   record: {episodes: RecordedEpisode[]}}} ReplayIncident
 * @typedef {Severity & {measured_in?: string, level?: VibrationLevel, spectrum?: Spectrum, diagnosis?: Diagnosis}} LastStatus
 * @typedef {{name: string, standing: string, verdict: string, zone: string, velocity: number|string, trend: string,
 *   incidents: ReplayIncident[], forecasts: {channel: string, trend: Forecast, text: string}[], doubts: string[],
 *   latest: {channel: string, when: string, status: LastStatus}[],
 *   leftOut: boolean, trends: {channel: string, measuredIn?: string, series: TrendSeries[]}[]}} ReplayUnit
 * @typedef {{title: string, times: string, spacingSeconds: number, from_s?: number, until_s?: number, units: ReplayUnit[]}} ReplayData
 * @typedef {{title: string, note?: string, spec: ChartSpec, inTime?: boolean}} Plot
 */

const PLOT_HEIGHT = 220;

/** @param {ReplayIncident} incident */
function incidentArticle({when, critical, open, episodes, notes}) {
  return element('article', critical ? 'critical' : 'warning',
    element('b', '', `${critical ? 'Critical' : 'Warning'}${when.startsWith('from') ? ',' : ':'} ${when}`),
    ...episodes.map((episode) => {
      const timing = (episode.since === episodes[0].since ? '' : ` from ${episode.since}`)
        + (episode.symptom ? ' (a symptom)' : '') + (open && !episode.open ? ' (ended)' : '');
      return element('p', episode.symptom ? 'quiet' : '', element('i', '', `${episode.channel}, ${episode.type.replaceAll('_', ' ')}${timing}: `), episode.message);
    }),
    ...notes.map((note) => element('p', 'note', note)));
}

/** @param {ReplayUnit} unit */
function findingsOf({incidents, forecasts, doubts, latest}) {
  const latestFirst = [...incidents].reverse();
  return [
    ...latestFirst.filter(({open}) => open).map(incidentArticle),
    ...(doubts.length ? [element('article', 'doubt', element('b', '', 'Not judged to the end'), ...doubts.map((doubt) => element('p', '', doubt)))] : []),
    ...forecasts.map(({channel, text}) => element('article', 'forecast', element('b', '', 'Forecast, if the trend holds'), element('p', '', `${channel}: ${text}`))),
    ...latestFirst.filter(({open}) => !open).map(incidentArticle),
    ...latest.filter(({status}) => status.vibration || status.level).map(({channel, when, status}) => element('article', 'plain',
      element('b', '', `${channel}, last measured at ${when}`),
      element('p', '', severityFigures(status).map(({label, value, note}) => `${label}: ${value}${note && ` (${note})`}`).join(' · ')),
      ...(status.level ? [levelReadings(status.level, unitText(status.measured_in))] : []),
      element('p', 'quiet', status.vibration?.shortfall ?? ''))),
  ];
}

/** The channel that an incident or a forecast is about, or else the first. @param {ReplayUnit} unit */
function suspectChannel({trends, incidents, forecasts}) {
  const channels = trends.map(({channel}) => channel);
  const suspect = [...[...incidents].reverse().flatMap(({episodes}) => episodes), ...forecasts].find(({channel}) => channels.includes(channel));
  return suspect ? channels.indexOf(suspect.channel) : 0;
}

/** What the incidents speak of, then a channel's trends, then its last spectra. @param {ReplayData} data @param {ReplayUnit} unit @param {number} index @returns {Plot[]} */
function plotsOf({spacingSeconds, from_s = -Infinity, until_s = Infinity}, unit, index) {
  const {channel = '', measuredIn, series = []} = unit.trends[index] ?? {};
  const {status = {}, when = ''} = unit.latest.find((one) => one.channel === channel) ?? {};
  const episodes = unit.incidents.flatMap(({record}) => record.episodes).filter(({symptom_of}) => !symptom_of);
  const times = [...series.flatMap(({time_s}) => time_s), ...episodes.flatMap(({since_s, at_s}) => [since_s, at_s])];
  /** @type {TrendOptions} */
  const options = {
    height: PLOT_HEIGHT,
    measuredIn: unitText(measuredIn),
    zones: zoneLimits(status),
    from_s: Math.max(from_s, Math.min(...times)),
    until_s: Math.min(until_s, Math.max(...times)),
    forecast: unit.forecasts.find((forecast) => forecast.channel === channel)?.trend,
    // A sensor's own fault, such as clipping from the start, would hide where the machine changed.
    incidents: episodes.filter(({type}) => !type.startsWith('sensor_')).flatMap(spansOf),
    // Where only the order of the recordings is known, the axis counts them.
    ...(spacingSeconds ? {axis: [{label: 'recording', whole: true}, spacingSeconds]} : {}),
  };
  // What has zones or a baseline can be judged, and so leads. A stray reading beside a real trend is only noise.
  const anyTrend = series.some(({time_s}) => time_s.length > 1);
  /** @param {TrendSeries} one */
  const order = ({kind, baseline}) => (kind === 'velocity' ? 0 : baseline ? 1 : 2);
  const trends = series.filter(({time_s}) => !anyTrend || time_s.length > 1).sort((a, b) => order(a) - order(b)).flatMap((one) => {
    const spec = trendSpec(one, options);
    return spec ? [{spec, title: trendTitle(one)}] : [];
  });
  const spectra = status.diagnosis ? diagnosisFigures(status.diagnosis, unitText(measuredIn), PLOT_HEIGHT)
    : (status.spectrum ? spectrumSpecs({...status.spectrum, unit: unitText(measuredIn)}, PLOT_HEIGHT) : []).map((spec) => ({title: 'Spectrum', spec}));
  return [
    ...[...episodes.slice(-6).flatMap((episode) => episodeFigure(episode, options)), ...trends].map((plot) => ({...plot, inTime: true})),
    ...spectra.map(({title, spec}) => ({title: `${title}, up to ${when}`, spec})),
  ];
}

/** @param {HTMLElement} parent which is in the page @param {Plot[]} plots */
function drawPlots(parent, plots) {
  const places = plots.map(() => element('div', ''));
  parent.replaceChildren(...plots.map(({title, note}, i) =>
    element('figure', '', element('h3', '', title), ...(note ? [element('p', 'quiet', note)] : []), places[i])));
  const charts = plots.map(({spec}, i) => new Chart(places[i], spec));
  Chart.link(charts.filter((_, i) => plots[i].inTime));
  return charts;
}
