// TEI, and other XML.

#include "base/unicode.hpp"
#include "input/character_references.hpp"
#include "input/prose.hpp"
#include "input/records.hpp"
#include "rdf/xml_parser.hpp"

namespace situate::input {
namespace {

constexpr std::string_view tei_blocks =
    "p ab div div1 div2 div3 div4 div5 div6 div7 lg sp speaker list item label table row cell text front body back "
    "opener closer byline dateline salute signed trailer postscript epigraph argument titlePage docTitle docAuthor "
    "docImprint castItem listBibl u post";
constexpr std::string_view tei_omitted =
    "fw del figDesc desc formula facsimile sourceDoc standOff rdg index spanGrp linkGrp interpGrp fs binaryObject";
/// Of a pair in <choice>, the other one is read.
constexpr std::string_view tei_uncorrected = "sic orig abbr";
constexpr std::string_view xml_headings = "head heading headline title h1 h2 h3 h4 h5 h6";

class XmlReader : public FormatReader, private rdf::XmlParser {
 public:
  explicit XmlReader(OpenFile& source)
      : XmlParser(source.file.name()), source_(source), prose_(source.documents), records_(source) {}

  bool advance() override { return feed(source_.file.next()); }

 private:
  enum class Role : std::uint8_t { plain, document, block, heading, aside, line, omitted, header, field };

  struct Element {
    std::string name;
    Role role = Role::plain;
    bool is_silent = false;  ///< Its text is not the document's.
    bool has_text = false;   ///< Of its own, so far.
  };

  void on_open(std::string_view name, const Attributes& attributes) override {
    if (open_.empty()) is_tei_ = is_among(name, "TEI TEI.2 teiCorpus teiCorpus.2");
    const Role role = role_of(name, attributes);
    const bool is_silent = role == Role::omitted || role == Role::header || (!open_.empty() && open_.back().is_silent);
    open_.push_back({std::string(name), role, is_silent});
    if (role == Role::document) begin_document(attributes["id"]);
    if (role == Role::field) field_ = attributes["when"];
    if (role == Role::field) collects_field_ = field_.empty();
    if (is_silent) {
      if (collects_field_) field_ += ' ';
      return;
    }
    if (std::exchange(after_sibling_, false) || role == Role::block) prose_.paragraph_break();
    if (role == Role::heading) prose_.set_heading(true);
    if (role == Role::aside) prose_.begin_aside();
    if (is_tei_) follow_milestone(name, attributes);
  }

  [[nodiscard]] Role role_of(std::string_view name, const Attributes& attributes) const {
    if (is_tei_ ? !in_document_ && is_among(name, "TEI TEI.2") : open_.empty()) return Role::document;
    if (open_.empty()) return Role::plain;
    const Element& parent = open_.back();
    if (is_tei_ && name == "teiHeader") return Role::header;
    if (parent.is_silent) {
      const bool is_field = (parent.name == "titleStmt" && is_among(name, "title author")) ||
                            (is_among(parent.name, "publicationStmt creation") && name == "date");
      return is_field && in_document_ && !is_inside("sourceDesc") ? Role::field : Role::plain;
    }
    if (is_tei_) return tei_role(name, attributes);
    if (is_among(name, "script style")) return Role::omitted;
    if (is_among(name, "note footnote")) return parent.has_text ? Role::aside : Role::plain;
    return is_among(to_lower(name), xml_headings) && !parent.has_text ? Role::heading : Role::plain;
  }

  [[nodiscard]] Role tei_role(std::string_view name, const Attributes& attributes) const {
    if (!in_document_) return name == "teiCorpus" ? Role::plain : Role::omitted;
    if (is_among(name, tei_omitted) || (open_.back().name == "choice" && is_among(name, tei_uncorrected))) {
      return Role::omitted;
    }
    if (is_among(name, "head titlePart")) return Role::heading;
    if (is_among(name, "note stage figure") && attributes["place"] != "inline") return Role::aside;
    if (name == "l") return Role::line;
    return is_among(name, tei_blocks) ? Role::block : Role::plain;
  }

  [[nodiscard]] bool is_inside(std::string_view name) const {
    return std::ranges::find(open_, name, &Element::name) != open_.end();
  }

  void begin_document(std::string_view id) {
    in_document_ = true;
    Provenance provenance;
    provenance.id = id;
    source_.documents.begin(open_.size() == 1 ? source_.name : records_.name_for(id, line()), std::move(provenance));
  }

  void follow_milestone(std::string_view name, const Attributes& attributes) {
    if (is_among(name, "lb pb cb")) {
      if (attributes["break"] == "no") return prose_.join();
      if (name == "lb") return prose_.line_break(true);
    }
    // Tokens and sentences may stand side by side without white space.
    const bool is_glued = is_among(attributes["join"], "left both") || glues_next_;
    if (is_among(name, "w pc") && is_glued) prose_.join();
    if (is_among(name, "w s") && !is_glued && after_token_) prose_.add(" ");
    if (is_among(name, "w pc")) glues_next_ = is_among(attributes["join"], "right both");
    if (is_among(name, "w pc s")) after_token_ = false;
    if (is_among(name, "gap space")) prose_.add(" ");
  }

  void on_close(std::string_view name) override {
    const Element element = std::move(open_.back());
    open_.pop_back();
    if (element.role == Role::field) {
      source_.documents.add_metadata(name, field_);
      collects_field_ = false;
    }
    if (element.is_silent) return;
    if (element.role == Role::block) prose_.paragraph_break();
    if (element.role == Role::heading) prose_.set_heading(false);
    if (element.role == Role::aside) prose_.end_aside();
    if (element.role == Role::line) prose_.line_break(true);
    if (element.role == Role::document) {
      prose_.end_document();
      in_document_ = false;
    }
    after_token_ = after_token_ || is_among(name, "w pc s");
    // In XML that we do not know, elements with no text beside them are paragraphs, unless they look like words.
    after_sibling_ = !is_tei_ && !open_.empty() && !open_.back().has_text && !is_among(name, "b i em hi span a");
    if (!is_tei_ && is_among(name, "w tok token word")) {
      after_sibling_ = false;
      prose_.add(" ");
    }
    if (!is_tei_ && is_among(name, "br lb")) prose_.line_break(true);
    if (!is_tei_ && is_among(name, "p para li item")) prose_.paragraph_break();
  }

  void on_text(std::string_view text) override {
    if (collects_field_) field_ += text;
    if (open_.empty() || open_.back().is_silent || !in_document_) return;
    if (!trimmed(text).empty()) {
      open_.back().has_text = true;
      after_sibling_ = after_token_ = false;
    } else if (is_tei_ && is_among(open_.back().name, "choice app subst")) {
      return;  // Indentation, which may stand inside a word.
    }
    prose_.add(text);
  }

  /// The DTDs of older corpora declare the same names as HTML.
  void on_unknown_entity(std::string_view name) override {
    const std::string text = references_.resolve("&" + std::string(name) + ";");
    if (text.size() > 1 && text.ends_with(';')) XmlParser::on_unknown_entity(name);
    on_text(text);
  }

  OpenFile& source_;
  Prose prose_;
  Records records_;
  CharacterReferences references_;
  std::vector<Element> open_;
  std::string field_;
  bool collects_field_ = false;
  bool is_tei_ = false;
  bool in_document_ = false;
  bool after_sibling_ = false;
  bool after_token_ = false;
  bool glues_next_ = false;
};

}  // namespace

std::unique_ptr<FormatReader> make_xml_reader(OpenFile& source) { return std::make_unique<XmlReader>(source); }

}  // namespace situate::input
