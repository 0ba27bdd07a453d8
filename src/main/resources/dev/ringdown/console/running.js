// @ts-check
// What a sensor does between events: its level, the words over its spectrum, and its resonances one by one.

/** More would not fit a caption. The chart marks them all. */
const NAMED_PEAKS = 4;

/** @param {Waveform} waveform @returns {HTMLElement[]} none without a velocity or an acceleration */
function severityPanel(waveform) {
  const {vibration, at_s} = waveform;
  if (!vibration) return [];
  const age = ageWords('Measured', (at_s ?? 0) - (vibration.end_s ?? Infinity));
  const notes = [age && `${age}, by the sensor’s latest status.`, vibration.shortfall].filter(Boolean).join(' ');
  return [element('div', 'severity',
    ...severityFigures(waveform).map(({level, label, value, note}) => reading(level, label, value, note)),
    ...(notes ? [element('p', 'quiet', notes)] : []))];
}

/** @param {Spectrum} spectrum */
function spectrumNote({tones, resonances}) {
  const lines = tones.slice(0, NAMED_PEAKS).map((tone) => quantity(tone.frequency_hz, 'Hz', 3));
  const peaks = resonances.slice(0, NAMED_PEAKS).map((r) => `${quantity(r.frequency_hz, 'Hz', 3)} (ζ ${percent(r.damping_ratio)})`);
  return [lines.length ? `dots are tones: ${lines.join(', ')}` : '', peaks.length ? `curves are resonances: ${peaks.join(', ')}` : '']
    .filter(Boolean).join(' · ') || 'no tone or resonance';
}

/** Estimates within this factor in frequency are of one resonance, as in a summary. */
const SAME_RESONANCE = 1.25;

/** Each resonance takes a row of charts. */
const CHARTED_RESONANCES = 3;

/**
 * A running machine's tone and its resonances take turns in one history, and would flatten each other on one chart.
 * @param {EstimateHistory} history @returns {EstimateHistory[]} all but the resonances, then each of those
 */
function tracksOf(history) {
  const {kind, frequency_hz} = history;
  if (!kind.includes('steady') || !kind.includes('ambient')) return [history];
  const all = kind.map((_, i) => i);
  /** @param {number} i */
  const hz = (i) => frequency_hz[i] ?? 0;
  /** @type {number[][]} */
  const resonances = [];
  for (const i of all.filter((i) => kind[i] === 'ambient')) {
    const same = resonances.find(([first]) => Math.abs(Math.log(hz(i) / hz(first))) < Math.log(SAME_RESONANCE));
    if (same) same.push(i);
    else resonances.push([i]);
  }
  const charted = resonances.sort((a, b) => b.length - a.length).slice(0, CHARTED_RESONANCES).sort((a, b) => hz(a[0]) - hz(b[0]));
  return [all.filter((i) => kind[i] !== 'ambient'), ...charted].map((rows) => /** @type {any} */ (
    Object.fromEntries(Object.entries(history).map(([name, column]) => [name, rows.map((i) => column[i])]))));
}

const DARK_DIAGNOSIS = {line: '#62b8ff', shaft: '#a3b0c2', defect: '#4cc38a', found: '#ffc857'};

/** @param {Waveform} waveform @returns {Figure[]} */
function diagnosedFigures({diagnosis, measured_in, at_s = 0}) {
  return diagnosis ? diagnosisFigures(diagnosis, unitText(measured_in), plotHeight(), DARK_DIAGNOSIS)
    .map((figure) => ({...figure, note: [figure.note, ageWords('measured', at_s - diagnosis.end_s)].filter(Boolean).join(' · ')})) : [];
}

/** @param {Spectrum} spectrum */
function spectrumAge({at_s, updated_ms}) {
  return updated_ms === undefined ? '' : ` · as of ${clockTime(at_s !== undefined && at_s >= ABSOLUTE_FROM_S ? 1000 * at_s : updated_ms)}`;
}
