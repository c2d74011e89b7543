const { HARNESS, testPages } = require('./site');

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const SCRIPT = "_tests.Café = {\n  a() {},\n  b(done) {\n    done('naïve');\n  },\n};\n";
const readAsWritten = (script) => ({
  script,
  fails: /^b: naïve$/,
  check: (t, { tests: [, b] }) => t.deepEqual([b.suite, b.problems[0].location.line], ['Café', 3]),
});

testPages({
  'a page in UTF-16 is named as the cause of its syntax errors': {
    files: { 'p0.html': utf16(HARNESS) },
    fails: /SyntaxError: .*\. The page is in UTF-16LE, and its scripts are read as that\. Save all as UTF-8/,
  },
  'a page that declares no encoding is UTF-8': {
    files: { 'p1.html': `<p>é</p>${HARNESS}<script src="p1.js"></script>` },
    script:
      "_tests.S = { a() { assert.equal(document.querySelector('p').textContent + 'é', '\\xe9\\xe9'); } };",
  },
  'a script may have a byte-order mark and CRLF': readAsWritten(`\ufeff${SCRIPT.replaceAll('\n', '\r\n')}`),
  'a script may be UTF-16': readAsWritten(utf16(SCRIPT)),
  'a script in a code page is named as the cause of its syntax error': {
    script: Buffer.from(SCRIPT, 'latin1'),
    fails: /^\(loading\): SyntaxError: .*\. p4\.js is not in UTF-8: save it as that$/,
  },
  'and of a garbled comparison': {
    script: Buffer.from("_tests.S = { a() { assert.equal('\\xe9', 'é'); } };", 'latin1'),
    fails: /^a: AssertionError: .*\. p5\.js is not in UTF-8: save it as that$/,
  },
  'a diff of texts that look alike spells them out': {
    script: "_tests.S = { a() { assert.equal('5\\xa0kg', '5 kg'); } };",
    fails: /^a: AssertionError/,
    check: (t, { tests: [a] }) => t.equal(a.problems[0].actual, '"5\\u00a0kg"'),
  },
});
