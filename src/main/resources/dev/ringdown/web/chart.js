// @ts-check
// A zoomable uPlot chart whose series each have their own x values, at any scale.

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {number[]} x rising
 * @property {number[]} y
 * @property {string} color
 * @property {number} [width] of the line; 0 draws none
 * @property {number[]} [dash]
 * @property {number} [dots] their size; they show once the zoom leaves room for them
 * @property {number[]} [errors] bars of this length either way, with dots that always show
 * @property {boolean} [twin] shares the legend entry of the series before it
 *
 * @typedef {{label: string, unit?: string, whole?: boolean, log?: boolean, dates?: 'local'|'UTC'}} Axis
 *     on a `log` axis, the series give the values' logarithms to base 10; on an x axis of `dates`, seconds since 1970
 *
 * @typedef {{x: number, label: string, color: string}} Mark
 * @typedef {number[]} Zoom its two ends
 *
 * @typedef {object} ChartSpec
 * @property {Axis} x
 * @property {Axis} y
 * @property {number} height
 * @property {Series[]} series
 * @property {Mark[]} [marks] named places on the x axis; where labels would overlap, the earlier in the list is shown
 * @property {(chart: Chart) => void} [underlay] draws beneath the series
 * @property {(x: number) => void} [onClick]
 */

class Chart {
  static passingOn = false;

  /** @param {HTMLElement} parent @param {ChartSpec} spec */
  constructor(parent, spec) {
    /** @param {'x'|'y'} key */
    const scaleOf = (key) => scaleFor(
      spec[key].log || spec[key].dates ? 1 : spec.series.reduce((most, s) => s[key].reduce((m, v) => Math.max(m, Math.abs(v)), most), 0),
      spec[key].unit ?? '');
    this.parent = parent;
    this.spec = spec;
    this.xScale = scaleOf('x');
    this.yScale = scaleOf('y');
    /** @type {Chart[]} */
    this.linked = [];
    this.readout = element('span', 'readout');
    const tables = spec.series.map((s) => [s.x.map((x) => x / this.xScale.factor), s.y.map((y) => y / this.yScale.factor)]);
    this.plot = new uPlot(this.options(), uPlot.join(/** @type {uPlot.AlignedData[]} */ (tables)), parent);
    this.plot.over.append(this.readout);
    this.plot.root.querySelectorAll('.u-series').forEach((entry, i) => entry.classList.toggle('twin', !!spec.series[i]?.twin));
    this.listenForClicks();
    listenForKeys(this);
    this.resizing = new ResizeObserver(() => {
      if (parent.clientWidth > 0 && parent.clientWidth !== this.plot.width) {
        this.plot.setSize({width: parent.clientWidth, height: spec.height});
      }
    });
    this.resizing.observe(parent);
  }

  /** @returns {uPlot.Options} */
  options() {
    const {spec} = this;
    const hasBars = spec.series.some((s) => s.errors);
    return {
      width: this.parent.clientWidth,
      height: spec.height,
      padding: [10, 18, 0, 0],
      ...(spec.x.dates === 'UTC' ? {tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), 'Etc/UTC')} : {}),
      legend: {show: spec.series.length > 1, live: false, markers: {fill: (_, i) => spec.series[i - 1].color}},
      cursor: {points: {show: false}},
      scales: {
        x: {time: !!spec.x.dates, range: ({data: [x]}, low, high) => Chart.padded(low, high, hasBars && low <= x[0] && high >= x[x.length - 1] ? 0.04 : 0)},
        y: {range: (_, low, high) => this.withRoomForMarks(Chart.padded(...this.withBars(low, high), 0.07))},
      },
      axes: [Chart.axis(spec.x, this.xScale, false), Chart.axis(spec.y, this.yScale, true)],
      series: [{}, ...spec.series.map((s) => ({
        label: s.label,
        stroke: s.color,
        width: s.width ?? 1,
        dash: s.dash,
        pxAlign: 0,
        spanGaps: true,
        ...(s.width === 0 ? {paths: () => null} : {}),
        points: {size: s.dots ?? 0, width: 1, stroke: s.color, fill: s.color, show: () => this.showsDots(s)},
      }))],
      hooks: {
        drawAxes: [() => this.clipped(() => spec.underlay?.(this)), () => this.clipped(() => this.drawMarks())],
        draw: [() => this.clipped(() => this.drawBars())],
        setScale: [(_, key) => key === 'x' && this.zoomed()],
        setSeries: [(plot, i, {show}) => i && spec.series[i]?.twin && plot.setSeries(i + 1, {show})],
        setCursor: [() => this.showCursor()],
      },
    };
  }

  /** @param {number} low @param {number} high @param {number} share @returns {[number, number]} */
  static padded(low, high, share) {
    // Ticks cannot be counted across a range that is lost in rounding.
    const least = 1e-9 * Math.max(Math.abs(low), Math.abs(high));
    const pad = high - low > least ? share * (high - low) : Math.abs(low) * 0.01 || 1;
    return [low - pad, high + pad];
  }

  /** @param {Axis} axis @param {Scale} scale @param {boolean} upright @returns {uPlot.Axis} */
  static axis(axis, scale, upright) {
    const line = {stroke: '#e8ebf0', width: 1};
    return {
      label: printable(scale.unit ? `${axis.label} (${scale.unit})` : axis.label),
      font: '11px system-ui, sans-serif',
      labelFont: '12px system-ui, sans-serif',
      labelSize: 18,
      stroke: '#566173',
      grid: line,
      ticks: {...line, size: 4},
      space: upright ? (_plot, _axis, _low, _high, pixels) => Math.min(28, pixels / 5) : 80,
      size: upright ? (_, texts) => Math.max(56, ...(texts ?? []).map((text) => 7 * text.length + 12)) : 24,
      ...(axis.whole ? {incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6]} : {}),
      values: (_plot, ticks, _axis, _space, step) => {
        const [digits, exponent] = step.toExponential(1).split('e');
        return ticks.map((tick) => fixed(tick, (digits.endsWith('0') ? 0 : 1) - Number(exponent)));
      },
      ...(axis.log ? {
        splits: (plot, _axis, low, high) => Chart.logTicks(low, high, upright ? plot.height / 30 : plot.width / 60),
        values: (_plot, ticks) => ticks.map((tick) => Chart.powerOfTen(tick, upright)),
      } : {}),
      ...(axis.dates ? {values: (_plot, ticks, _axis, _space, step) => ticks.map((tick) => Chart.date(tick, step, axis))} : {}),
    };
  }

  /** As much of a date as tells ticks this far apart. @param {number} seconds @param {number} step @param {Axis} axis */
  static date(seconds, step, {dates}) {
    const date = new Date(1000 * seconds);
    /** @param {Intl.DateTimeFormatOptions} parts */
    const text = (parts) => date.toLocaleString('en-GB', {...parts, timeZone: dates === 'UTC' ? dates : undefined});
    if (step >= 28 * 86400) return text({month: 'short', year: 'numeric'});
    const time = text({timeStyle: step < 60 ? 'medium' : 'short'});
    return step >= 86400 || time === '00:00' ? text({day: 'numeric', month: 'short'}) : time;
  }

  /** Round values, as logarithms. @param {number} low @param {number} high @param {number} most that have room */
  static logTicks(low, high, most) {
    if (high - low < 1) {
      const rough = (10 ** high - 10 ** low) / Math.max(2, most / 2);
      const step = [1, 2, 5, 10].map((digit) => digit * 10 ** magnitude(rough)).find((round) => round >= rough) ?? rough;
      const first = Math.ceil(10 ** low / step);
      return Array.from({length: Math.floor(10 ** high / step) - first + 1}, (_, i) => Math.log10((first + i) * step));
    }
    const digits = 3 * (high - low) <= most ? [1, 2, 5] : [1];
    const every = Math.ceil((high - low) / most);
    return Array.from({length: Math.ceil(high - low) + 1}, (_, i) => Math.floor(low) + i)
      .filter((decade) => decade % every === 0)
      .flatMap((decade) => digits.map((digit) => decade + Math.log10(digit)))
      .filter((tick) => tick >= low && tick <= high);
  }

  /** @param {number} exponent @param {boolean} scientific */
  static powerOfTen(exponent, scientific) {
    const value = Number((10 ** exponent).toPrecision(7));
    const [digits, decade] = value.toExponential().split('e');
    return scientific ? (digits + timesTenTo(Number(decade))).replace(/^1×/, '') : String(value);
  }

  /** @param {number} x */
  isInView(x) {
    const {min = 0, max = 0} = this.plot.scales.x;
    return x / this.xScale.factor >= min && x / this.xScale.factor <= max;
  }

  /** @param {Series} series */
  showsDots({dots, errors, x}) {
    const {min = 0, max = 0} = this.plot.scales.x;
    const [from, until] = [min, max].map((end) => end * this.xScale.factor);
    return !!dots && (!!errors || x.reduce((count, at) => count + Number(at >= from && at <= until), 0) * dots < this.plot.width);
  }

  /** @param {number} low @param {number} high @returns {[number, number]} */
  withBars(low, high) {
    const {factor} = this.yScale;
    for (const {y, errors} of this.spec.series) {
      errors?.forEach((error, i) => {
        if (y[i] / factor >= low && y[i] / factor <= high) {
          low = Math.min(low, (y[i] - error) / factor);
          high = Math.max(high, (y[i] + error) / factor);
        }
      });
    }
    return [low, high];
  }

  /** @param {[number, number]} range @returns {[number, number]} */
  withRoomForMarks([low, high]) {
    return [low, this.spec.marks?.length ? high + (high - low) * 44 / this.spec.height : high];
  }

  /** Labels take the first of two rows in which they fit. */
  drawMarks() {
    const {ctx, bbox} = this.plot;
    const size = 11 * devicePixelRatio;
    Object.assign(ctx, {font: `${size}px system-ui, sans-serif`, textAlign: 'left', textBaseline: 'top'});
    /** @type {number[][][]} */
    const rows = [[], []];
    for (const {x, label, color} of this.spec.marks?.filter((mark) => this.isInView(mark.x)) ?? []) {
      const width = ctx.measureText(label).width + 6;
      const left = Math.min(this.pixel(x), bbox.left + bbox.width - width);
      const row = rows.findIndex((taken) => taken.every(([from, until]) => left > until || left + width < from));
      Object.assign(ctx, {fillStyle: color, globalAlpha: 0.4});
      ctx.fillRect(this.pixel(x), bbox.top + Math.max(0, row) * (size + 2), devicePixelRatio, bbox.height);
      ctx.globalAlpha = 1;
      rows[row]?.push([left, left + width]);
      if (row >= 0) ctx.fillText(label, left + 3, bbox.top + 1 + row * (size + 2));
    }
  }

  drawBars() {
    for (const {x, y, errors, color} of this.spec.series) {
      this.plot.ctx.fillStyle = color;
      errors?.forEach((error, i) => {
        const [upper, lower] = [y[i] + error, y[i] - error].map((v) => this.plot.valToPos(v / this.yScale.factor, 'y', true));
        this.plot.ctx.fillRect(this.pixel(x[i]) - devicePixelRatio / 2, upper, devicePixelRatio, lower - upper);
      });
    }
  }

  /** @param {number} x */
  pixel(x) {
    return this.plot.valToPos(x / this.xScale.factor, 'x', true);
  }

  /** Colours a stretch from top to bottom, at least two pixels wide. @param {number} from @param {number} until @param {string} color */
  shade(from, until, color) {
    const {ctx, bbox} = this.plot;
    ctx.fillStyle = color;
    ctx.fillRect(this.pixel(from), bbox.top, Math.max(2, this.pixel(until) - this.pixel(from) - 1), bbox.height);
  }

  /** @param {() => void} draw */
  clipped(draw) {
    const {ctx, bbox} = this.plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    draw();
    ctx.restore();
  }

  zoomed() {
    const {min = 0, max = 0} = this.plot.scales.x;
    this.parent.dataset.span = String((max - min) * this.xScale.factor);
    // Padding would otherwise grow at each chart that passes the range on.
    if (Chart.passingOn) return;
    Chart.passingOn = true;
    const {zoom} = this;
    this.linked.filter((other) => zoom || other.zoom).forEach((other) => other.plot.batch(() => (other.zoom = zoom)));
    Chart.passingOn = false;
  }

  showCursor() {
    const {left = -1, top = -1} = this.plot.cursor;
    const [x, y] = [this.plot.posToVal(left, 'x'), this.plot.posToVal(top, 'y')];
    if (left >= 0 || document.activeElement !== this.plot.over) this.readout.textContent = left < 0 ? '' : this.inWords(x, y);
  }

  /** A point, to the precision of a pixel. @param {number} x @param {number} y both as they are plotted */
  inWords(x, y) {
    /** @param {number} value @param {'x'|'y'} key @param {Scale} scale */
    const read = (value, key, scale) => {
      if (this.spec[key].dates) return [86400, 1].map((step) => Chart.date(value, step, this.spec[key])).join(' ');
      if (this.spec[key].log) return quantity(10 ** value, scale.unit, key === 'x' ? 4 : 2);
      return `${fixed(value, -magnitude(this.plot.posToVal(1, key) - this.plot.posToVal(0, key)))} ${scale.unit}`.trim();
    };
    return `${read(x, 'x', this.xScale)}, ${read(y, 'y', this.yScale)}`;
  }

  /** uPlot keeps the click that ends a drag to itself. */
  listenForClicks() {
    const {over} = this.plot;
    over.classList.toggle('clickable', !!this.spec.onClick);
    over.addEventListener('click', (click) => {
      const position = click.clientX - over.getBoundingClientRect().left;
      this.spec.onClick?.(this.plot.posToVal(position, 'x') * this.xScale.factor);
    });
  }

  /** Null while it shows everything. @returns {?Zoom} in the series' own units */
  get zoom() {
    const {min = 0, max = 0} = this.plot.scales.x;
    const [x] = this.plot.data;
    return min > x[0] || max < x[x.length - 1] ? [min * this.xScale.factor, max * this.xScale.factor] : null;
  }

  /** @param {?Zoom} range */
  set zoom(range) {
    const [x] = this.plot.data;
    const [min, max] = range ? range.map((end) => end / this.xScale.factor) : [x[0], x[x.length - 1]];
    this.plot.setScale('x', {min, max});
  }

  /** Makes charts of one x axis zoom together. @param {Chart[]} charts */
  static link(charts) {
    charts.forEach((chart) => (chart.linked = charts.filter((other) => other !== chart && other.xScale.factor === chart.xScale.factor)));
  }

  redraw() {
    this.plot.redraw(false);
  }

  destroy() {
    this.resizing.disconnect();
    this.plot.destroy();
  }
}
