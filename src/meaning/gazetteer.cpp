#include "meaning/gazetteer.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/unicode.hpp"

namespace situate {
namespace {

/// In letters. Shorter parts of compounds are mostly chance.
constexpr std::size_t shortest_part = 3;

std::uint64_t extended(std::uint64_t key, std::string_view word) { return mix(key, hash_text(word)); }

/// What a word of the text can be a form of. Its entries other than the chosen one count inside a longer label, whose
/// other words confirm them, and for a word that the lexicon had to guess.
std::vector<std::string> keys_of(const DependencyTree& tree, std::size_t word, bool all_entries) {
  const Word& own = tree.sentence().words[word];
  std::vector<std::string> keys{tree.key(word)};
  const auto add = [&](std::string key) {
    if (std::ranges::count(keys, key) == 0) keys.push_back(std::move(key));
  };
  add(to_lower(own.normal));
  for (const LexicalEntry& entry : own.entries) {
    if (all_entries || (is_guess(entry) && std::ranges::all_of(own.entries, is_guess))) add(to_lower(entry.lemma));
  }
  return keys;
}

/// The word of a span that is nearest to the root, by preference a noun.
std::size_t top_word(const DependencyTree& tree, std::size_t start, std::size_t end) {
  std::size_t top = end - 1;
  for (std::size_t word = start; word < end; ++word) {
    const std::size_t head = tree.head(word).value_or(end);
    if ((head < start || head >= end) && (top = word, tree.is_nominal(word))) break;
  }
  return top;
}

}  // namespace

void Gazetteer::add(std::span<const std::string> keys, const Entry& entry) {
  std::uint64_t key = 0;
  for (const std::string& word : keys) {
    if (key != 0) beginnings_.insert(key);
    key = extended(key, word);
  }
  entries_.emplace(key, entry);
}

void Gazetteer::add(const OntologyTerm& term, const Label& label, std::span<const LabelWord* const> words) {
  using WordClass = Label::WordClass;
  if (words.empty() || label.word_class == WordClass::verb) return;
  const LabelWord& last = *words.back();
  Entry entry{{term.name, term.kind == OntologyTerm::Kind::owl_class}, term.kind == OntologyTerm::Kind::individual};
  entry.as_adjective = label.word_class == WordClass::adjective ||
                       (label.word_class == WordClass::unknown && !entry.is_name && !last.adjective.empty());
  entry.as_noun = label.word_class != WordClass::adjective;
  if (words.size() == 1) {
    const std::size_t length = count_code_points(last.form);
    entry.needs_capital = entry.is_name && is_capitalized(last.form);
    const bool abbreviation = (length <= 2 && last.noun.empty()) || (length <= 5 && is_all_capitals(last.form));
    if (abbreviation) entry.spelling = hash_text(last.form);
  }
  std::vector<std::string> spelled;
  std::vector<std::string> lemmas;
  for (const LabelWord* const word : words) {
    spelled.push_back(to_lower(word->form));
    const bool attribute = !word->adjective.empty() && (word != &last || word->noun.empty());
    const std::string& lemma = attribute ? word->adjective : word->noun;
    lemmas.push_back(lemma.empty() ? spelled.back() : lemma);
  }
  add(spelled, entry);
  // A name that looks like a plural is not its singular.
  if (lemmas != spelled && !(entry.is_name && words.size() == 1)) add(lemmas, entry);
}

void Gazetteer::collect(std::uint64_t key, const DependencyTree& tree, Mention& mention) const {
  const std::string_view upos = tree.upos(mention.word);
  const std::string& form = tree.sentence().words[mention.word].normal;
  const bool is_noun = upos == "NOUN" || upos == "PROPN" || upos == "X" || upos == "SYM";
  const bool several = mention.end - mention.start > 1;
  mention.is_entity = is_noun || tree.is_nominal(mention.word);
  for (auto [place, end] = entries_.equal_range(key); place != end; ++place) {
    const Entry& entry = place->second;
    // An individual can be called by an adverb, as a time or a place is.
    const bool as_adverb = upos == "ADV" && entry.is_name && !entry.needs_capital;
    const bool class_fits = upos == "ADJ" ? entry.as_adjective || several
                                          : entry.as_noun && (is_noun || as_adverb || (several && upos != "VERB"));
    if (!class_fits || (entry.needs_capital && !is_capitalized(form)) || (entry.is_name && mention.by_head) ||
        (entry.spelling != 0 && (entry.spelling != hash_text(form) || mention.by_head))) {
      continue;
    }
    mention.is_entity |= as_adverb;
    // Of an IRI that is both a class and an individual, the class counts.
    const auto same = std::ranges::find(mention.candidates, entry.candidate.iri, &Mention::Candidate::iri);
    if (same == mention.candidates.end()) {
      mention.candidates.push_back(entry.candidate);
    } else {
      same->is_class |= entry.candidate.is_class;
    }
  }
}

Mention Gazetteer::longest_at(const DependencyTree& tree, std::size_t start) const {
  Mention longest{start, start + 1, start, {}};
  for (const std::string& key : keys_of(tree, start, false)) collect(extended(0, key), tree, longest);
  std::vector<std::uint64_t> open{0};
  for (std::size_t end = start + 1; end <= tree.size() && !open.empty() && !beginnings_.empty(); ++end) {
    Mention mention{start, end, top_word(tree, start, end), {}};
    std::vector<std::uint64_t> longer;
    for (const std::string& word : keys_of(tree, end - 1, true)) {
      for (const std::uint64_t beginning : open) {
        const std::uint64_t key = extended(beginning, word);
        if (beginning != 0) collect(key, tree, mention);
        if (beginnings_.contains(key)) longer.push_back(key);
      }
    }
    if (!mention.candidates.empty()) longest = std::move(mention);
    open = std::move(longer);
  }
  return longest;
}

bool Gazetteer::is_word(std::string_view text, bool as_lemma) const {
  static const Symbol closed("closed");
  const auto is_open = [&](const LexicalEntry& entry) {
    return !is_guess(entry) && entry.origin != closed && (!as_lemma || to_lower(entry.lemma) == text);
  };
  return count_code_points(text) >= shortest_part &&
         std::ranges::any_of(entries_of(*lexicon_, capitalize(text)), is_open);
}

bool Gazetteer::splits_before(std::string_view lemma, std::size_t head_length, const Cues& cues) const {
  const auto first_part = [&](std::size_t length) {
    return std::string(lemma.substr(0, lemma.size() - last_code_points(lemma, length).size()));
  };
  if (is_word(first_part(head_length), true)) return true;
  // What looks like a link may be the first letter of the real head.
  const bool longer_head = is_word(last_code_points(lemma, head_length + 1)) && is_word(first_part(head_length + 1));
  return !longer_head && (is_word(first_part(head_length)) || ends_in_link(first_part(head_length), cues));
}

bool Gazetteer::ends_in_link(const std::string& text, const Cues& cues) const {
  return std::ranges::any_of(cues[Cue::link], [&](const std::string& link) {
    const std::string ending = link.substr(1);
    if (link.front() == '+') return is_word(text + ending);
    return text.ends_with(ending) && is_word(text.substr(0, text.size() - ending.size()));
  });
}

Mention Gazetteer::by_head(const DependencyTree& tree, std::size_t word) const {
  Mention mention{word, word + 1, word, {}, true};
  if (lexicon_ == nullptr || tree.cues()[Cue::link].empty() || tree.upos(word) != "NOUN") return mention;
  const std::string& lemma = tree.key(word);
  for (std::size_t length = count_code_points(lemma); length-- > shortest_part && mention.candidates.empty();) {
    const std::string_view head = last_code_points(lemma, length);
    collect(extended(0, head), tree, mention);
    if (!mention.candidates.empty() && !splits_before(lemma, length, tree.cues())) {
      mention.candidates.clear();
    }
  }
  return mention;
}

std::vector<Mention> Gazetteer::find(const DependencyTree& tree) const {
  std::vector<Mention> mentions;
  for (std::size_t start = 0; start < tree.size() && !entries_.empty();) {
    Mention mention = longest_at(tree, start);
    if (mention.candidates.empty()) mention = by_head(tree, start);
    start = mention.end;
    std::ranges::sort(mention.candidates, alphabetical, &Mention::Candidate::iri);
    if (!mention.candidates.empty()) mentions.push_back(std::move(mention));
  }
  return mentions;
}

}  // namespace situate
