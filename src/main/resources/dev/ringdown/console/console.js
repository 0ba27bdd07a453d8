// @ts-check
// Polls the console, and follows the address and the keyboard.

const POLL_MS = 1500;
const TYPING_PAUSE_MS = 150;
const INCIDENTS_SHOWN = 50;

const searchBox = /** @type {HTMLInputElement} */ (byId('search'));
const attentionBox = /** @type {HTMLInputElement} */ (byId('attention'));
let pollTimer = 0;
let latestPoll = 0;
let answeredAtMillis = 0;

/** Polls after a delay, and disowns any poll under way, whose answer would be for an older address. @param {number} delayMillis */
function schedulePoll(delayMillis) {
  clearTimeout(pollTimer);
  pollTimer = setTimeout(poll, delayMillis, ++latestPoll);
}

/** @param {number} number */
async function poll(number) {
  const {unit, period, q, attention, page} = place();
  try {
    const answers = await Promise.all([
      getJson('overview'),
      getJson('fleet', {q, attention, offset: String((page - 1) * UNITS_ON_A_PAGE), limit: String(UNITS_ON_A_PAGE)}),
      getJson('incidents', {limit: String(INCIDENTS_SHOWN)}),
      getJson('rejections'),
      unit ? getJson('unit', {name: unit}) : null,
      unit ? getJson('fleet', {q: unit}) : null,
      unit ? getJson('incidents', {unit, limit: String(INCIDENTS_SHOWN)}) : null,
      unit && period ? getJson('trends', {name: unit}) : null,
    ]);
    if (number !== latestPoll) return;
    const [overview, fleet, incidents, rejections, details, around, ownIncidents, trends] = answers;
    answeredAtMillis = Date.now();
    showOverview(overview);
    showFleet(fleet);
    showIncidents(incidents);
    showRejections(rejections.reasons);
    if (unit) showUnit(details, around.cabinets, ownIncidents, trends);
  } catch (error) {
    if (number !== latestPoll) return;
    const since = answeredAtMillis ? ` This is how things stood at ${clockTime(answeredAtMillis)}.` : '';
    showDoubt(['The console cannot be reached', `${troubleWords(error)}${since} Trying again.`]);
  }
  schedulePoll(POLL_MS);
}

/** @param {Overview} overview */
function showOverview(overview) {
  const {feed, cabinets, units, sensors, now_ms} = overview;
  fill('totals', [counted(cabinets, 'cabinet'), counted(units, 'unit'), counted(sensors, 'sensor')].join(' · '));
  const doubt = doubtAbout(feed);
  showDoubt(doubt);
  if (!doubt) {
    showVerdict(...verdictOn(overview));
    fill('feed', [`Live at ${clockTime(now_ms)}`, ageWords('last message', feed.age_s)].filter(Boolean).join(' · '));
  }
}

/** @param {Level|'unknown'} level @param {string} words */
function showVerdict(level, words) {
  byId('verdict').className = level;
  fill('verdict', levelMark(level), words);
  document.title = `${words} · Ringdown`;
}

/** @param {[string, string]|null} doubt a title and its detail */
function showDoubt(doubt) {
  byId('stale').hidden = !doubt;
  document.body.classList.toggle('doubted', !!doubt);
  if (doubt) {
    fill('stale-title', doubt[0]);
    fill('stale-detail', doubt[1]);
    fill('feed', 'Not live');
    showVerdict('unknown', 'Present state unknown');
  }
}

function followAddress() {
  searchBox.value = place().q;
  attentionBox.checked = !!place().attention;
  switchUnit(place().unit);
  schedulePoll(0);
}

/** @param {Parameters<typeof addressWith>[0]} change */
function go(change) {
  location.hash = addressWith(change);
}

searchBox.addEventListener('input', () => {
  history.replaceState(null, '', addressWith({q: searchBox.value, page: 1}));
  schedulePoll(TYPING_PAUSE_MS);
});
attentionBox.addEventListener('change', () => go({attention: attentionBox.checked ? 'true' : '', page: 1}));
byId('previous').addEventListener('click', () => go({page: place().page - 1}));
byId('next').addEventListener('click', () => go({page: place().page + 1}));
byId('close').addEventListener('click', () => go({unit: ''}));
for (const kind of ['relearn', 'keep']) {
  byId(kind).addEventListener('click', () => askAboutLearning(kind, true));
  byId(`${kind}-no`).addEventListener('click', () => askAboutLearning(kind, false));
  byId(`${kind}-yes`).addEventListener('click', () => learn(kind));
}
addEventListener('hashchange', followAddress);
addEventListener('keydown', (press) => {
  if (press.target === searchBox || actionDialog.open) return;
  const question = ['relearn', 'keep'].find((kind) => !byId(`${kind}-question`).hidden);
  if (press.key === 'Escape' && question) askAboutLearning(question, false);
  else if (press.key === 'Escape') go({unit: ''});
  if (press.key === '/') {
    press.preventDefault();
    searchBox.focus();
  }
});
// A hidden tab's timers are slowed, so what it shows on return may be old.
document.addEventListener('visibilitychange', () => schedulePoll(0));
followAddress();
