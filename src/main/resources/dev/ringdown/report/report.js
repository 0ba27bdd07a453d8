// @ts-check
// Which channel and event are shown. Only those are unpacked and drawn.

/** A fit that explains less of its samples than this is a poor first thing to show. */
const CLEAR_R2 = 0.9;

/** @param {Estimate} estimate */
function isClearRingdown({kind, quality}) {
  return kind === 'ringdown' && quality.r2 > CLEAR_R2;
}

class ReportView {
  constructor() {
    this.picker = /** @type {HTMLSelectElement} */ (byId('channel'));
    this.across = /** @type {HTMLInputElement} */ (byId('across'));
    /** @type {Entry[]} */
    this.all = REPORT.channels.flatMap((channel) => channel.events.map((estimate) => ({channel, estimate})));
    /** @type {?Channel} */
    this.channel = null;
    /** @type {?Estimate} */
    this.estimate = null;
    /** @type {Record<'recording'|'running'|'trends'|'event', Chart[]>} */
    this.charts = {recording: [], running: [], trends: [], event: []};
    /** @type {Map<Estimate, HTMLElement>} */
    this.rows = new Map();
    /** @type {Selector} */
    this.selector = {current: () => this.estimate, select: (entry) => this.select(entry)};
  }

  start() {
    const {channels} = REPORT;
    this.describe();
    this.picker.append(...channels.map((c) => element('option', '', `${channelName(c)} (${counted(c.eventCount, 'event')})`)));
    this.picker.hidden = channels.length < 2;
    this.picker.onchange = () => this.open(channels[this.picker.selectedIndex]);
    const withEvents = channels.filter((channel) => channel.events.length);
    byId('across-label').hidden = withEvents.length < 2;
    this.across.checked = withEvents.length > 1 && withEvents.every((channel) => channel.events.length === 1);
    this.across.onchange = () => {
      this.drawMany();
      this.markRow();
    };
    byId('previous').onclick = () => this.step(-1);
    byId('next').onclick = () => this.step(1);
    document.onkeydown = (press) => {
      const direction = {ArrowLeft: -1, ArrowRight: 1}[press.key];
      if (direction && !press.altKey && press.target !== this.picker) this.step(direction);
    };
    byId('overview').hidden = channels.length === 0;
    if (channels.length) this.open(withEvents.find((c) => c.events.some(isClearRingdown)) ?? withEvents[0] ?? channels[0]);
  }

  describe() {
    const {title, channels, notes} = REPORT;
    /** @param {'sampleCount'|'eventCount'} key */
    const total = (key) => channels.reduce((sum, channel) => sum + channel[key], 0);
    document.title = `${printable(title)} · Ringdown`;
    setText('title', title);
    setText('summary', [
      counted(channels.length, 'channel'), counted(total('sampleCount'), 'sample'), counted(total('eventCount'), 'event'),
    ].join(' · '));
    const reasons = channels.filter((c) => c.eventCount === 0).map((c) => `${channelName(c)}: no estimate: ${c.whyNone}`);
    byId('notes').append(...[...reasons, ...notes].map((note) => element('li', '', note)));
    byId('notes-section').hidden = reasons.length + notes.length === 0;
  }

  /** A free decay says most about a machine, so it is shown first. @param {Channel} channel */
  open(channel) {
    this.select({channel, estimate: channel.events.find(isClearRingdown) ?? channel.events[0]});
  }

  /** @param {{channel: Channel, estimate?: Estimate}} entry */
  select({channel, estimate}) {
    this.estimate = estimate ?? null;
    if (channel === this.channel) {
      [...this.charts.recording, ...this.charts.trends].forEach((chart) => chart.redraw());
    } else {
      this.showChannel(channel);
    }
    this.markRow();
    byId('event').hidden = !estimate;
    this.replace('event', () => (estimate ? this.showEvent(channel, estimate) : []));
  }

  /** @param {Channel} channel */
  showChannel(channel) {
    const {events, eventCount, sampleCount, seconds} = channel;
    this.channel = channel;
    this.picker.selectedIndex = REPORT.channels.indexOf(channel);
    setText('channel-name', channelName(channel));
    setText('channel-note', [
      eventCount ? 'Events are shaded; click one to see its fit.' : `No estimate: ${channel.whyNone}.`,
      !eventCount && channel.verdicts.length ? 'The table of stretches below gives the reasons.' : '',
      events.some(isWindow) ? 'A window of lasting motion is shaded only once it is selected.' : '',
      seconds.count < sampleCount ? `The line is the outline of ${counted(sampleCount, 'sample')}.` : '',
      events.length < eventCount ? `${events.length} of ${counted(eventCount, 'event')} are shown, evenly spread.` : '',
    ].join(' '));
    this.replace('recording', () => drawRecording(channel, this.selector));
    this.replace('running', () => drawRunning(channel));
    this.drawMany();
    listVerdicts(channel);
  }

  /** @param {Channel} channel @param {Estimate} estimate */
  showEvent(channel, estimate) {
    setText('event-title', `Event ${estimate.number} of ${channel.eventCount}`);
    setText('kind', estimate.kind);
    setText('event-note', `From ${startText(estimate)}, for ${quantity(estimate.duration, 's', 3)}. ${KIND_WORDS[estimate.kind]}`);
    byId('previous').toggleAttribute('disabled', !this.neighbour(-1));
    byId('next').toggleAttribute('disabled', !this.neighbour(1));
    showParameters(estimate);
    return drawEvent(estimate);
  }

  drawMany() {
    const entries = this.all.filter(({channel}) => this.across.checked || channel === this.channel);
    byId('many').hidden = entries.length === 0 || this.all.length < 2;
    this.replace('trends', () => drawTrends(entries, this.across.checked, this.selector));
    this.rows = listEvents(entries, this.across.checked, this.selector);
  }

  markRow() {
    this.rows.forEach((row, estimate) => row.classList.toggle('selected', estimate === this.estimate));
  }

  /** @param {number} direction @returns {Entry|undefined} */
  neighbour(direction) {
    return this.all[this.all.findIndex(({estimate}) => estimate === this.estimate) + direction];
  }

  /** @param {number} direction */
  step(direction) {
    const entry = this.neighbour(direction);
    if (entry) this.select(entry);
  }

  /** The page is shorter while its charts are gone, which must not scroll it. @param {'recording'|'running'|'trends'|'event'} part @param {() => Chart[]} draw */
  replace(part, draw) {
    document.body.style.minHeight = `${document.body.offsetHeight}px`;
    this.charts[part].forEach((chart) => chart.destroy());
    this.charts[part] = draw();
    requestAnimationFrame(() => (document.body.style.minHeight = ''));
  }
}

new ReportView().start();
