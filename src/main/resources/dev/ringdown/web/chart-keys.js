// @ts-check
// Reading and zooming a chart by keyboard. Needs chart.js.

const KEYS_HELP = 'Left and right arrows read its points, plus and minus zoom, and 0 shows everything.';

/** One press of an arrow crosses at most this share of the view, and with Shift one point. */
const ARROW_SHARE = 0.02;

/** @param {Chart} chart */
function listenForKeys(chart) {
  const {plot, spec, readout} = chart;
  const {x, y} = spec.series.reduce((longest, series) => (series.x.length > longest.x.length ? series : longest));
  let index = -1;

  /** @param {number} direction @param {boolean} finely */
  const move = (direction, finely) => {
    const inView = x.map((_, i) => i).filter((i) => chart.isInView(x[i]));
    const stride = finely ? 1 : Math.max(1, Math.round(ARROW_SHARE * inView.length));
    index = index < 0 ? inView.at(direction > 0 ? 0 : -1) ?? 0 : Math.max(0, Math.min(x.length - 1, index + direction * stride));
    if (!chart.isInView(x[index])) zoomBy(1);
    const [atX, atY] = [x[index] / chart.xScale.factor, y[index] / chart.yScale.factor];
    plot.setCursor({left: plot.valToPos(atX, 'x'), top: plot.valToPos(atY, 'y')}, false);
    readout.textContent = chart.inWords(atX, atY);
  };

  /** About the point that was read last. @param {number} factor */
  const zoomBy = (factor) => {
    const [first, last] = [plot.data[0][0], plot.data[0][plot.data[0].length - 1]].map((end) => end * chart.xScale.factor);
    const [from, until] = chart.zoom ?? [first, last];
    const width = factor * (until - from);
    const start = Math.max(first, Math.min(last - width, (x[index] ?? (from + until) / 2) - width / 2));
    plot.batch(() => (chart.zoom = width >= last - first ? null : [start, start + width]));
  };

  Object.assign(plot.over, {tabIndex: 0, role: 'application', ariaLabel: `${spec.y.label} against ${spec.x.label}. ${KEYS_HELP}`});
  readout.ariaLive = 'polite';
  plot.over.addEventListener('keydown', (press) => {
    const act = {
      ArrowLeft: () => move(-1, press.shiftKey), ArrowRight: () => move(1, press.shiftKey),
      '+': () => zoomBy(0.5), '=': () => zoomBy(0.5), '-': () => zoomBy(2), 0: () => zoomBy(Infinity),
    }[press.key];
    if (!act || press.ctrlKey || press.metaKey || press.altKey) return;
    press.preventDefault();
    press.stopPropagation();
    act();
  });
}
