#include "views/readings_as_trees.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "document/matches.hpp"
#include "views/meaning_as_text.hpp"

namespace situate {
namespace {

/// An attribute with more values than this says little, and would bury those that say much. JSON has them all.
constexpr std::size_t most_values_shown = 4;

/// ANSI codes.
enum class Ink : std::uint8_t { plain = 0, bold = 1, faint = 2, red = 31, green = 32, magenta = 35, cyan = 36 };

/// The text with a space or U+FFFD for each control character, which a terminal would obey.
std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = next_code_point(text, at);
    const bool is_control = c < U' ' || (c >= 0x7F && c <= 0x9F);
    append_code_point(shown, !is_control ? c : is_space(c) ? U' ' : U'\uFFFD');
  }
  return shown;
}

/// A line of text that knows its width, which colour codes do not add to.
class Line {
 public:
  explicit Line(bool colour) : colour_(colour) {}

  Line& add(std::string_view text, Ink ink = Ink::plain) {
    const std::string shown = printable(text);
    width_ += count_code_points(shown);
    const bool inked = colour_ && ink != Ink::plain && !shown.empty();
    text_ += inked ? fmt::format("\x1B[{}m{}\x1B[0m", static_cast<int>(ink), shown) : shown;
    return *this;
  }
  Line& pad_to(std::size_t width) { return add(std::string(width - std::min(width, width_), ' ')); }

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::string ended() const { return text_ + '\n'; }

 private:
  bool colour_;
  std::string text_;
  std::size_t width_ = 0;
};

std::string joined(const std::vector<Symbol>& symbols, std::string_view separator) {
  std::string text;
  for (const Symbol symbol : symbols) text.append(text.empty() ? "" : separator).append(symbol.text());
  return text;
}

class Drawing {
 public:
  Drawing(const Sentence& sentence, const Reading& reading, bool colour)
      : sentence_(sentence), reading_(reading), colour_(colour) {}

  std::string tree() {
    add_branch({Symbol(), reading_.signs.size() - 1}, "", "");
    std::size_t width = 0;
    for (const Row& row : rows_) width = std::max(width, row.line.width());
    const std::size_t digits = std::to_string(sentence_.words.size()).size();
    std::string text;
    for (Row& row : rows_) {
      const Sign& sign = *row.sign;
      row.line.pad_to(width + 2).add(fmt::format("{:>{}}-{:<{}}", sign.start, digits, sign.end, digits), Ink::faint);
      add_description(row.line.add(" "), sign);
      text += row.line.ended();
    }
    return text;
  }

  [[nodiscard]] std::string exceptions() const {
    if (reading_.exceptions.empty()) return "No exceptions.\n";
    std::size_t weights = 0;
    std::size_t names = 0;
    for (const Exception& exception : reading_.exceptions) {
      weights = std::max(weights, format_cost(exception.weight).size());
      names = std::max(names, reading_.signs.at(exception.sign).name.size());
    }
    std::string text = "Exceptions:\n";
    for (const Exception& exception : reading_.exceptions) {
      const Sign& sign = reading_.signs[exception.sign];
      Line line(colour_);
      line.add(fmt::format("  {:>{}}  ", format_cost(exception.weight), weights), Ink::bold);
      line.add(fmt::format("{:<{}}  ", sign.name, names), Ink::cyan);
      const std::size_t indent = line.width() + 2;
      text += line.add(exception.text).add(quotation(sign), Ink::faint).ended();
      for (const std::string& reason : exception.reasons) {
        text += Line(colour_).pad_to(indent).add(reason, Ink::faint).ended();
      }
    }
    return text;
  }

  [[nodiscard]] std::string meaning(TreeStyle style) const {
    const Meaning& meaning = reading_.meaning;
    std::string text;
    const auto list = [&](std::string_view title, const auto& items, const auto& line_of) {
      if (!items.empty()) text.append(title) += ":\n";
      for (const auto& item : items) text += Line(colour_).add("  " + line_of(item)).ended();
    };
    if (style.meaning) {
      list("Predications", meaning.predications, [](const Predication& one) { return to_string(one); });
      list("Scope", meaning.constraints,
           [](const ScopeConstraint& one) { return one.hole.name() + " qeq " + one.label.name(); });
    }
    list("Terms", meaning.mentions, [&](const Mention& mention) {
      std::string line = fmt::format("x{} \"{}\" ", mention.word + 1, text_of(sentence_, mention));
      for (const auto& one : mention.candidates)
        line += (&one == mention.candidates.data() ? " <" : " or <") + one.iri.text() + '>';
      return mention.by_head ? line + "  (by its head)" : line;
    });
    const auto thing = [&](const Referent& one) {
      if (!one.individual.empty()) return '<' + name_of(one) + '>';
      return fmt::format("{} \"{}\"", name_of(one), one.name.empty() ? sentence_.words[one.word].form : one.name);
    };
    list("Facts", meaning.facts, [&](const Fact& fact) {
      return fmt::format("{} <{}> {}{}", thing(fact.subject), fact.property.text(), thing(fact.object),
                         fact.inferred ? "  (inferred)" : "");
    });
    if (style.explain) list("Preferred to a reading that breaks", meaning.deciding_axioms, std::identity());
    return text;
  }

 private:
  struct Row {
    Line line;
    const Sign* sign;
  };

  /// `lead` stands before this sign, and `indent` before all signs under it.
  void add_branch(const Link& link, const std::string& lead, const std::string& indent) {
    const Sign& sign = reading_.signs.at(link.sign);
    Line line(colour_);
    line.add(lead + (link.role.empty() ? "" : link.role.text() + ' '), Ink::faint).add(sign.name, Ink::cyan).add(" ");
    if (sign.kind == Sign::Kind::word) {
      line.add('"' + sentence_.words.at(link.sign).form + '"', Ink::bold);
    } else if (sign.kind == Sign::Kind::trace) {
      line.add("(trace)", Ink::magenta);
    } else {
      line.add(sign.schema.text()).add(sign.robust ? " (robust)" : "", Ink::red);
    }
    rows_.push_back({std::move(line), &sign});
    for (const Link& daughter : sign.daughters) {
      const bool last = &daughter == &sign.daughters.back();
      add_branch(daughter, indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    }
  }

  void add_description(Line& line, const Sign& sign) const {
    for (const Symbol name : sign.concepts) {
      if (name != sign.schema) line.add(" ").add(name.text(), Ink::green);
    }
    for (const Attribute& attribute : sign.attributes) {
      if (attribute.values.size() > most_values_shown) continue;
      const std::string values = joined(attribute.values, ",");
      line.add(' ' + attribute.name.text() + ':', Ink::faint);
      line.add(attribute.values.size() == 1 ? values : '{' + values + '}');
    }
    for (const Link& link : sign.links) {
      line.add(fmt::format(" {}→{}", link.role.text(), reading_.signs.at(link.sign).name), Ink::magenta);
    }
  }

  /// The words of a sign, with the middle of a long one left out.
  [[nodiscard]] std::string quotation(const Sign& sign) const {
    constexpr std::size_t words_at_each_end = 2;
    std::string words;
    for (std::size_t at = sign.start; at < sign.end; ++at) {
      if (at == sign.start + words_at_each_end && at + 1 + words_at_each_end < sign.end) {
        words += " …";
        at = sign.end - words_at_each_end;
      }
      words += (words.empty() ? "" : " ") + sentence_.words.at(at).form;
    }
    return words.empty() ? "" : "  \"" + words + '"';
  }

  const Sentence& sentence_;
  const Reading& reading_;
  bool colour_;
  std::vector<Row> rows_;
};

std::string without_reading(const Sentence& sentence) {
  std::string unknown;
  for (const Word& word : sentence.words) {
    if (word.entries.empty()) unknown += (unknown.empty() ? " Unknown words: " : ", ") + printable(word.form);
  }
  return "No reading." + unknown + '\n';
}

std::string match_lines(const Sentence& sentence) {
  if (!sentence.matches || sentence.matches->all.empty()) return "";
  std::string text = "\nMatches:\n";
  for (const Match& match : sentence.matches->all) {
    std::string line = fmt::format("  \"{}\"  {}", text_of(sentence, match.start, match.end), match.type.text());
    for (const Match::Field& field : match.fields) line += fmt::format(" {}:{}", field.name.text(), field.text);
    text += printable(fmt::format("{}  ({})", line, match.source.text())) + '\n';
  }
  return text;
}

}  // namespace

std::string readings_as_trees(const Sentence& sentence, TreeStyle style) {
  std::string text = Line(style.colour).add(sentence.text, Ink::bold).ended();
  if (sentence.readings.empty()) return text + without_reading(sentence);
  std::size_t rank = 0;
  for (const Reading& reading : sentence.readings) {
    Line heading(style.colour);
    heading.add(fmt::format("Reading {}: score {}, ", ++rank, format_cost(reading.score)));
    heading.add(reading.strict ? "strict" : "robust", reading.strict ? Ink::green : Ink::red);
    Drawing drawing(sentence, reading, style.colour);
    text += '\n' + heading.ended() + drawing.tree();
    if (style.explain) text += drawing.exceptions();
    text += drawing.meaning(style);
  }
  text += match_lines(sentence);
  if (std::ranges::none_of(sentence.readings, &Reading::strict)) text += "\nNo strict reading.\n";
  return text;
}

}  // namespace situate
