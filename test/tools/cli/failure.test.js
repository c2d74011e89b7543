const { withDesk } = require('./desk');

withDesk((test) => {
  test("a failure has its code, and speaks in the command's terms", async (t, { fail }) => {
    const faults = [
      ['click #sen', /^element_not_found: no element matches '#sen'\n {2}Nearest:\n {4}1\. #sent/],
      ['click @e9999', /^element_not_found: the ref @e9999 is stale .* Take a new snapshot$/],
      ['click #secret', /^element_not_visible: .* it has display: none/],
      ['click button', /^element_ambiguous: 4 elements match[^]*end this one with " >> nth=0"/],
      ['get text button', /^element_ambiguous/],
      ['click ##', /^invalid_command: "##" is not a valid CSS selector/],
      ['select #post Sea', /^element_not_found: .* has no option 'Sea'\n {2}Its options are/],
      ['fill #urgent yes', /^invalid_command: .* Use penning check/],
      ['get value h1', /^invalid_command: .* Try penning get text$/],
      ['press Return!', /^invalid_command: there is no key "Return!"/],
      ['wait #secret', /^timeout: no element matches '#secret'\n {2}These match, but are not visible/],
      ['editor get #none', /^element_not_found: no element matches '#none'/],
    ];
    for (const [line, message] of faults) {
      const failure = await fail(...line.split(' '), '--timeout', '500');
      t.match(failure, message);
      t.doesNotMatch(failure, /\w\(/, 'it shows no call');
    }
  });
});
