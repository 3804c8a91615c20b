#include "dialogue/utterance.hpp"

#include <fmt/core.h>

#include "base/unicode.hpp"
#include "dialogue/numbers.hpp"
#include "meaning/label_words.hpp"
#include "pipeline/language.hpp"

namespace situate::dialogue {
namespace {

bool is_closed(const LexicalEntry& entry) { return entry.origin.text() == "closed"; }

bool is_only_punctuation(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (!is_punctuation(next_code_point(text, at))) return false;
  }
  return text != "%";
}

class UtteranceReader {
 public:
  UtteranceReader(std::string_view text, const Language& language, const Vocabulary& vocabulary)
      : text_(text), language_(language), vocabulary_(vocabulary), words_(vocabulary.words) {
    std::ranges::replace_if(
        text_, [](char byte) { return byte >= 0 && byte < ' '; }, ' ');
    for (Sentence& sentence : language.tokenizer.split(text_, Layout::lines)) {
      language.lexicon.look_up(sentence);
      const std::size_t start = tokens_.size();
      tokens_.insert(tokens_.end(), sentence.tokens.begin(), sentence.tokens.end());
      token_words_.resize(tokens_.size());
      for (Word& word : sentence.words) {
        add_capitalized_nouns(word);
        token_words_[start + word.token].push_back(std::move(word));
      }
    }
    for (const Token& token : tokens_) lower_.push_back(to_lower(normalize_spelling(token.text)));
  }

  Utterance read() && {
    for (std::size_t at = 0; at < tokens_.size();) at = read_at(at);
    while (!forms_.empty() && forms_.back() == ",") pop();
    if (result_.pieces.empty()) return std::move(result_);
    if (result_.pieces.size() > most_pieces) {
      result_.fault = result_.pieces[most_pieces].fault(fmt::format("a question can have {} words", most_pieces));
      return std::move(result_);
    }
    // The weights were learned from sentences that start with a capital and end in a mark.
    if (result_.pieces.front().senses.empty()) forms_.front() = capitalize(forms_.front());
    add(piece_of(tokens_.size() - 1, tokens_.size()), "?");
    result_.sentence = language_.tokenizer.sentence_of(forms_);
    language_.lexicon.look_up(result_.sentence);
    for (std::size_t index = 0; index + 1 < forms_.size(); ++index) complete(index);
    find_unknown();
    return std::move(result_);
  }

 private:
  struct Match {
    std::size_t end = 0;
    std::vector<Sense> senses;
  };

  [[nodiscard]] Piece piece_of(std::size_t start, std::size_t end) const {
    Piece piece;
    piece.begin = tokens_[start].begin;
    piece.end = tokens_[end - 1].end;
    piece.text = last_code_points(first_code_points(text_, piece.end), piece.end - piece.begin);
    return piece;
  }

  void add(Piece piece, std::string form) {
    result_.pieces.push_back(std::move(piece));
    forms_.push_back(std::move(form));
  }

  void pop() {
    result_.pieces.pop_back();
    forms_.pop_back();
  }

  /// People type nouns without their capital.
  void add_capitalized_nouns(Word& word) const {
    if (is_capitalized(word.normal) || std::ranges::any_of(word.entries, is_closed)) return;
    for (const LexicalEntry& entry : entries_of(language_.lexicon, capitalize(word.normal))) {
      if (!is_guess(entry) && is_capitalized(entry.lemma) && upos_of(entry) == "NOUN") word.entries.push_back(entry);
    }
  }

  [[nodiscard]] bool is_function_word(std::size_t token) const {
    // The uses from numbers on are those of content words.
    const Uses grammatical = words_.uses(lower_[token]) << (use_count - static_cast<std::size_t>(Use::number));
    return std::ranges::any_of(token_words_[token].front().entries, is_closed) && grammatical.any();
  }

  /// The longest label that starts here, in any inflected form.
  [[nodiscard]] Match match_label(std::size_t start) const {
    Match longest;
    Strings open{""};
    for (std::size_t end = start + 1; end <= tokens_.size() && !open.empty(); ++end) {
      Strings keys{key_of(lower_[end - 1])};
      if (keys.front().empty() && end > start + 1) continue;
      if (token_words_[end - 1].size() == 1) {
        for (const LexicalEntry& entry : token_words_[end - 1].front().entries) add_once(keys, key_of(entry.lemma));
      }
      Strings longer;
      Match match{end, {}};
      for (const std::string& beginning : open) {
        for (const std::string& key : keys) {
          if (key.empty()) continue;
          for (const Sense& sense : vocabulary_.senses(beginning + key)) add_sense(match, sense, start);
          if (vocabulary_.continues(beginning + key)) add_once(longer, beginning + key);
        }
      }
      if (!match.senses.empty()) longest = std::move(match);
      open = std::move(longer);
    }
    // A name that only the predications have.
    for (std::size_t end = start + 2; end <= tokens_.size() && is_capitalized(tokens_[end - 1].text); ++end) {
      const Id lemma = vocabulary_.schema.predicate(piece_of(start, end).text);
      if (lemma != 0 && end > longest.end) longest = {end, {{Sense::Kind::words, {lemma}}}};
    }
    const auto is_whole = [](const Sense& sense) { return !sense.is_part && sense.kind != Sense::Kind::words; };
    if (std::ranges::any_of(longest.senses, is_whole))
      std::erase_if(longest.senses, [](const Sense& sense) { return sense.is_part; });
    return longest;
  }

  void add_sense(Match& match, Sense sense, std::size_t start) const {
    const bool is_name = sense.kind == Sense::Kind::names || sense.kind == Sense::Kind::words;
    const bool shows_capital = start > 0 && is_capitalized(tokens_[start].text);
    bool only_function_words = true;
    for (std::size_t token = start; token < match.end; ++token)
      only_function_words &= is_function_word(token) || words_.has(Use::be, lemma_of(token));
    if (only_function_words && !(is_name && shows_capital)) return;
    // "the king" is no name, though an ontology may have "The King".
    const bool lacks_capital =
        sense.is_capitalized && !is_capitalized(tokens_[start].text) && !is_capitalized(tokens_[match.end - 1].text);
    if (lacks_capital && sense.is_part && !std::ranges::all_of(token_words_[start].front().entries, is_guess)) return;
    if (lacks_capital) sense.cost += 2;
    const auto repeats = [&](const Sense& old) {
      return old.kind == sense.kind && old.terms == sense.terms && old.step == sense.step;
    };
    if (std::ranges::none_of(match.senses, repeats)) match.senses.push_back(std::move(sense));
  }

  [[nodiscard]] std::string lemma_of(std::size_t token) const {
    const std::vector<LexicalEntry>& entries = token_words_[token].front().entries;
    return entries.empty() ? "" : entries.front().lemma;
  }

  [[nodiscard]] bool is_at_end(std::size_t token) const {
    return std::all_of(lower_.begin() + static_cast<std::ptrdiff_t>(token), lower_.end(), is_only_punctuation);
  }

  /// A phrase that is not parsed as it stands. Returns its end, or `start`.
  std::size_t read_phrase(std::size_t start, std::size_t least_end) {
    const bool at_start = result_.pieces.empty();
    Phrase best{start};
    Use use = Use::filler;
    for (const Use one : {Use::count, Use::paraphrase, Use::filler, Use::also, Use::among, Use::same, Use::finish,
                          Use::opener, Use::parallel, Use::command}) {
      const Phrase phrase = match_phrase(words_, one, lower_, start);
      const bool opens = one == Use::opener || one == Use::parallel || one == Use::command || one == Use::finish;
      if (phrase.end <= best.end || (opens && !at_start) || (opens && one != Use::finish && is_at_end(phrase.end)))
        continue;
      best = phrase;
      use = one;
    }
    if (best.line == nullptr || best.end < least_end) return start;
    Piece piece = piece_of(start, best.end);
    piece.uses.set(static_cast<std::size_t>(use));
    for (const std::string& form : best.line->values) add(piece, form);
    if (best.line->values.empty()) result_.markers.push_back(std::move(piece));
    return best.end;
  }

  std::size_t read_at(std::size_t start) {
    Match label = match_label(start);
    // "Name?" asks for a property, and "Name the cows" does not; a name in the middle is never a marker.
    const bool is_name = start > 0 && is_capitalized(tokens_[start].text) && !label.senses.empty();
    if (const std::size_t end = read_phrase(start, label.end + (is_name ? 1 : 0)); end > start) return end;
    const bool after_between = start > 0 && words_.has(Use::between, lower_[start - 1]);
    if (const Number number = read_number(words_, lower_, start, after_between);
        number.end > start && number.end >= label.end) {
      Piece piece = piece_of(start, number.end);
      piece.bounds = number.bounds;
      if (number.end == label.end) piece.senses = std::move(label.senses);
      std::size_t end = number.end;
      const auto is_value = [](const Sense& sense) { return sense.kind != Sense::Kind::words; };
      if (end < tokens_.size() && std::ranges::none_of(match_label(end).senses, is_value)) {
        piece.unit = words_.line(Use::unit, lower_[end]);
        if (piece.unit != nullptr) piece.unit_text = tokens_[end++].text;
      }
      add(std::move(piece),
          number.bounds.front().is_date() ? number.bounds.front().value.substr(0, 4) : number.bounds.front().value);
      return end;
    }
    if (label.end > start + 1) {
      Piece piece = piece_of(start, label.end);
      piece.senses = std::move(label.senses);
      add(std::move(piece), head_of(start, label.end));
      return label.end;
    }
    const bool is_comma = lower_[start] == "," && !result_.pieces.empty();
    if (is_only_punctuation(lower_[start]) && !is_comma) return start + 1;
    for (const Word& word : token_words_[start]) {
      Piece piece = piece_of(start, start + 1);
      piece.senses = label.senses;
      add(std::move(piece), word.normal);
    }
    return start + 1;
  }

  /// The word that stands for a label in the parse: an adverb that starts it, or the last before any preposition.
  [[nodiscard]] std::string head_of(std::size_t start, std::size_t end) const {
    const auto is_only = [&](std::size_t token, std::string_view upos) {
      const std::vector<LexicalEntry>& entries = token_words_[token].front().entries;
      return std::ranges::any_of(entries,
                                 [&](const LexicalEntry& entry) { return is_closed(entry) && upos_of(entry) == upos; });
    };
    if (is_only(start, "ADV") && (start == 0 || !is_capitalized(tokens_[start].text)) &&
        words_.uses(lower_[start]).none())
      return tokens_[start].text;
    std::size_t head = start;
    while (head + 1 < end && !is_only(head + 1, "ADP")) ++head;
    return token_words_[head].front().normal;
  }

  [[nodiscard]] std::string upos_of(const LexicalEntry& entry) const {
    return language_.grammar.analysis_of(entry.description).upos.text();
  }

  /// Gives a piece what its word's entries show, and the word only the entries that can be understood.
  void complete(std::size_t index) {
    Piece& piece = result_.pieces[index];
    Word& word = result_.sentence.words[index];
    const auto has_names = [](const Sense& sense) {
      return sense.kind == Sense::Kind::names || sense.kind == Sense::Kind::words;
    };
    const bool is_phrase = !piece.senses.empty() && key_of(piece.text) != key_of(word.normal);
    const bool is_name = std::ranges::any_of(piece.senses,
                                             [&](const Sense& sense) {
                                               return has_names(sense) && sense.cost == 0 && sense.is_capitalized;
                                             }) &&
                         index > 0;
    piece.keys = {to_lower(word.normal)};
    if (!piece.bounds.empty()) return;
    if (!piece.senses.empty()) add_capitalized_nouns(word);
    bool closed = false;
    for (const LexicalEntry& entry : word.entries) {
      if (is_phrase) break;
      add_once(piece.keys, to_lower(entry.lemma));
      closed |= is_closed(entry) && upos_of(entry) != "AUX" && upos_of(entry) != "VERB" && upos_of(entry) != "NOUN" &&
                upos_of(entry) != "INTJ";
    }
    if (!is_phrase && !(is_name && closed)) {
      for (const std::string& key : piece.keys) piece.uses |= words_.uses(key);
    }
    if (is_phrase) piece.keys = {key_of(piece.text)};
    const bool is_companion = vocabulary_.is_companion(piece.keys.front());
    std::vector<LexicalEntry> known;
    std::vector<LexicalEntry> in_corpus;
    for (const LexicalEntry& entry : word.entries) {
      const std::string& lexeme = entry.lexeme.empty() ? entry.lemma : entry.lexeme;
      const Id lemma = closed || is_phrase ? 0 : vocabulary_.schema.predicate(lexeme);
      if (lemma != 0) add_once(piece.lemmas, lemma);
      if (is_understood(piece, entry, is_phrase || (is_name && closed))) {
        known.push_back(entry);
      } else if (lemma != 0 || is_companion) {
        in_corpus.push_back(entry);
      }
    }
    const bool only_words =
        std::ranges::all_of(piece.senses, [](const Sense& sense) { return sense.kind == Sense::Kind::words; });
    if (known.empty() || is_companion || only_words) known.insert(known.end(), in_corpus.begin(), in_corpus.end());
    const bool needs_name =
        std::ranges::any_of(piece.senses, [&](const Sense& sense) { return sense.kind == Sense::Kind::names; });
    if (!piece.senses.empty() && (needs_name || known.empty() || (is_phrase && only_words)))
      known.push_back({word.normal, {}, Symbol(words_.text(Use::name_entry)), Symbol("dictionary")});
    is_known_.resize(index + 1, true);
    is_known_[index] = !known.empty() || is_particle(index);
    if (!known.empty()) word.entries = std::move(known);
  }

  [[nodiscard]] bool is_understood(const Piece& piece, const LexicalEntry& entry, bool is_label) const {
    const std::string upos = upos_of(entry);
    const std::string lexeme = key_of(entry.lexeme.empty() ? entry.lemma : entry.lexeme);
    const auto is_lower_name = [](const Sense& sense) {
      return sense.kind == Sense::Kind::names && !sense.is_capitalized;
    };
    if (upos == "NOUN" || upos == "PROPN") {
      const auto is_own = [&](const Sense& sense) {
        return sense.kind != Sense::Kind::names || !sense.is_capitalized || is_capitalized(entry.lemma);
      };
      return std::ranges::any_of(piece.senses, is_own) || piece.is(Use::where) || piece.is(Use::when) ||
             piece.is(Use::anyone);
    }
    if (upos == "ADV" && !is_guess(entry) && std::ranges::any_of(piece.senses, is_lower_name)) return true;
    if (is_label) return false;
    const bool has_wording = !vocabulary_.wordings(lexeme).empty() || !vocabulary_.wordings(piece.keys.front()).empty();
    if (upos == "VERB" || upos == "AUX") {
      const auto is_used = [&](Use use) { return words_.has(use, lexeme); };
      return has_wording ||
             std::ranges::any_of(
                 std::array{Use::be, Use::have, Use::auxiliary, Use::naming, Use::exist, Use::locative_verb}, is_used);
    }
    if (upos == "ADJ") {
      const auto is_used = [&](Use use) { return piece.is(use); };
      return has_wording || !vocabulary_.scales(lexeme).empty() ||
             (!is_guess(entry) && !piece.senses.empty() && entry.origin.text() != "derived") ||
             std::ranges::any_of(std::array{Use::greater, Use::smaller, Use::earlier, Use::later, Use::most,
                                            Use::fewest, Use::more, Use::less},
                                 is_used);
    }
    if (upos == "ADV" && (piece.is(Use::greater) || piece.is(Use::smaller) || piece.is(Use::most) ||
                          piece.is(Use::fewest) || piece.is(Use::more) || piece.is(Use::less)))
      return true;
    return upos == "PUNCT" || upos == "ADP" || (upos == "PART" && !piece.is(Use::negation) && is_closed(entry)) ||
           (is_closed(entry) && piece.uses.any());
  }

  /// Whether an earlier verb has an entry with this word as its particle.
  [[nodiscard]] bool is_particle(std::size_t index) const {
    for (const Word& word : result_.sentence.words) {
      for (const LexicalEntry& entry : word.entries) {
        if (entry.lexeme == result_.pieces[index].keys.front() + entry.lemma) return true;
      }
    }
    return false;
  }

  void find_unknown() {
    const auto first = static_cast<std::size_t>(std::ranges::find(is_known_, false) - is_known_.begin());
    if (first == is_known_.size()) return;
    Piece whole = result_.pieces[first];
    if (std::ranges::any_of(result_.sentence.words[first].entries, is_closed)) {
      result_.fault = whole.fault("questions with this word are not supported");
      return;
    }
    for (std::size_t next = first + 1; next < is_known_.size() && !is_known_[next]; ++next) {
      if (!is_capitalized(whole.text) || !is_capitalized(result_.pieces[next].text)) break;
      whole.end = result_.pieces[next].end;
      whole.text += " " + result_.pieces[next].text;
    }
    result_.fault = whole.fault("neither the ontology nor the data has this word");
  }

  std::string text_;
  const Language& language_;
  const Vocabulary& vocabulary_;
  const QuestionWords& words_;
  std::vector<Token> tokens_;
  std::vector<std::vector<Word>> token_words_;
  Strings lower_;
  Strings forms_;
  std::vector<bool> is_known_;
  Utterance result_;
};

}  // namespace

const Piece* Utterance::marker(Use use) const {
  const auto found = std::ranges::find_if(markers, [&](const Piece& piece) { return piece.is(use); });
  return found == markers.end() ? nullptr : &*found;
}

Utterance read_utterance(std::string_view text, const Language& language, const Vocabulary& vocabulary) {
  return UtteranceReader(text, language, vocabulary).read();
}

}  // namespace situate::dialogue
