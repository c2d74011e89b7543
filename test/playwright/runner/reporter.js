const { writeFileSync } = require('node:fs');
const path = require('node:path');

const flat = (steps) =>
  steps.flatMap(({ title, location, steps }) => [{ title, file: location?.file }, ...flat(steps)]);

/** Writes the tries of each test, by its title. The JSON reporter of older versions lacks the steps' places. */
module.exports = class {
  tries = {};

  onStdErr(text) {
    process.stderr.write(text);
  }

  onError(error) {
    console.error(error.stack ?? error.message);
  }

  onTestEnd({ title }, { status, errors, attachments, steps }) {
    const messages = errors.map((error) => error.message).join('\n');
    (this.tries[title] ??= []).push({ status, messages, attachments, steps: flat(steps) });
  }

  onEnd() {
    writeFileSync(path.join(process.env.RUN_FOLDER, 'tries.json'), JSON.stringify(this.tries));
  }
};
