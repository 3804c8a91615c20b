#include "lexicon/wordnet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "base/source.hpp"
#include "base/unicode.hpp"
#include "lexicon/pattern.hpp"

namespace situate {
namespace {

/// In the order of their numbers in a sense key.
constexpr std::array<std::string_view, 4> parts_of_speech{"noun", "verb", "adj", "adv"};

/// The space-separated fields of a line, taken from left to right.
class Fields {
 public:
  Fields(std::string_view line, const std::filesystem::path& file) : line_(line), rest_(line), file_(&file) {}

  std::string_view next() {
    if (rest_.empty()) refuse();
    const std::string_view field = rest_.substr(0, rest_.find(' '));
    rest_.remove_prefix(std::min(field.size() + 1, rest_.size()));
    return field;
  }

  std::size_t number(int base = 10) {
    const std::string_view field = next();
    std::size_t value = 0;
    if (std::from_chars(field.data(), field.data() + field.size(), value, base).ec != std::errc()) refuse();
    return value;
  }

  /// How many items follow, which the rest of the line must have room for.
  std::size_t count(int base = 10) {
    const std::size_t value = number(base);
    if (value > rest_.size()) refuse();
    return value;
  }

  void skip(std::size_t fields) {
    for (; fields > 0; --fields) next();
  }

 private:
  [[noreturn]] void refuse() const {
    throw Error(fmt::format("{}: not in WordNet's format: '{}'", file_->string(), first_code_points(line_, 60)));
  }

  std::string_view line_;
  std::string_view rest_;
  const std::filesystem::path* file_;
};

/// Adds what a synset says about one of its lemmas to the spellings of that lemma.
void add_sense(Fields synset, std::string_view lemma, bool has_frames, std::vector<WordNetWord>& spellings) {
  synset.skip(1);
  const std::string file = std::to_string(synset.number());
  synset.skip(1);
  std::vector<std::string_view> members(synset.count(16));
  for (std::string_view& member : members) {
    member = synset.next();
    member = member.substr(0, member.find('('));  // An adjective may have its position in brackets.
    synset.skip(1);
  }
  std::vector<std::pair<std::size_t, std::size_t>> frames;  // Each with the member that it is for, or 0 for all.
  if (has_frames) {
    synset.skip(4 * synset.count());
    frames.resize(synset.count());
    for (auto& [frame, member] : frames) {
      synset.skip(1);
      frame = synset.number();
      member = synset.number(16);
    }
  }
  for (std::size_t index = 0; index < members.size(); ++index) {
    if (members[index].size() != lemma.size() || to_lower(members[index]) != lemma) continue;
    auto word = std::ranges::find(spellings, members[index], &WordNetWord::spelling);
    if (word == spellings.end()) word = spellings.insert(word, {std::string(members[index]), file, {}});
    for (const auto& [frame, member] : frames) {
      if (member == 0 || member == index + 1) word->frames.push_back(std::to_string(frame));
    }
  }
}

/// How often each lemma has each part of speech in the texts that WordNet's senses were counted in.
StringMap<std::array<std::size_t, 4>> read_counts(const std::filesystem::path& file) {
  StringMap<std::array<std::size_t, 4>> counts;
  const std::string text = read_file(file);
  for (const std::string_view line : split_at(text, "\n")) {
    Fields fields(line, file);
    const std::string_view key = fields.next();
    const std::size_t end = key.find('%');
    const std::size_t type = Fields(key.substr(end + 1), file).number();
    fields.skip(1);
    // Type 5 is a satellite adjective.
    counts[std::string(key.substr(0, end))].at(type >= 1 && type <= 4 ? type - 1 : 2) += fields.number();
  }
  return counts;
}

/// The irregular forms of each lemma.
StringMap<std::vector<std::string>> read_exceptions(const std::filesystem::path& file) {
  StringMap<std::vector<std::string>> forms;
  const std::string text = read_file(file);
  for (const std::string_view line : split_at(text, "\n")) {
    const std::vector<std::string_view> words = split_at(line, " ");
    for (std::size_t index = 1; index < words.size(); ++index) forms[std::string(words[index])].emplace_back(words[0]);
  }
  return forms;
}

class WordNetRules {
 public:
  WordNetRules(const std::filesystem::path& file, const InflectionClasses& classes) {
    for (const Row& row : read_rows(file, 3, 5)) {
      if (row.cell(0) == "mark") {
        for (const std::string& mark : row.items(1)) {
          for (std::string& term : row.items(2)) terms_[mark].push_back(std::move(term));
        }
      } else if (std::ranges::count(parts_of_speech, row.cell(0)) > 0 && row.cells.size() >= 4) {
        rules_.push_back({std::string(row.cell(0)), Pattern(row.cell(1)), Pattern(row.cell(2)), Claim(row, 3)});
        classes.require(rules_.back().claim.inflection_class, row, 3);
      } else {
        throw row.error(0, "expected mark, or noun, verb, adj or adv with a file, a pattern and a class");
      }
    }
  }

  /// The claim of the first rule that fits, with the terms of the marks.
  [[nodiscard]] std::optional<Claim> claim(std::string_view part_of_speech, const WordNetWord& word,
                                           const std::vector<std::string>& marks) const {
    const auto rule = std::ranges::find_if(rules_, [&](const Rule& one) {
      return one.part_of_speech == part_of_speech && one.file.matches(word.lexicographer_file) &&
             one.spelling.matches(word.spelling);
    });
    if (rule == rules_.end()) return std::nullopt;
    Claim result = rule->claim;
    for (const std::string& mark : marks) {
      const auto terms = terms_.find(mark);
      if (terms != terms_.end()) result.traits.insert(result.traits.end(), terms->second.begin(), terms->second.end());
    }
    return result;
  }

 private:
  struct Rule {
    std::string part_of_speech;
    Pattern file;
    Pattern spelling;
    Claim claim;
  };

  std::vector<Rule> rules_;
  StringMap<std::vector<std::string>> terms_;
};

}  // namespace

std::vector<WordNetWord> read_wordnet_words(const std::filesystem::path& database, std::string_view part_of_speech) {
  const std::filesystem::path index_file = database / fmt::format("index.{}", part_of_speech);
  const std::filesystem::path data_file = database / fmt::format("data.{}", part_of_speech);
  const std::string index = read_file(index_file);
  const std::string data = read_file(data_file);
  std::vector<WordNetWord> words;
  for (const std::string_view line : split_at(index, "\n")) {
    if (line.starts_with(' ')) continue;  // The licence.
    Fields fields(line, index_file);
    const std::string_view lemma = fields.next();
    fields.skip(1);
    const std::size_t senses = fields.number();
    fields.skip(fields.number() + 2);
    std::vector<WordNetWord> spellings;
    for (std::size_t sense = 0; sense < senses; ++sense) {
      const std::string_view synset = std::string_view(data).substr(std::min(fields.number(), data.size()));
      add_sense({synset.substr(0, synset.find('\n')), data_file}, lemma, part_of_speech == "verb", spellings);
    }
    std::ranges::move(spellings, std::back_inserter(words));
  }
  return words;
}

void read_wordnet(const std::filesystem::path& database, const std::filesystem::path& rules,
                  const InflectionClasses& classes, Lexemes& lexemes) {
  const WordNetRules meanings(rules, classes);
  const auto counts = read_counts(database / "cntlist.rev");
  for (std::size_t part = 0; part < parts_of_speech.size(); ++part) {
    const std::string_view name = parts_of_speech.at(part);
    const auto exceptions = read_exceptions(database / fmt::format("{}.exc", name));
    std::string previous;
    for (const WordNetWord& word : read_wordnet_words(database, name)) {
      const std::string key = to_lower(word.spelling);
      std::vector<std::string> marks = word.frames;
      // The counts ignore case, so they go to the spelling of the commonest sense.
      if (const auto count = counts.find(key); key != previous && count != counts.end() && count->second.at(part) > 0) {
        marks.emplace_back("counted");
        if (count->second.at(part) == std::ranges::max(count->second)) marks.emplace_back("commonest");
      }
      previous = key;
      const std::optional<Claim> claim = meanings.claim(name, word, marks);
      if (!claim) continue;
      const auto forms = exceptions.find(key);
      lexemes.add(word.spelling.substr(0, word.spelling.find('_')), *claim,
                  forms == exceptions.end() ? nullptr : std::make_shared<std::vector<std::string>>(forms->second));
    }
  }
}

}  // namespace situate
