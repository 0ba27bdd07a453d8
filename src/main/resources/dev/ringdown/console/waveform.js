// @ts-check
// A sensor's part of a unit's page, and charts that outlive a refresh.

/** A chart that is being zoomed holds still, but a mouse left lying on it must not freeze it. */
const HOLD_AFTER_POINTING_MS = 10000;

/** A grid of charts, drawn again only when they change. Each keeps its zoom and the focus, and those of one axis zoom together. */
class FigureGrid {
  constructor() {
    this.root = element('div', 'figures');
    /** @type {Map<string, Chart>} by name and place among those of that name */
    this.charts = new Map();
    this.drawn = '';
    this.heldUntilMillis = 0;
    for (const use of ['pointermove', 'keydown']) {
      this.root.addEventListener(use, () => (this.heldUntilMillis = Date.now() + HOLD_AFTER_POINTING_MS), true);
    }
  }

  /** @param {Figure[]} figures @param {string} view zooms are kept only within one */
  show(figures, view = '') {
    const data = JSON.stringify([view, figures]);
    const isHeld = figures.length && Date.now() < this.heldUntilMillis && this.root.querySelector('.u-over:hover, .u-over:focus');
    if (data === this.drawn || isHeld) return;
    this.drawn = data;
    const before = [...this.charts].map(([key, chart]) => ({key, zoom: chart.zoom, focused: chart.plot.over === document.activeElement}));
    const frames = figures.map(({name, title, note}) => element('figure', name,
      element('figcaption', '', element('strong', '', title), element('span', 'quiet', note)), element('div', 'plot')));
    // Without this the page would be shorter for a moment, and lose its scroll position.
    this.root.style.minHeight = `${this.root.offsetHeight}px`;
    this.charts.forEach((chart) => chart.destroy());
    this.root.replaceChildren(...frames);
    this.charts = new Map(figures.map(({name, spec}, i) => [
      `${view} ${name} ${figures.slice(0, i).filter((other) => other.name === name).length}`,
      new DarkChart(/** @type {HTMLElement} */ (frames[i].lastChild), spec),
    ]));
    const charts = [...this.charts.values()];
    const axes = charts.map(({spec: {x}}) => (x.label === 'Frequency' ? '' : `${x.label} ${x.unit}`));
    new Set(axes.filter(Boolean)).forEach((axis) => Chart.link(charts.filter((_, i) => axes[i] === axis)));
    for (const {key, zoom, focused} of before) {
      const chart = this.charts.get(key);
      if (chart && zoom) chart.zoom = zoom;
      if (focused) chart?.plot.over.focus({preventScroll: true});
    }
    this.root.style.minHeight = '';
  }
}

class WaveformView {
  constructor() {
    this.above = element('div', 'parts');
    this.below = element('div', 'parts');
    this.figures = new FigureGrid();
    this.root = element('section', 'waveform', this.above, this.figures.root, this.below);
  }

  /** @param {Waveform} waveform @param {Past|null} past what to chart in place of the latest estimates */
  show(waveform, past) {
    const {at_s, forecast, peers, level, skipped_share, learning, diagnosis} = waveform;
    const figures = past ? pastFigures(waveform, past) : figuresOf(waveform);
    const baseline = currentBaseline(waveform);
    const unit = unitText(waveform.measured_in);
    const isOverall = level && level.peak === undefined && !figures.length;
    const legend = past ? pastLegend(past, figures)
      : learning ? `Still learning what is normal: ${learning.readings} of ${learning.needed} readings.`
        : isOverall ? 'The sensor sends its own overall value. Choose a period to see its trend.'
          : baseline?.learnt ? 'Bars are one standard error, and the green band is normal.'
            : baseline ? `Still learning this mode: ${counted(baseline.count, 'estimate')} so far.` : '';
    patch(this.above, [
      element('div', 'heading', element('h3', '', waveform.channel), element('span', 'quiet', legend)),
      ...severityPanel(waveform),
      ...(past ? [] : diagnosis?.limits ?? []).map((limit) => element('p', 'quiet', limit)),
      ...(skipped_share ? [skippedNotice(skipped_share)] : []),
      ...(forecast && at_s !== undefined ? [forecastNotice(forecast, at_s)] : []),
      ...(level && !past ? [levelReadings(level, unit)] : []),
    ]);
    this.figures.show(figures, past?.period);
    patch(this.below, peers ? [peersPanel(peers, unit)] : []);
  }

  clear() {
    this.figures.show([]);
  }
}
