// @ts-check
// Mode shapes, as the console and the report draw them: a row for each channel, with its value to the left or right.

/**
 * @typedef {{frequency_hz: number, damping_ratio: number, shape: Record<string, number>}} ShapedMode
 * @typedef {ShapedMode & {std_error: {frequency_hz: number, damping_ratio: number}, baseline?: ShapedMode, before?: ShapedMode,
 *   mac?: number, coherence?: number}} CommonMode
 */

const SHAPE_ROW_PX = 24;

/** @param {string[]} channels @param {number[]} values @param {string} className */
function shapeLine(channels, values, className) {
  /** @param {number} i */
  const at = (i) => [`${50 + 45 * values[i]}%`, String((i + 0.5) * SHAPE_ROW_PX)];
  const known = channels.map((_, i) => i).filter((i) => Number.isFinite(values[i]));
  return shape('g', {class: className},
    ...known.slice(1).map((i, k) => shape('line', {x1: at(known[k])[0], y1: at(known[k])[1], x2: at(i)[0], y2: at(i)[1]})),
    ...known.map((i) => shape('circle', {cx: at(i)[0], cy: at(i)[1], r: '4'})));
}

/** An earlier shape is drawn dashed, with its sign matched to this one's. @param {CommonMode} mode @param {string[]} channels @param {string} [near] */
function shapeFigure(mode, channels, near) {
  const earlier = mode.baseline ?? mode.before;
  const values = channels.map((name) => mode.shape[name]);
  const was = channels.map((name) => earlier?.shape[name] ?? NaN);
  const sign = Math.sign(values.reduce((sum, value, i) => sum + (value * was[i] || 0), 0)) || 1;
  const height = String(channels.length * SHAPE_ROW_PX);
  /** @param {(name: string, i: number) => string} text */
  const column = (text) => element('div', 'shape-column', ...channels.map((name, i) => element('div', name === near ? 'near' : '', text(name, i))));
  return element('figure', 'mode-shape',
    element('figcaption', '', element('strong', '', withError(mode.frequency_hz, mode.std_error.frequency_hz, 'Hz')),
      element('span', 'quiet', ` damping ${withError(100 * mode.damping_ratio, 100 * mode.std_error.damping_ratio, '%')}`)),
    element('div', 'shape-rows', column((name) => name),
      shape('svg', {height, 'aria-hidden': 'true'}, shape('line', {class: 'rest', x1: '50%', x2: '50%', y1: '0', y2: height}),
        shapeLine(channels, was.map((value) => sign * value), 'earlier'), shapeLine(channels, values, 'present')),
      column((_, i) => fixed(values[i], 2))),
    ...(earlier ? [element('p', 'quiet', `Dashed: ${mode.baseline ? 'the baseline' : 'the earlier test'}, at ${quantity(earlier.frequency_hz, 'Hz')}. MAC ${fixed(mode.mac ?? NaN, 3)}`)] : []));
}
