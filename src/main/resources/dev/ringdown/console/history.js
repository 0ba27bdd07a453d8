// @ts-check
// A sensor's hour, day, month and year, and when it would turn critical.

const PERIOD_SECONDS = new Map([['hour', 3600], ['day', 86400], ['month', 31 * 86400], ['year', 366 * 86400]]);

const DARK_TREND = {
  value: '#62b8ff', baseline: '#4cc38a', band: '#4cc38a30', warning: '#ffc85738', critical: '#ff505040',
  forecast: '#d49bff', range: '#d49bff26', zones: ['#a3b0c2', '#ffc857', '#ff7070'],
};

/** @typedef {{period: string, measuredIn: string, series: TrendSeries[], incidents: Span[]}} Past */

function showPeriods() {
  fill('periods', ...['', ...PERIOD_SECONDS.keys()].map((period) => {
    const link = element('a', '', spelled(period || 'latest'));
    link.setAttribute('href', addressWith({period}));
    if (period === place().period) link.setAttribute('aria-current', 'true');
    return link;
  }));
}

/** @param {string} channel @param {Anomaly[]} episodes @param {Trends} trends @returns {Past} */
function pastOf(channel, episodes, {sensors}) {
  const trend = sensors.find((sensor) => sensor.channel === channel);
  return {
    period: place().period,
    measuredIn: unitText(trend?.measured_in),
    series: (trend?.series ?? [])
      .filter((series) => Array.isArray(series?.time_s) && series.time_s.length && Array.isArray(series.value)),
    incidents: episodes.filter((episode) => episode.channel === channel).flatMap(spansOf),
  };
}

/** The window ends at the sensor's own present, and begins no earlier than its trend. @param {Waveform} waveform @param {Past} past @returns {Figure[]} */
function pastFigures(waveform, {period, measuredIn, series, incidents}) {
  const {at_s = -Infinity, forecast} = waveform;
  const until_s = Math.max(at_s, ...series.map(({time_s}) => time_s[time_s.length - 1]));
  const first = Math.min(...series.map(({time_s}) => time_s[0]));
  const from_s = Math.max(first, until_s - (PERIOD_SECONDS.get(period) ?? 0));
  const forecastSeries = forecast && seriesOf(forecast, series);
  return series.flatMap((one) => {
    const spec = trendSpec(one, {height: plotHeight(), from_s, until_s, incidents, dates: 'local', colors: DARK_TREND,
      measuredIn, zones: zoneLimits(waveform), forecast: one === forecastSeries ? forecast : undefined});
    const baseline = one.baseline ? `baseline ${trendValue(one.quantity, one.baseline.expected, measuredIn)}`
      : ['velocity', 'impacts', 'shaft'].includes(one.kind) ? 'needs no baseline' : 'no baseline yet';
    const note = `${from_s === first ? 'all' : 'last'} ${timeSpan(until_s - from_s)} · ${baseline}`;
    return spec ? [{name: 'trend', title: trendTitle(one), note, spec}] : [];
  });
}

/** @param {Forecast} forecast @param {number} now_s on the sensor's clock */
function forecastNotice({type, quantity: name, critical_at_s, earliest_s, latest_s}, now_s) {
  const [likely, earliest] = [critical_at_s, earliest_s].map((at) => timeSpan(at - now_s));
  const range = latest_s === undefined ? `${earliest} at the earliest, and perhaps never` : `between ${earliest} and ${timeSpan(latest_s - now_s)}`;
  return element('p', 'forecast', element('strong', '', `Critical in about ${likely}`),
    ` if the trend goes on (${range}): ${type ? spelled(String(type)).toLowerCase() : trendQuantity(name).label}.`);
}

/** @param {Past} past @param {Figure[]} figures */
function pastLegend({period, series}, figures) {
  if (figures.length) return 'Green is normal, amber and red are incidents, and violet is when it would turn critical.';
  return series.length ? `The trend has no point in the last ${period}.` : 'The job has sent no trend for this sensor yet.';
}
