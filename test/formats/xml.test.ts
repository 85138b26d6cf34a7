import assert from "node:assert/strict";
import { foldXml, parseXml, type XmlElement } from "../../server/src/formats/xml";
import { SourceText } from "../../server/src/models/source-text";

const KIND = { description: "a sample", roots: ["r"], remedy: "mend it" };

const READERS = {
  whole: (text: string) => parseXml(text, KIND),
  "in pieces": (text: string) => foldXml<XmlElement>(text, KIND, (tag, children) => ({ ...tag, children })),
};

for (const [way, read] of Object.entries(READERS)) {
  describe(`XML, read ${way}`, () => {
    it("gives the offsets of elements and of their opening tags, whatever the line ends", () => {
      const inner = `<b x="1>2" y='"'\r\n/>`;
      const outer = `<a\tk = "😀">\r\n${inner}<!-- </a> --></a >`;
      const text = `\n<?xml version="1.0"?>\r\n<!-- <!DOCTYPE -->\r\n<r>\r\n\r\n${outer}\r\n<c/></r>\r\n<!-- end -->`;
      const [a, c] = read(text).children;
      const whole = ({ start, outerEnd }: XmlElement) => text.slice(start, outerEnd);
      assert.deepEqual([a, a.children[0], c].map(whole), [outer, inner, "<c/>"]);
      assert.equal(text.slice(a.start, a.end), '<a\tk = "😀">');
      assert.deepEqual(a.children[0].attributes, { x: "1>2", y: '"' });
    });

    it("decodes references once, turns raw line ends and tabs into blanks, and trims no attribute", () => {
      const [a] = read(
        `<r><a v=" 007 &amp;lt;&#10;&#x1F600;&#0065;\r\n\tx " e=""> p &lt; <![CDATA[&amp;]]> </a></r>`,
      ).children;
      assert.deepEqual(a.attributes, { v: " 007 &lt;\n😀A  x ", e: "" });
      assert.equal(a.text, "p < &amp;");
    });

    it("refuses what is not well-formed, at its line", () => {
      const cases: [string, RegExp, number][] = [
        ["<a>\n<b>\n</a>", /expected <\/b>/, 4],
        ["<a/>\n</a>", /expected <\/r>/, 3],
        ["<a>\n<b/>", /expected (closing tag 'a'|<\/a>)/i, 4],
        ['\n<a x="1" x="2"/>', /repeated attribute/, 3],
        ["<a x=1/>", /broken tag/, 2],
        ["<a x/>", /broken tag/, 2],
        ['<a x="<"/>', /broken tag/, 2],
        ['<a x="1/>', /malformed XML/, 2],
        ['<a x="&nbsp;"/>', /undefined entity &nbsp;/, 2],
        ['<a x="p & q"/>', /undefined entity/, 2],
        ['<a x="&#0;"/>', /undefined entity/, 2],
        ["<a>&#x110000;</a>", /undefined entity/, 2],
        ["<a>\x01</a>", /control character/, 2],
        ["<!-- <a/>", /has no end/, 2],
        ["<!DOCTYPE r []>", /DOCTYPE is not accepted/, 2],
        ["</r>\n<r>", /outside the root/, 3],
        ["<<<<<<< HEAD\n<a/>", /merge conflict/, 2],
      ];
      for (const [content, cause, line] of cases) {
        const source = new SourceText("f", `<r>\n${content}\n</r>`);
        assert.throws(
          () => read(source.text),
          (thrown) => {
            const error = source.errorFrom(thrown);
            assert.match(error.message, cause);
            assert.equal(error.line, line, content);
            return true;
          },
          content,
        );
      }
    });

    it("refuses a file that is cut short anywhere", () => {
      const text = `<?xml version="1.0"?><r><a x="1"><b/><!-- c --></a><a>t</a></r>`;
      for (let end = 1; end < text.length; end++) assert.throws(() => read(text.slice(0, end)), /truncated/, `${end}`);
    });
  });
}
