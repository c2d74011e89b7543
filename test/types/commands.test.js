const path = require('node:path');
const test = require('tape');
const ts = require('typescript');

const checkout = path.join(__dirname, '..', '..');
const TABLE = path.join(checkout, 'src/protocol/commands/page.ts');
const HANDLERS = path.join(checkout, 'src/page/read/reads.ts');
const CLASS = path.join(checkout, 'src/client/api/locator/readable.ts');

test('When a read is renamed in the table alone, neither its handlers nor its class compile', (t) => {
  const { config } = ts.readConfigFile(path.join(checkout, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, checkout);
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => {
    const text = ts.sys.readFile(file);
    return path.resolve(file) === TABLE ? text.replace('innerText:', 'outerText:') : text;
  };
  const program = ts.createProgram([HANDLERS, CLASS], options, host);
  const errorsIn = (file) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
      .join('\n');
  t.match(errorsIn(HANDLERS), /'innerText' does not exist|'outerText' is missing/);
  t.match(errorsIn(CLASS), /'outerText' is missing/, 'a read in the table needs a method');
  t.match(errorsIn(CLASS), /innerText/, 'a method needs its read in the table');
  t.end();
});
