// @ts-check
// The page of a replay or a period. It draws one channel of one unit at a time, and every unit when it is printed.

const MOST_LISTED = 120;

/** Printing more plots than those of so many units would stall a browser. The rest are printed without theirs. */
const MOST_PRINTED_WITH_PLOTS = 100;

/** @param {ReplayUnit} unit */
function standingClass({standing}) {
  return {CRITICAL: 'critical', WARNING: 'warning', HEADING_FOR_A_LIMIT: 'forecast', STOPPED: 'doubt', RISING: 'doubt', UNJUDGED: 'doubt'}[standing] ?? 'plain';
}

/** @param {ReplayUnit} unit */
function zoneWords({zone, velocity}) {
  return typeof velocity === 'number' ? `${zone && `zone ${zone}, `}${quantity(velocity, 'mm/s', 3)}` : '';
}

class ReplayPage {
  /** @param {ReplayData} data */
  constructor(data) {
    this.data = data;
    /** @type {Chart[]} */
    this.charts = [];
    /** @type {Chart[]} */
    this.printedCharts = [];
    this.unit = data.units[0];
    this.search = /** @type {HTMLInputElement} */ (byId('search'));
    this.channel = /** @type {HTMLSelectElement} */ (byId('channel'));
    this.search.addEventListener('input', () => this.list());
    this.channel.addEventListener('change', () => this.draw());
    addEventListener('beforeprint', () => this.layOutForPrint());
    document.title = `${printable(data.title)} · Ringdown`;
    setText('brand', data.until_s === undefined ? 'Ringdown replay' : 'Ringdown report');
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
    const words = this.search.value.toLowerCase().split(/\s+/);
    const found = this.data.units.filter(({name, verdict, incidents}) => {
      const text = [name, verdict, ...incidents.flatMap(({episodes}) => episodes.map(({type}) => type))].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    });
    const buttons = found.slice(0, MOST_LISTED).map((unit) => {
      const button = element('button', standingClass(unit), element('b', '', unit.name), [unit.verdict, zoneWords(unit)].filter(Boolean).join(' · '));
      button.ariaPressed = String(unit === this.unit);
      button.addEventListener('click', () => {
        buttons.forEach((other) => other.setAttribute('aria-pressed', String(other === button)));
        this.show(unit);
      });
      return button;
    });
    byId('units').replaceChildren(...buttons);
    const rest = found.length - buttons.length;
    setText('unlisted', !found.length ? 'No unit matches.' : rest ? `Search to reach ${counted(rest, 'more unit')}.` : '');
  }

  /** @param {ReplayUnit} unit */
  show(unit) {
    this.unit = unit;
    setText('unit-name', unit.name);
    setText('verdict', unit.verdict);
    byId('verdict').className = `verdict ${standingClass(unit)}`;
    setText('movement', [zoneWords(unit), unit.trend].filter(Boolean).join(' · '));
    byId('findings').replaceChildren(...findingsOf(unit));
    this.channel.replaceChildren(...unit.trends.map(({channel}) => element('option', '', channel)));
    this.channel.selectedIndex = suspectChannel(unit);
    this.channel.hidden = !unit.trends.length;
    this.draw();
  }

  draw() {
    this.charts.forEach((chart) => chart.destroy());
    this.charts = drawPlots(byId('trends'), plotsOf(this.data, this.unit, this.channel.selectedIndex));
    byId('key').hidden = !this.charts.length;
    setText('trend-note', this.unit.leftOut ? 'This unit’s trends were left out to keep the page small. They are in the job’s trends.'
      : this.charts.length ? '' : 'This unit has no trend: that takes a waveform with ring-downs or lasting motion.');
  }

  /** Charts can only be laid out where they have a width, so on the screen this part is there but has no height. */
  layOutForPrint() {
    const {units} = this.data;
    const places = units.map(() => element('div', 'trends'));
    this.printedCharts.forEach((chart) => chart.destroy());
    byId('printed').replaceChildren(
      element('section', '', element('table', '',
        element('thead', '', tableRow('th', ['Unit', 'State', 'Velocity', 'Trend', 'Incidents'])),
        element('tbody', '', ...units.map((unit) => tableRow('td', [unit.name, unit.verdict, zoneWords(unit), unit.trend, String(unit.incidents.length)]))))),
      ...units.map((unit, i) => element('section', '',
        element('div', 'bar', element('h2', '', unit.name), element('span', `verdict ${standingClass(unit)}`, unit.verdict)),
        element('div', 'findings', ...findingsOf(unit)),
        element('p', 'quiet', i >= MOST_PRINTED_WITH_PLOTS || unit.leftOut ? 'Its plots are left out, to keep the report small.'
          : unit.trends.length ? `Trends of ${unit.trends[suspectChannel(unit)].channel}` : ''),
        places[i])));
    this.printedCharts = units.slice(0, MOST_PRINTED_WITH_PLOTS).flatMap((unit, i) => drawPlots(places[i], plotsOf(this.data, unit, suspectChannel(unit))));
    
  }
}

new ReplayPage(JSON.parse(byId('data').textContent ?? ''));
