// @ts-check
// A unit among its peers: for each quantity, its own value on the range of its make.

/** @param {PeerQuantity} compared @param {string} unit of amplitudes */
function peerRow({quantity: name, kind, mode_hz, value, median, low = Math.min(value, median), high = Math.max(value, median)}, unit) {
  const [least, most] = Chart.padded(Math.min(value, low), Math.max(value, high), 0.08);
  /** @param {number} length */
  const share = (length) => `${100 * length / (most - least)}%`;
  const isOutside = value < low || value > high;
  return element('div', `peer${isOutside ? ' outside' : ''}`,
    element('span', '', `${trendTitle({quantity: name, kind, mode_hz})} `, element('strong', '', trendValue(name, value, unit))),
    shape('svg', {'aria-hidden': 'true'},
      shape('rect', {x: share(low - least), width: share(high - low), y: '20%', height: '60%'}),
      shape('line', {x1: share(median - least), x2: share(median - least), y1: '0', y2: '100%'}),
      shape('circle', {cx: share(value - least), cy: '50%', r: '6'})),
    element('span', 'quiet', `${isOutside ? 'outside' : 'within'} ${trendValue(name, low, unit)} to ${trendValue(name, high, unit)}, median ${trendValue(name, median, unit)}`));
}

/** @param {Peers} peers @param {string} unit of amplitudes */
function peersPanel({pattern, count, verdict, reason, quantities}, unit) {
  const title = verdict === 'like' ? 'Like its peers' : verdict === 'unlike' ? 'Unlike its peers' : 'No verdict from its peers';
  const known = (Array.isArray(quantities) ? quantities : []).filter((q) => Number.isFinite(q?.value) && Number.isFinite(q.median));
  return element('div', 'peers',
    element('div', 'heading', element('strong', '', title), element('span', 'quiet', `${pattern} · compared: ${count ?? 0}`)),
    ...(reason ? [element('p', 'quiet', String(reason))] : []),
    ...known.map((compared) => peerRow(compared, unit)));
}
