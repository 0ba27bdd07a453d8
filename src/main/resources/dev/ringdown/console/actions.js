// @ts-check
// Acknowledging, shelving and closing an incident, and retiring a sensor. Each asks for a name and a note.

const ACTION_EFFECTS = new Map([
  ['acknowledge', 'It records that you have seen this incident, which stays open.'],
  ['shelve', 'The incident is not forwarded until then, unless it gets worse.'],
  ['close', 'The incident leaves the open list and is not forwarded. It opens again if it gets worse.'],
  ['retire', 'The job forgets its baselines and ends its anomalies. If it sends again, it is a new sensor.'],
]);

const DEFAULT_SHELF_MS = 24 * 3600 * 1000;
const ANSWER_SHOWN_MS = 10000;

const actionDialog = /** @type {HTMLDialogElement} */ (byId('action'));

/** @param {string} name */
function actionField(name) {
  return /** @type {HTMLInputElement} */ (byId(`action-${name}`));
}

let asked = {command: '', unit: '', incident: ''};

/** The buttons are made anew at each refresh, so they carry what they mean. @param {Incident} incident */
function actionButtons({id, unit, level, acknowledged, closed, actions}) {
  const open = level !== 'ok' && !closed;
  const commands = [...(open && !acknowledged ? ['acknowledge'] : []), ...(open ? ['shelve'] : []), ...(closed ? [] : ['close'])];
  // A job that writes no record of its incidents takes no commands about them.
  return actions && commands.length ? [element('div', 'bar', ...commands.map((command) => {
    const button = keyed(command, element('button', '', command === 'close' ? 'Close incident' : spelled(command)));
    Object.assign(button.dataset, {command, unit, incident: id});
    return button;
  }))] : [];
}

/** @param {DOMStringMap} button */
function askForAction({command = '', unit = openUnit, incident = ''}) {
  asked = {command, unit, incident};
  setText('action-title', `${spelled(command)}: ${unit}`);
  setText('action-effect', ACTION_EFFECTS.get(command) ?? '');
  setText('action-error', '');
  byId('action-until-label').hidden = command !== 'shelve';
  byId('action-channel-label').hidden = command !== 'retire';
  byId('action-channel').replaceChildren(new Option('The whole unit', ''), ...openChannels.map((channel) => new Option(printable(channel), channel)));
  const local = Date.now() - new Date().getTimezoneOffset() * 60000;
  Object.assign(actionField('until'), {required: command === 'shelve', value: new Date(local + DEFAULT_SHELF_MS).toISOString().slice(0, 16)});
  Object.assign(actionField('note'), {required: command === 'close', value: ''});
  actionField('name').value ||= localStorage.getItem('name') ?? '';
  actionDialog.showModal();
}

/** @param {SubmitEvent} submission */
async function sendAction(submission) {
  submission.preventDefault();
  const [name, note, channel, until] = ['name', 'note', 'channel', 'until'].map((field) => actionField(field).value);
  try {
    if (asked.command === 'shelve' && !(new Date(until) > new Date())) throw new Error('That time has passed.');
    await post('actions', {...asked, name, note, channel, until: asked.command === 'shelve' ? new Date(until).toISOString() : undefined});
    localStorage.setItem('name', name);
    actionDialog.close();
    setText('action-answer', 'Sent to the job. It shows here once the job has taken it.');
    setTimeout(() => setText('action-answer', ''), ANSWER_SHOWN_MS);
  } catch (error) {
    setText('action-error', troubleWords(error));
  }
}

addEventListener('click', ({target}) => target instanceof HTMLButtonElement && target.dataset.command && askForAction(target.dataset));
byId('action-form').addEventListener('submit', sendAction);
byId('action-cancel').addEventListener('click', () => actionDialog.close());
