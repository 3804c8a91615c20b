#include "lexicon/ding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "lexicon/pattern.hpp"

// A line is "left :: right". A side is segments between "|": the headwords, then their inflected forms and examples.
// A segment is synonyms between ";". A synonym is words, with {tags}, [labels], (notes), <variants> and /short forms/.

namespace situate {
namespace {

struct Item {
  std::vector<std::string_view> words;  ///< Those before its tag.
  std::string_view tag;
  bool continues = false;  ///< Whether words follow the tag.
  bool has_note = false;
};

struct Segment {
  std::vector<Item> items;
  std::vector<std::string_view> labels;
};

/// The index after the bracket that closes the one at `begin`.
std::size_t bracket_end(std::string_view text, std::size_t begin, char closer) {
  std::size_t depth = 1;
  for (std::size_t index = begin + 1; index < text.size(); ++index) {
    if (text[index] == closer) {
      if (--depth == 0) return index + 1;
    } else if (text[index] == text[begin]) {
      ++depth;
    }
  }
  return text.size();
}

Segment parse_segment(std::string_view text) {
  constexpr std::string_view openers = "({[</";
  constexpr std::string_view closers = ")}]>/";
  Segment segment{std::vector<Item>(1), {}};
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    Item& item = segment.items.back();
    end = begin + 1;
    if (text[begin] == ';') {
      segment.items.emplace_back();
    } else if (const std::size_t kind = openers.find(text[begin]);
               kind != std::string_view::npos && !text.substr(begin).starts_with("/ ")) {
      end = bracket_end(text, begin, closers[kind]);
      if (text[begin] == '[') segment.labels.push_back(text.substr(begin, end - begin));
      if (text[begin] == '(') item.has_note = true;
      if (text[begin] == '{' && item.tag.empty()) item.tag = text.substr(begin, end - begin);
    } else if (text[begin] != ' ') {
      end = std::min(text.find_first_of(" ;", begin), text.size());
      if (item.tag.empty()) item.words.push_back(text.substr(begin, end - begin));
      item.continues = !item.tag.empty();
    }
  }
  std::erase_if(segment.items, [](const Item& item) { return item.words.empty(); });
  return segment;
}

bool is_plain_word(std::string_view word) {
  const std::string shape = word_shape(word);
  return count_code_points(word) > 1 && shape.find_first_not_of("Xx") == std::string::npos;
}

/// Notes what the tagged words of a line mean. A meaning seems central if the word heads a line with many examples,
/// comes early among its synonyms, and needs no note.
void add_equivalents(const std::vector<Segment>& segments, std::string_view right_side, Lexemes& lexemes) {
  constexpr std::size_t most_examples = 8;
  constexpr std::size_t most_equivalents = 3;
  const std::vector<std::string_view> translations = split_at(right_side, " | ");
  for (std::size_t index = 0; index < std::min(segments.size(), translations.size()); ++index) {
    const std::vector<Item> equivalents = parse_segment(translations[index]).items;
    const auto examples = static_cast<double>(index == 0 ? std::min(segments.size(), most_examples) : 0);
    double place = 0;
    for (const Item& item : segments[index].items) {
      ++place;
      if (item.tag.empty() || item.words.size() > 1 || item.continues) continue;
      double weight = (1 + examples) / place / (item.has_note ? 3 : 1);
      for (const Item& equivalent : std::span(equivalents).first(std::min(equivalents.size(), most_equivalents))) {
        lexemes.add_equivalent(item.words.front(), {fmt::format("{}", fmt::join(equivalent.words, " ")), weight});
        weight /= 2;
      }
    }
  }
}

class DingReader {
 public:
  DingReader(const std::filesystem::path& rules, const InflectionClasses& classes) {
    for (const Row& row : read_rows(rules, 2, 5)) {
      const std::string_view kind = row.cell(0);
      const std::vector<std::string> items = row.items(1);
      if (kind == "word" && row.cells.size() >= 4) {
        rules_.push_back({items, Pattern(row.cell(2)), Claim(row, 3)});
        if (const auto& name = rules_.back().claim.inflection_class; !name.empty()) classes.require(name, row, 3);
      } else if (kind == "frame") {
        for (const std::string& word : items) frames_[word] = row.items(2);
      } else if (kind == "preposition") {
        prepositions_.insert(items.begin(), items.end());
      } else if (kind == "shared_tag") {
        shared_tags_.insert(items.begin(), items.end());
      } else if (kind == "form_tag") {
        form_tags_.insert(items.begin(), items.end());
      } else {
        throw row.error(0, "expected frame, preposition, shared_tag, form_tag, or word with its three or four cells");
      }
    }
  }

  void read_line(std::string_view line, Lexemes& lexemes) const {
    const std::vector<std::string_view> sides = split_at(line, " :: ");
    if (sides.size() < 2) return;
    std::vector<Segment> segments;
    for (const std::string_view text : split_at(sides[0], " | ")) segments.push_back(parse_segment(text));
    add_equivalents(segments, sides[1], lexemes);
    auto forms = std::make_shared<std::vector<std::string>>();
    bool has_tagged_form = false;
    for (Segment& segment : segments) {
      std::string_view shared;
      for (std::size_t index = segment.items.size(); index-- > 0;) {
        Item& item = segment.items[index];
        if (item.tag.empty()) item.tag = shared;
        shared = shared_tags_.contains(item.tag) ? item.tag : "";
        const bool is_tagged = form_tags_.contains(item.tag);
        has_tagged_form = has_tagged_form || is_tagged;
        const bool is_bare = item.tag.empty() && (item.words.size() == 1 || !is_capitalized(item.words.back()));
        if (is_tagged || (is_bare && &segment != segments.data())) forms->push_back(to_lower(item.words.back()));
      }
    }
    for (const Segment& segment : segments) {
      for (const Item& item : segment.items) {
        std::vector<std::string_view> marks = segments.front().labels;
        marks.push_back(item.tag.empty() ? "untagged" : item.tag);
        if (&segment == segments.data()) marks.emplace_back("first");
        if (has_tagged_form) marks.emplace_back("inflected");
        if (item.continues) marks.emplace_back("phrase");
        add_item(item, marks, forms, lexemes);
      }
    }
  }

 private:
  struct WordRule {
    std::vector<std::string> marks;
    Pattern pattern;
    Claim claim;
  };

  /// Gathers the traits that the words before the headword stand for. False if they make it a phrase.
  bool read_frame(const Item& item, std::vector<std::string>& traits) const {
    bool after_preposition = false;
    for (std::size_t index = 0; index + 1 < item.words.size(); ++index) {
      const std::string_view word = item.words[index].substr(0, item.words[index].find('/'));
      const auto frame = frames_.find(word);
      if (frame == frames_.end() && !prepositions_.contains(word)) return false;
      if (frame != frames_.end() && !after_preposition) {
        traits.insert(traits.end(), frame->second.begin(), frame->second.end());
      }
      after_preposition = frame == frames_.end();
    }
    return !after_preposition;
  }

  void add_item(const Item& item, std::span<const std::string_view> marks, const Forms& forms, Lexemes& lexemes) const {
    const std::string_view lemma = item.words.back();
    std::vector<std::string> traits;
    if (!read_frame(item, traits) || !is_plain_word(lemma)) return;
    const auto holds = [&](std::string_view mark) {
      const bool negated = mark.starts_with('!');
      return (std::ranges::find(marks, mark.substr(negated ? 1 : 0)) == marks.end()) == negated;
    };
    for (const WordRule& rule : rules_) {
      if (!std::ranges::all_of(rule.marks, holds) || !rule.pattern.matches(lemma)) continue;
      Claim claim = rule.claim;
      if (shared_tags_.contains(item.tag)) claim.traits.insert(claim.traits.end(), traits.begin(), traits.end());
      lexemes.add(lemma, claim, forms->empty() ? nullptr : forms);
      return;
    }
  }

  std::vector<WordRule> rules_;
  StringMap<std::vector<std::string>> frames_;
  StringSet prepositions_;
  StringSet shared_tags_;
  StringSet form_tags_;
};

}  // namespace

void read_ding(const std::filesystem::path& dictionary, const std::filesystem::path& rules,
               const InflectionClasses& classes, Lexemes& lexemes) {
  const DingReader reader(rules, classes);
  const std::string text = read_file(dictionary);
  for (const std::string_view line : split_at(text, "\n")) {
    if (!line.starts_with('#')) reader.read_line(line, lexemes);
  }
}

}  // namespace situate
