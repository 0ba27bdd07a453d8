// @ts-check
// What a channel does between its events: its spectrum, tones, resonances and level.

/** Its marks are the rows of the table. @param {Density} density @param {Running} running @returns {Spectrum} */
function unpackSpectrum({logHz, logDensity}, {tones, resonances}) {
  /** @param {Averaged} row */
  const peak = ({mode: {oscillation: o}}) => ({frequency_hz: frequencyHz(o), damping_ratio: dampingRatio(o), amplitude: o.amplitude});
  const [hz, density] = [logHz, logDensity].map((packed) => unpack(packed).map((exponent) => 10 ** exponent));
  return {hz, density, tones: tones.map(peak), resonances: resonances.map(peak)};
}

/** @param {Running} running @param {string} unit */
function listLastingModes({tones, resonances, leavesOut}, unit) {
  /** @param {string} name @param {Averaged} row @param {string} damping */
  const line = (name, {mode, windows}, damping) => tableRow('td', [
    name, frequencyText(mode), damping, withError(mode.oscillation.amplitude, mode.errors.amplitude, unit), String(windows),
  ]);
  const rows = [
    ...tones.map((row) => line(row.order > 1 ? `\u2003harmonic ${row.order}×` : 'Tone', row, '')),
    ...resonances.map((row) => line('Resonance', row, dampingText(row.mode))),
  ];
  byId('lasting-part').hidden = rows.length === 0;
  byId('lasting').replaceChildren(
    element('thead', '', tableRow('th', ['Kind', 'Frequency', 'Damping ratio', 'Amplitude', 'Windows'])),
    element('tbody', '', ...rows));
  setText('lasting-note', 'Means over the recording, ± the spread between windows or a window’s own error, whichever is larger.'
    + (leavesOut ? ' Fainter or briefer ones are left out.' : ''));
}

/** @param {Channel} channel @returns {Chart[]} */
function drawRunning(channel) {
  const {running} = channel;
  byId('running').hidden = !running;
  if (!running) return [];
  const {level, spectrum, seconds, rms} = running;
  const unit = unitText(channel.measuredIn);
  showFigures('level-figures', level ? [
    ['Level (RMS)', quantity(level.rms, unit, 3)], ['Peak', quantity(level.peak, unit, 3)], ['Kurtosis (tone 1.5, noise 3)', fixed(level.kurtosis, 2)],
    ...running.bands.map((band) => [`${quantity(band.lowHz, 'Hz', 3)} to ${quantity(band.highHz, 'Hz', 3)}`, quantity(band.rms, unit, 3)]),
  ] : []);
  listLastingModes(running, unit);
  byId('density-figure').hidden = !spectrum;
  byId('level-figure').hidden = seconds.count < 2;
  const charts = spectrum ? drawSpectrum(byId('density'), {...unpackSpectrum(spectrum, running), unit}, 300) : [];
  return seconds.count < 2 ? charts : [...charts, new Chart(byId('level'), {
    x: clockAxis(channel),
    y: {label: 'RMS', unit},
    height: 150,
    series: [{label: 'RMS', x: unpack(seconds), y: unpack(rms), color: COLORS.smoothed, dots: 4}],
  })];
}
