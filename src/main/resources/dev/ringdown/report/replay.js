// @ts-check
// A replay's page. Only one channel of one unit is drawn at a time, so a large fleet opens as fast as a small one.

/**
 * @typedef {{channel: string, type: string, critical: boolean, open: boolean, sinceSeconds: number, lastSeconds: number,
 *   since: string, message: string}} ReplayEpisode
 * @typedef {{when: string, critical: boolean, open: boolean, episodes: ReplayEpisode[]}} ReplayIncident
 * @typedef {{channel: string, trend: Forecast, text: string}} ReplayForecast
 * @typedef {{name: string, rank: number, incidents: ReplayIncident[], forecasts: ReplayForecast[], learning: string[],
 *   vibrations: {channel: string, when: string, status: Severity}[],
 *   leftOut: boolean, trends: {channel: string, measuredIn?: string, series: TrendSeries[]}[]}} ReplayUnit
 */

const MOST_LISTED = 120;

/** The class and the words for each rank. */
const RANKS = [['critical', 'Critical'], ['warning', 'Warning'], ['forecast', 'Heading for a limit'], ['plain', 'Recovered'], ['plain', 'No incidents']];

class ReplayPage {
  /** @param {{title: string, times: string, spacingSeconds: number, units: ReplayUnit[]}} data */
  constructor(data) {
    this.data = data;
    /** @type {Chart[]} */
    this.charts = [];
    this.unit = data.units[0];
    this.search = /** @type {HTMLInputElement} */ (byId('search'));
    this.channel = /** @type {HTMLSelectElement} */ (byId('channel'));
    this.search.addEventListener('input', () => this.list());
    this.channel.addEventListener('change', () => this.draw());
    document.title = `${printable(data.title)} · Ringdown`;
    setText('title', data.title);
    setText('times', data.times);
    setText('summary', [
      counted(data.units.length, 'unit'),
      counted(data.units.flatMap((unit) => unit.incidents).length, 'incident'),
      counted(data.units.flatMap((unit) => unit.forecasts).length, 'forecast'),
    ].join(' · '));
    byId('fleet').hidden = data.units.length < 2;
    byId('trend-section').hidden = !this.unit;
    if (this.unit) this.show(this.unit);
    else setText('unit-name', 'No sensor gave anything to judge');
    this.list();
  }

  list() {
    const wanted = this.search.value.toLowerCase();
    const found = this.data.units.filter(({name}) => name.toLowerCase().includes(wanted));
    const buttons = found.slice(0, MOST_LISTED).map((unit) => {
      const [className, words] = RANKS[unit.rank];
      const button = element('button', className, element('b', '', unit.name), words);
      button.ariaPressed = String(unit === this.unit);
      button.addEventListener('click', () => {
        buttons.forEach((other) => other.setAttribute('aria-pressed', String(other === button)));
        this.show(unit);
      });
      return button;
    });
    byId('units').replaceChildren(...buttons);
    const rest = found.length - buttons.length;
    setText('unlisted', !found.length ? 'No unit has such a name.' : rest ? `Search to reach ${counted(rest, 'more unit')}.` : '');
  }

  /** @param {ReplayUnit} unit */
  show(unit) {
    this.unit = unit;
    setText('unit-name', unit.name);
    setText('verdict', RANKS[unit.rank][1]);
    byId('verdict').className = RANKS[unit.rank][0];
    const latestFirst = [...unit.incidents].reverse();
    byId('findings').replaceChildren(
      ...latestFirst.filter(({open}) => open).map(ReplayPage.incident),
      ...unit.forecasts.map(({channel, text}) => element('article', 'forecast', element('b', '', 'Forecast, if the trend holds'), element('p', '', `${channel}: ${text}`))),
      ...latestFirst.filter(({open}) => !open).map(ReplayPage.incident),
      ...unit.vibrations.map(({channel, when, status}) => element('article', 'plain', element('b', '', `${channel}, last measured at ${when}`),
        element('p', '', severityFigures(status).map(({label, value, note}) => `${label}: ${value}${note && ` (${note})`}`).join(' · ')),
        element('p', 'quiet', status.vibration?.shortfall ?? ''))));
    const channels = unit.trends.map(({channel}) => channel);
    const suspect = [...latestFirst.flatMap(({episodes}) => episodes), ...unit.forecasts].find(({channel}) => channels.includes(channel));
    this.channel.replaceChildren(...channels.map((name) => element('option', '', name)));
    this.channel.selectedIndex = suspect ? channels.indexOf(suspect.channel) : 0;
    this.channel.hidden = !channels.length;
    this.draw();
  }

  /** @param {ReplayIncident} incident */
  static incident({when, critical, open, episodes}) {
    return element('article', critical ? 'critical' : 'warning',
      element('b', '', `${critical ? 'Critical' : 'Warning'}, ${when}`),
      ...episodes.map((episode) => {
        const timing = (episode.since === episodes[0].since ? '' : ` from ${episode.since}`) + (open && !episode.open ? ' (ended)' : '');
        return element('p', '', element('i', '', `${episode.channel}, ${episode.type.replaceAll('_', ' ')}${timing}: `), episode.message);
      }));
  }

  draw() {
    const {unit} = this;
    const {channel = '', measuredIn, series = []} = unit.trends[this.channel.selectedIndex] ?? {};
    const times = series.flatMap(({time_s}) => time_s);
    /** @type {TrendOptions} */
    const options = {
      height: 220,
      measuredIn: unitText(measuredIn),
      zones: zoneLimits(unit.vibrations.find((one) => one.channel === channel)?.status),
      from_s: Math.min(...times),
      until_s: Math.max(...times),
      forecast: unit.forecasts.find((forecast) => forecast.channel === channel)?.trend,
      incidents: unit.incidents.map(({critical, open, episodes}) => ({
        // A sensor's own fault, such as clipping from the start, would hide where the machine changed.
        since_s: (episodes.find(({type}) => !type.startsWith('sensor_')) ?? episodes[0]).sinceSeconds,
        until_s: open ? undefined : Math.max(...episodes.map(({lastSeconds}) => lastSeconds)),
        severity: critical ? 'critical' : 'warning',
      })),
    };
    this.charts.forEach((chart) => chart.destroy());
    // What has zones or a baseline can be judged, and so leads. A stray reading beside a real trend is only noise.
    const anyTrend = series.some(({time_s}) => time_s.length > 1);
    /** @param {TrendSeries} one */
    const order = ({kind, baseline}) => (kind === 'velocity' ? 0 : baseline ? 1 : 2);
    const shown = series.filter(({time_s}) => !anyTrend || time_s.length > 1).sort((a, b) => order(a) - order(b));
    const plots = shown.flatMap((one) => {
      const spec = this.spec(one, options);
      return spec ? [{spec, title: trendTitle(one), place: element('div', '')}] : [];
    });
    byId('trends').replaceChildren(...plots.map(({title, place}) => element('figure', '', element('h3', '', title), place)));
    this.charts = plots.map(({place, spec}) => new Chart(place, spec));
    byId('key').hidden = !plots.length;
    setText('trend-note', unit.leftOut ? 'This unit’s trends were left out to keep the page small. They are in trends.jsonl.'
      : !plots.length ? 'This unit has no trend: that takes a waveform with ring-downs or lasting motion.'
        : unit.learning.includes(channel) ? 'There were too few readings to learn a baseline of frequency and damping.' : '');
  }

  /** Where only the order of the recordings is known, the axis counts them. @param {TrendSeries} series @param {TrendOptions} options */
  spec(series, options) {
    const {spacingSeconds} = this.data;
    return trendSpec(series, spacingSeconds ? {...options, axis: [{label: 'recording', whole: true}, spacingSeconds]} : options);
  }
}

new ReplayPage(JSON.parse(byId('data').textContent ?? ''));
