// Word's .docx: the body, then the footnotes and endnotes, with tracked changes accepted.

#include "base/unicode.hpp"
#include "input/prose.hpp"
#include "input/zip_file.hpp"
#include "rdf/xml_parser.hpp"

namespace situate::input {
namespace {

/// Level 9 is that of body text.
bool is_heading_level(std::string_view level) { return level != "9"; }

/// A style's id is in the language of the user's Word, but the name of a built-in style is always the same.
class StylesPart : public rdf::XmlParser {
 public:
  using XmlParser::XmlParser;

  StringSet headings;

 private:
  void on_open(std::string_view name, const Attributes& attributes) override {
    const std::string value = to_lower(attributes["val"]);
    if (name == "style") id_ = attributes["styleId"];
    if ((name == "name" && (value.starts_with("heading ") || is_among(value, "title subtitle"))) ||
        (name == "outlineLvl" && is_heading_level(value)) ||
        (name == "basedOn" && headings.contains(attributes["val"]))) {
      headings.insert(id_);
    }
  }

  std::string id_;
};

class PropertiesPart : public rdf::XmlParser {
 public:
  PropertiesPart(std::string name, DocumentQueue& documents) : XmlParser(std::move(name)), documents_(documents) {}

 private:
  void on_open(std::string_view, const Attributes&) override { value_.clear(); }
  void on_text(std::string_view text) override { value_ += text; }
  void on_close(std::string_view name) override {
    if (is_among(name, "title subject keywords description language")) documents_.add_metadata(name, value_);
    if (name == "creator") documents_.add_metadata("author", value_);
    if (name == "created") documents_.add_metadata("date", value_);
  }

  DocumentQueue& documents_;
  std::string value_;
};

class TextPart : public rdf::XmlParser {
 public:
  TextPart(std::string name, const StringSet& heading_styles, Prose& prose)
      : XmlParser(std::move(name)), heading_styles_(heading_styles), prose_(prose) {}

 private:
  void on_open(std::string_view name, const Attributes& attributes) override {
    // Fallback repeats a text box for older versions, and pPrChange holds a paragraph's former style.
    if (omitted_ > 0 || is_among(name, "del moveFrom Fallback pPrChange rt")) {
      ++omitted_;
      return;
    }
    in_text_ = name == "t";
    if (name == "txbxContent") prose_.begin_aside();
    if (name == "pStyle") {
      prose_.set_heading(heading_styles_.contains(attributes["val"]) || attributes["val"].starts_with("Heading"));
    }
    if (name == "outlineLvl") prose_.set_heading(is_heading_level(attributes["val"]));
    if (is_among(name, "br cr")) prose_.line_break();
    if (is_among(name, "tab ptab")) prose_.add(" ");
    if (name == "noBreakHyphen") prose_.add("\u2011");
    if (name == "softHyphen") prose_.add("\u00AD");
  }

  void on_text(std::string_view text) override {
    if (in_text_) prose_.add(text);
  }

  void on_close(std::string_view name) override {
    in_text_ = false;
    if (omitted_ > 0) {
      --omitted_;
    } else if (name == "p") {
      prose_.set_heading(false);
    } else if (name == "txbxContent") {
      prose_.end_aside();
    }
  }

  const StringSet& heading_styles_;
  Prose& prose_;
  std::size_t omitted_ = 0;  ///< How deep inside an element that is left out.
  bool in_text_ = false;
};

class DocxReader : public FormatReader {
 public:
  explicit DocxReader(OpenFile& source) : source_(source), zip_(source), body_(find_body()) {}

  bool advance() override {
    source_.documents.begin(source_.name);
    PropertiesPart properties(place_of("docProps/core.xml"), source_.documents);
    parse("docProps/core.xml", properties);
    StylesPart styles(place_of("word/styles.xml"));
    parse("word/styles.xml", styles);
    Prose prose(source_.documents);
    for (const char* part : {body_.c_str(), "word/footnotes.xml", "word/endnotes.xml"}) {
      TextPart text(place_of(part), styles.headings, prose);
      parse(part, text);
    }
    prose.end_document();
    return false;
  }

 private:
  [[nodiscard]] std::string find_body() const {
    const std::vector<std::string> names = zip_.names();
    for (const std::string& name : names) {
      if (name.starts_with("word/document") && name.ends_with(".xml")) return name;
    }
    const auto has = [&](std::string_view name) { return std::ranges::find(names, name) != names.end(); };
    if (has("xl/workbook.xml")) throw source_.error("this is an Excel workbook; save the sheet as CSV");
    if (has("ppt/presentation.xml")) throw source_.error("this is a PowerPoint file; export its text");
    throw source_.error("this is a ZIP archive; unpack it, and give the folder");
  }

  [[nodiscard]] std::string place_of(const char* part) const { return source_.file.name() + ": " + part; }

  void parse(const char* part, rdf::XmlParser& parser) const {
    zip_.read(part, [&](std::string_view block) { parser.feed(block); });
  }

  OpenFile& source_;
  ZipFile zip_;
  std::string body_;
};

}  // namespace

std::unique_ptr<FormatReader> make_docx_reader(OpenFile& source) { return std::make_unique<DocxReader>(source); }

}  // namespace situate::input
