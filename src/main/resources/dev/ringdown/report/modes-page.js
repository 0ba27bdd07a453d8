// @ts-check
// Each test's shapes, its stabilisation diagram, and its spectra or response functions.

/**
 * @typedef {{measured_in?: string, density?: number[], gain?: number[], phase_deg?: number[], coherence?: number[]}} Curves
 * @typedef {{unit: string, summary: string, verdict?: string, notes: string[], channels: string[], modes: (CommonMode & {near?: string})[],
 *   poles: number[][], hz: number[], averages: number, force_in?: string, curves: Curves[]}} ModalTest
 *   each pole is its frequency, its model's order, and 1 if it is stable
 */

/** @type {ModalTest[]} */
const TESTS = JSON.parse(byId('data').textContent ?? '');

/** Okabe and Ito's colours, which readers with any colour vision can tell apart. */
const CHANNEL_COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

/** @param {ModalTest} test @returns {[string, ChartSpec][]} */
function plotsOf({channels, modes, poles, hz, averages, force_in, curves}) {
  const x = hz.map(Math.log10);
  const marks = modes.map(({frequency_hz}) => ({x: Math.log10(frequency_hz), label: quantity(frequency_hz, 'Hz'), color: '#566173'}));
  /** @param {Axis} y @param {Series[]} series @param {number} height @returns {ChartSpec} */
  const spec = (y, series, height) => ({x: {label: 'Frequency', unit: 'Hz', log: true}, y, height, marks, series});
  /** @param {Axis} y @param {'density'|'gain'|'phase_deg'|'coherence'} key @param {number} height */
  const ofChannels = (y, key, height) => spec(y, curves.map((curve, i) => ({label: printable(channels[i]), x, color: CHANNEL_COLORS[i % CHANNEL_COLORS.length],
    y: (curve[key] ?? []).map((value) => (y.log ? Math.log10(Math.max(value, 1e-38)) : value))})), height);
  /** @param {string} label @param {number} stable @param {string} color @returns {Series} */
  const dots = (label, stable, color) => {
    const chosen = poles.filter((pole) => pole[2] === stable).sort((a, b) => a[0] - b[0]);
    return {label, color, width: 0, dots: stable ? 5 : 3, x: chosen.map(([at]) => Math.log10(at)), y: chosen.map(([, order]) => order), errors: chosen.map(() => 0)};
  };
  const span = {label: '', color: 'transparent', width: 0, twin: true, x: [x[0], x[x.length - 1]], y: [0, 0]};
  const units = new Set(curves.map(({measured_in}) => unitText(measured_in)));
  const unit = units.size === 1 ? [...units][0] : '';
  /** @type {[string, ChartSpec][]} */
  const plots = curves[0].gain ? [
    [`Response functions (H1), from ${counted(averages, 'average')}`, ofChannels({label: 'Gain', log: true, unit: unit && force_in ? `${grouped(unit)}/${grouped(unitText(force_in))}` : ''}, 'gain', 300)],
    ['Phase', ofChannels({label: 'Phase', unit: '°'}, 'phase_deg', 200)],
    [averages > 1 ? 'Coherence' : 'Coherence, which one average always makes 1', ofChannels({label: 'Coherence'}, 'coherence', 200)],
  ] : [['Power spectra', ofChannels({label: 'Density', log: true, unit: unit ? `${grouped(unit)}²/Hz` : ''}, 'density', 300)]];
  return [['Stabilisation diagram: each octave has its own model orders',
    spec({label: 'Model order', whole: true}, [dots('Recurs', 1, '#0072b2'), dots('Does not recur', 0, '#aab2c0'), span], 280)], ...plots];
}

/** @param {ModalTest} test */
function showTest(test) {
  const {unit, summary, verdict, notes, channels, modes} = test;
  const plots = plotsOf(test).map(([title, spec]) => ({title, spec, place: element('div', 'plot')}));
  byId('tests').append(element('section', '', element('h2', '', unit), element('p', 'quiet', summary),
    ...(verdict ? [element('p', 'finding', verdict)] : []),
    modes.length ? element('div', 'mode-shapes', ...modes.map((mode) => shapeFigure(mode, channels, mode.near))) : element('p', '', 'No mode was found.'),
    ...notes.map((note) => element('p', 'quiet', note)),
    ...plots.map(({title, place}) => element('figure', 'channel', element('figcaption', '', element('strong', '', title)), place))));
  /** @type {Chart[]} */
  const charts = [];
  plots.forEach(({place, spec}) => whenSeen(place, spec.height, () => {
    charts.push(new Chart(place, spec));
    Chart.link(charts);
  }));
}

setText('title', `${counted(TESTS.flatMap(({modes}) => modes).length, 'mode')} of ${TESTS.length === 1 ? TESTS[0].unit : counted(TESTS.length, 'unit')}`);
TESTS.forEach(showTest);
