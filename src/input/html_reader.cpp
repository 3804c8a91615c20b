// HTML, tag by tag. Text needs no tree, and Gumbo, which builds one, aborts the process on some misnested pages.

#include <map>

#include "base/unicode.hpp"
#include "input/character_references.hpp"
#include "input/cursor.hpp"
#include "input/prose.hpp"

namespace situate::input {
namespace {

constexpr std::string_view html_headings = "h1 h2 h3 h4 h5 h6";
constexpr std::string_view html_blocks =
    "p div li ul ol dl dt dd table caption tr td th section article aside header footer nav main blockquote pre "
    "address figure figcaption form fieldset legend details summary hr center option button body html";
/// Their content is not for reading, and may hold anything but their end tag.
constexpr std::string_view html_raw_elements = "script style noscript iframe noembed noframes textarea";
constexpr std::string_view html_hidden_elements = "template svg";
constexpr std::string_view tag_spaces = " \t\r\n\f";

struct Tag {
  std::string name;
  bool closes = false;
  bool is_empty = false;
  std::map<std::string, std::string> attributes;
};

class HtmlReader : public FormatReader {
 public:
  explicit HtmlReader(OpenFile& source) : source_(source), cursor_(source), prose_(source.documents) {
    source.documents.begin(source.name);
  }

  bool advance() override {
    if (cursor_.at(0) == Cursor::end) {
      prose_.end_document();
      return false;
    }
    if (cursor_.at(0) != '<' || !read_markup()) read_text();
    return true;
  }

 private:
  void read_text() {
    // Up to the next tag, but in pieces that end before a character or a reference.
    constexpr std::size_t piece = 4096;
    std::size_t size = 1;
    for (int byte = 0; (byte = cursor_.at(size)) != Cursor::end && byte != '<'; ++size) {
      if (size > piece && (byte == ' ' || byte == '&' || byte >= 0xC0)) break;
    }
    if (hidden_ == 0) prose_.add(references_.resolve(cursor_.view(size)), preformatted_);
    cursor_.skip(size);
  }

  /// False if the "<" is just text.
  bool read_markup() {
    const int first = cursor_.at(cursor_.at(1) == '/' ? 2 : 1);
    if (cursor_.view(4) == "<!--") {
      cursor_.skip(2);
      skip_to("-->");
      cursor_.skip(3);
    } else if (first == '!' || first == '?') {
      cursor_.skip(cursor_.find(">") + 1);
    } else if (first > 0 && first < 0x80 && is_letter(first)) {
      follow(read_tag());
    } else {
      return false;
    }
    return true;
  }

  /// Keeps nothing, so a script may have any size.
  void skip_to(std::string_view mark) {
    while (cursor_.at(0) != Cursor::end && (cursor_.at(0) != mark[0] || to_lower(cursor_.view(mark.size())) != mark)) {
      cursor_.skip(1);
    }
  }

  void skip_spaces() {
    while (cursor_.at(0) > 0 && tag_spaces.find(static_cast<char>(cursor_.at(0))) != std::string_view::npos) {
      cursor_.skip(1);
    }
  }

  std::string take_until(std::string_view ends, std::size_t from = 0) {
    std::string taken(cursor_.view(cursor_.find(ends, from)));
    cursor_.skip(taken.size());
    return taken;
  }

  Tag read_tag() {
    Tag tag;
    tag.closes = cursor_.at(1) == '/';
    cursor_.skip(tag.closes ? 2 : 1);
    tag.name = to_lower(take_until(" \t\r\n\f/>"));
    for (skip_spaces(); cursor_.at(0) != '>' && cursor_.at(0) != Cursor::end; skip_spaces()) {
      tag.is_empty = cursor_.at(0) == '/';
      if (tag.is_empty) {
        cursor_.skip(1);
        continue;
      }
      const std::string name = to_lower(take_until(" \t\r\n\f/>=", 1));
      skip_spaces();
      if (cursor_.at(0) != '=') continue;
      cursor_.skip(1);
      skip_spaces();
      const std::string value = read_value();
      if (is_among(name, "name content lang")) tag.attributes.emplace(name, references_.resolve(value));
    }
    cursor_.skip(1);
    return tag;
  }

  std::string read_value() {
    const int quote = cursor_.at(0);
    if (quote != '"' && quote != '\'') return take_until(" \t\r\n\f>");
    cursor_.skip(1);
    std::string value = take_until(quote == '"' ? "\"" : "'");
    cursor_.skip(1);
    return value;
  }

  void follow(Tag tag) {
    const std::string& name = tag.name;
    const bool opens = !tag.closes && !tag.is_empty;
    if (opens && is_among(name, html_raw_elements)) return skip_to("</" + name);
    if (is_among(name, html_hidden_elements)) {
      if (opens && hidden_++ == 0) in_picture_ = name == "svg";
      if (tag.closes && hidden_ > 0) --hidden_;
      return;
    }
    // As in a browser, these end a picture whose end tag is missing.
    if (in_picture_ && (name == "p" || is_among(name, html_headings))) hidden_ = 0;
    if (hidden_ > 0) return;

    if (name == "br") {
      prose_.line_break();
    } else if (is_among(name, html_headings) || name == "p") {
      prose_.set_heading(opens && name != "p");
    } else if (is_among(name, html_blocks)) {
      prose_.paragraph_break();
    } else if (name == "title" && opens) {
      source_.documents.add_metadata("title", references_.resolve(take_until("<")));
    } else if (const std::string field = to_lower(tag.attributes["name"]);
               name == "meta" && is_among(field, "author date description keywords")) {
      source_.documents.add_metadata(field, tag.attributes["content"]);
    }
    if (name == "pre") preformatted_ = opens;
    if (name == "html") source_.documents.add_metadata("language", tag.attributes["lang"]);
  }

  OpenFile& source_;
  Cursor cursor_;
  Prose prose_;
  CharacterReferences references_;
  std::size_t hidden_ = 0;  ///< How many hidden elements are open.
  bool in_picture_ = false;
  bool preformatted_ = false;
};

}  // namespace

std::unique_ptr<FormatReader> make_html_reader(OpenFile& source) { return std::make_unique<HtmlReader>(source); }

}  // namespace situate::input
