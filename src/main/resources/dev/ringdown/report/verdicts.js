// @ts-check
// What each stretch of a channel was taken for, and why.

/** @param {Refused} term @param {string} unit */
function refusedText({frequencyHz: hz, decayPerSecond, amplitude, reason}, unit) {
  return `Refused ${quantity(hz, 'Hz', 5)}, decay ${quantity(decayPerSecond, '/s', 3)}, amplitude ${quantity(amplitude, unit, 3)}: ${reason}.`;
}

/** @param {Verdict} verdict @param {string} unit */
function verdictRow(verdict, unit) {
  const {duration, struck, takenFor, reason, margins, refused, refusedLeftOut} = verdict;
  const score = margins.length ? ` Score ${margins.map((margin) => fixed(margin, 1)).join(' to ')} over the background alone.` : '';
  const details = [...refused.map((term) => refusedText(term, unit)), ...(refusedLeftOut ? [`Left out: ${counted(refusedLeftOut, 'smaller term')}.`] : [])];
  const row = tableRow('td', [startText(verdict), quantity(duration, 's', 3), takenFor + (struck ? ', after a strike' : '')]);
  row.append(element('td', 'why', `${reason[0].toUpperCase()}${reason.slice(1)}.${score}`, ...details.map((text) => element('p', 'quiet', text))));
  return row;
}

/** @param {Channel} channel */
function listVerdicts({verdicts, unlisted, since, measuredIn}) {
  byId('verdicts-section').hidden = verdicts.length === 0;
  byId('verdicts').replaceChildren(
    element('thead', '', tableRow('th', [since ? `From (since ${since})` : 'From', 'For', 'Taken for', 'Why'])),
    element('tbody', '', ...verdicts.map((verdict) => verdictRow(verdict, unitText(measuredIn)))));
  byId('unlisted-part').hidden = unlisted.length === 0;
  byId('unlisted').replaceChildren(...unlisted.map(({takenFor, reason, stretches}) => element('li', '', `${takenFor} ×${stretches}: ${reason}`)));
}
